// Walser's pseudo-Boolean model: a variable for each station, and for each of its sectors and distances.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Model } from "../../instance/encoding";
import { LinearBuilder, type Term } from "../../model/builders";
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

export const pb: Model<Radar, Radar> = {
  id: "pb",
  description: "Walser's model, with the over-coverage as its objective",
  format: "opb",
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
    const [rows, origins] = [new LinearBuilder(), [] as number[]];
    let on = 0;
    switches.forEach(({ station, distance, cells }, i) => {
      for (const cell of cells) covering[cell].push([1, i + 1]);
      if (distance === 0) return void (on = i + 1);
      rows.add(
        [
          [1, distance === 1 ? on : i],
          [-1, i + 1],
        ],
        ">=",
        0,
      );
      origins.push(station);
    });
    const blocks = new Map([[0, "PC: a sector that is on at one distance is on at the one before"]]);
    blocks.set(origins.length, "MC: each cell has its cover");
    demand.forEach((needed, cell) => {
      if (needed === 0) return;
      rows.add(covering[cell], ">=", needed);
      origins.push(switches[covering[cell][0][1] - 1].station);
    });
    const one = switches.length + 1;
    blocks.set(origins.length, "The constant of the objective");
    rows.add([[1, one]], ">=", 1);
    rows.setObjective([...switches.map(({ cells }, i): Term => [cells.length, i + 1]), [-total(demand), one]]);
    return { problem: rows.finish(one), blocks, originOf: (row) => origins[row] ?? -1 };
  },
  decode(radar, _, values) {
    const settings = new Int32Array(SETTINGS * radar.stations.length);
    switchesOf(radar).forEach(({ station, sector, distance }, i) => {
      if (values[i + 1] === 0) return;
      settings[SETTINGS * station] = 1;
      if (distance > 0) settings[SETTINGS * station + 1 + sector] = distance;
    });
    return settings;
  },
  labels: ({ json }) => [
    ...switchesOf(json).map(({ station, sector, distance }) => {
      return `${json.stations[station].name} ${distance === 0 ? "is on" : `reaches ${distance} in sector ${sector + 1}`}`;
    }),
    "always 1",
  ],
};
