import { describe, expect, test } from "vitest";
import { Graph } from "../../server/src/analysis/graph";
import { randomGraph, structureOf } from "../../server/src/analysis/structure";
import { scopesOf } from "../../server/src/model/scopes";
import { randomKSat, randomProblem } from "../support/problems";
import { inputOf } from "../support/recording";

const measured = (text: string, name?: string) => structureOf(scopesOf(inputOf(text, name).problem));

/** Floyd and Warshall's distances between all variables. */
function distances({ variables, offsets, items }) {
  const all = [...Array(variables + 1).keys()];
  const table = all.map((u) => all.map((v) => (u === v ? 0 : Infinity)));
  for (let c = 0; c + 1 < offsets.length; c++) {
    const scope = [...items.subarray(offsets[c], offsets[c + 1])].map(Math.abs);
    for (const u of scope) for (const v of scope) table[u][v] = Math.min(table[u][v], 1);
  }
  for (const k of all)
    for (const u of all) for (const v of all) table[u][v] = Math.min(table[u][v], table[u][k] + table[k][v]);
  return table;
}

test("a triangle with a tail, measured by hand", () => {
  const { nodes, graph, sampled } = measured("p cnf 5 3\n1 -2 3 0\n3 4 0\n-3 4 4 0\n");
  expect(nodes).toBe(4);
  expect(graph.neighbours).toMatchObject({ range: 2, mean: 2, median: 2, skewness: 0 });
  expect(graph.neighbours.deviation).toBeCloseTo(Math.sqrt(0.5));
  expect(graph.neighbours.kurtosis).toBeCloseTo(-1);
  expect(graph.clustering).toBeCloseTo((1 + 1 + 1 / 3 + 0) / 4);
  expect(graph.pathLength).toBeCloseTo(8 / 6);
  expect(sampled).toEqual({});
});

test("the factors of a product share its constraint", () => {
  const { graph } = measured("+1 x1 x2 +1 x3 >= 1 ;\n+1 x3 +1 x4 >= 1 ;\n", "a.opb");
  expect(graph.pathLength).toBeCloseTo(8 / 6);
});

test("a graph without edges has no measures, and a complete one has finite ones", () => {
  expect(measured("p cnf 2 2\n1 0\n2 0\n")).toBeUndefined();
  expect(measured("p cnf 0 0\n")).toBeUndefined();
  expect(measured("p cnf 3 1\n1 2 3 0\n")).toMatchObject({
    proximity: 1,
    random: { neighbours: { range: 0, skewness: 0 } },
  });
});

test("searching from both ends gives the shortest distance", () => {
  for (let seed = 0; seed < 60; seed++) {
    const scopes = scopesOf(
      seed % 2 ? randomProblem("opb", seed, 12) : randomKSat(30, 12 + (seed % 20), seed, 2 + (seed % 3)),
    );
    const [graph, table] = [new Graph(scopes), distances(scopes)];
    const pairs = [...graph.nodes].flatMap((u) => [...graph.nodes].filter((v) => v !== u).map((v) => [u, v]));
    expect(pairs.map(([u, v]) => graph.distance(u, v) ?? Infinity)).toEqual(pairs.map(([u, v]) => table[u][v]));
  }
});

test("a sample comes close to the exact measures, and says that it is one", () => {
  const scopes = scopesOf(randomKSat(400, 1720, 1));
  const [exact, sample] = [structureOf(scopes, 1e9), structureOf(scopes, 2e4)];
  expect(exact.sampled).toEqual({});
  for (const size of Object.values(sample.sampled)) expect(size).toBeGreaterThan(10);
  expect(sample.graph.pathLength / exact.graph.pathLength).toBeCloseTo(1, 1);
  expect(sample.graph.neighbours.mean / exact.graph.neighbours.mean).toBeCloseTo(1, 1);
  expect(Math.abs(sample.graph.clustering / exact.graph.clustering - 1)).toBeLessThan(0.15);
});

test("a constraint with twenty thousand variables is sampled, not unfolded", () => {
  const variables = 20_000;
  const items = Int32Array.from({ length: variables }, (_, i) => i + 1);
  const { graph, sampled } = structureOf({ variables, offsets: Int32Array.of(0, variables), items });
  expect(graph).toMatchObject({ clustering: 1, pathLength: 1, neighbours: { mean: variables - 1 } });
  expect(sampled.neighbours).toBeLessThan(1000);
});

describe("Thornton's Tables 4.4 and 4.5", () => {
  const expectNear = (actual: number[], expected: number[], share: number) =>
    actual.forEach((value, i) =>
      expect(Math.abs(value / expected[i] - 1), `${value} for ${expected[i]}`).toBeLessThan(share),
    );

  test.each([
    ["r100", 100, 22.74, [1.774, 0.2297, 20.74, 4.1533]],
    ["r400", 400, 24.96, [2.1341, 0.0626, 28.47, 4.8298]],
    ["AIM 100", 100, 9.1, [2.31, 0.093, 14.1, 2.8507]],
  ])("the random counterpart of %s", (_, nodes, degree, expected) => {
    const { pathLength, clustering, neighbours } = randomGraph(nodes, degree, nodes);
    expectNear([pathLength, clustering, neighbours.range, neighbours.deviation], expected, 0.02);
  });

  test("the mean of ten random 3-SAT problems with 400 variables", () => {
    const all = Array.from({ length: 10 }, (_, seed) => structureOf(scopesOf(randomKSat(400, 1720, seed))));
    const rows = all.map(({ graph, proximity }) => [
      graph.pathLength,
      graph.clustering,
      proximity,
      graph.neighbours.mean,
    ]);
    expectNear(
      rows[0].map((_, i) => rows.reduce((sum, row) => sum + row[i] / 10, 0)),
      [2.1536, 0.1069, 1.6923, 24.96],
      0.03,
    );
  });
});
