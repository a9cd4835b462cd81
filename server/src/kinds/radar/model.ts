// Walser's pseudo-Boolean model: a variable for each station, and for each of its sectors and distances.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Formulation } from "../../instance/formulation";
import { EncodingBuilder, type Term } from "../../model/builders";
import { cellAt, demandOf, sectorsOf } from "./map";
import { type Radar, SETTINGS } from "./schema";

/** Entry `i` is variable `i + 1`. */
interface Switch {
  readonly station: number;
  /** −1 and 0 for the station itself. */
  readonly sector: number;
  readonly distance: number;
  readonly cells: readonly number[];
}

function switchesOf(radar: Radar): Switch[] {
  return radar.stations.flatMap((given, station) => [
    { station, sector: -1, distance: 0, cells: [cellAt(radar, given.at)] },
    ...sectorsOf(radar, given).flatMap((arcs, sector) =>
      arcs.map((cells, d) => ({ station, sector, distance: d + 1, cells })),
    ),
  ]);
}

export const pb: Formulation<Radar, Radar> = {
  id: "pb",
  description: "Walser's model, with the over-coverage as its objective",
  format: "opb",
  verbatim: true,
  size(radar) {
    const { demand, reachable, settings } = demandOf(radar);
    const switches = settings + radar.stations.length;
    return {
      variables: switches + 1,
      constraints: settings + demand.filter((needed) => needed > 0).length + 1,
      literals: 2 * settings + total(reachable) + switches,
    };
  },
  encode(radar) {
    const switches = switchesOf(radar);
    const { demand } = demandOf(radar);
    const covering = times(demand.length, (): Term[] => []);
    const rows = new EncodingBuilder(switches.length + 1);
    /** For each entry of the layout, the variables for "at least 1", "at least 2" and so on. */
    const ladders = times(SETTINGS * radar.stations.length, (): number[] => []);
    rows.block("PC: a sector that is on at one distance is on at the one before");
    switches.forEach(({ station, sector, distance, cells }, i) => {
      for (const cell of cells) covering[cell].push([1, i + 1]);
      ladders[SETTINGS * station + 1 + sector].push(i + 1);
      const before = distance === 1 ? ladders[SETTINGS * station][0] : i;
      if (distance > 0)
        rows.add(
          [
            [1, before],
            [-1, i + 1],
          ],
          ">=",
          0,
          station,
        );
    });
    rows.block("MC: each cell has its cover");
    demand.forEach((needed, cell) => {
      if (needed > 0) rows.add(covering[cell], ">=", needed, switches[covering[cell][0][1] - 1].station);
    });
    const one = rows.variables;
    rows.block("The constant of the objective");
    rows.clause([one]);
    return {
      ...rows.finish([...switches.map(({ cells }, i): Term => [cells.length, i + 1]), [-total(demand), one]]),
      decode(bits) {
        const settings = Int32Array.from(ladders, (ladder) => 1 + ladder.findLastIndex((v) => bits[v] !== 0));
        settings.forEach((reach, entry) => reach > 0 && (settings[entry - (entry % SETTINGS)] = 1));
        return settings;
      },
      encodeValue: (entry, value) => ladders[entry].map((variable, i) => [i < value ? variable : -variable]),
      labels: ({ stations }) => [
        ...switches.map(({ station, sector, distance }) => {
          return `${stations[station].name} ${distance === 0 ? "is on" : `reaches ${distance} in sector ${sector + 1}`}`;
        }),
        "always 1",
      ],
    };
  },
};
