// A map's decisions: whether each station is on, and how far each of its sectors reaches.
import { times } from "../../base/lists";
import { type Decision, type Decisions, namedValues, numberValues, wordAt } from "../../instance/plans/decisions";
import type { Radar } from "./schema";

export function decisions({ stations, reach: usual }: Radar): Decisions {
  const sectors = times(6, (sector) => `Sector ${sector + 1}`);
  const power = namedValues(["off", "on"]);
  return {
    heading: "Station",
    list: stations.flatMap(({ name: subject, reach = usual }): Decision[] => [
      {
        subject,
        aspect: "power",
        values: power,
        inSolution: (solution) => (wordAt(solution, ["stations", subject, 0]) === undefined ? "off" : "on"),
        columns: sectors,
        inColumns: (reaches) => (reaches.some(Boolean) ? "on" : "off"),
      },
      ...sectors.map((aspect, sector): Decision => ({
        subject,
        aspect,
        values: numberValues(0, reach),
        inSolution: (solution) => wordAt(solution, ["stations", subject, sector]) ?? "0",
        inColumns: ([text]) => text || "0",
      })),
    ]),
  };
}
