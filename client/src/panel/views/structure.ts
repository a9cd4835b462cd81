// The constraint graph beside a random one: Thornton's Tables 4.4 and 4.5.
import { GRAPH_MEASURES } from "../../../../server/src/base/labels";
import { counted } from "../../../../server/src/base/numbers";
import type { Cell, Table } from "../../../../server/src/protocol/figures";
import type { GraphMeasures, Structure } from "../../../../server/src/protocol/recording";

export function structure(measures: Structure | undefined): Table[] {
  if (!measures) return [];
  const { nodes, graph, random, proximity, sampled } = measures;
  const basis = (part: keyof GraphMeasures): string => {
    const size = sampled[part];
    return size === undefined ? "exact" : `sampled: ${counted(size, part === "pathLength" ? "pair" : "node")}`;
  };
  const rows: Cell[][] = [
    ["Proximity ratio, μ", proximity, 1, Object.values(sampled).some(Boolean) ? "sampled" : "exact"],
    ...GRAPH_MEASURES.map(([name, part, read]) => [name, read(graph), read(random), basis(part)]),
  ];
  const caption = `${counted(nodes, "variable")}, joined where they share a constraint, beside what to expect of a random graph with as many edges. μ above 1 means a small world.`;
  return [
    {
      type: "table",
      id: "structure",
      title: "Constraint graph",
      caption,
      columns: ["Measure", "This file", "Random", "Basis"],
      rows,
    },
  ];
}
