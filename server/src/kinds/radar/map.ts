// The geometry of the map. Cell `row × width + column` is a hexagon with a point at the top.
import type { Radar } from "./schema";

/** In axial coordinates, anticlockwise from east. */
const DIRECTIONS = [1, 1, 0, -1, -1, 0].map((q, i) => [q, [0, -1, -1, 0, 1, 1][i]]);

export function cellAt({ width }: Radar, [column, row]: readonly number[]): number {
  return row * width + column;
}

export function placeOf({ width }: Radar, cell: number): [column: number, row: number] {
  return [cell % width, Math.floor(cell / width)];
}

/**
 * For each sector of a station, the cells at each distance from 1 on, as far as there are any. A sector has the cells
 * straight out in its direction, and those up to the next direction.
 */
export function sectorsOf(
  radar: Radar,
  { at: [column, row], reach = radar.reach }: Radar["stations"][number],
): number[][][] {
  return DIRECTIONS.map(([outQ, outR], sector) => {
    const [alongQ, alongR] = DIRECTIONS[(sector + 2) % 6];
    const arcs: number[][] = [];
    for (let distance = 1; distance <= reach; distance++) {
      const arc: number[] = [];
      for (let i = 0; i < distance; i++) {
        const r = row + distance * outR + i * alongR;
        const c = column - (row >> 1) + distance * outQ + i * alongQ + (r >> 1);
        if (c >= 0 && c < radar.width && r >= 0 && r < radar.height) arc.push(r * radar.width + c);
      }
      arcs.push(arc);
    }
    return arcs.slice(0, arcs.findLastIndex(({ length }) => length > 0) + 1);
  });
}

interface Demand {
  /** For each cell: how many stations reach it, one of them (or −1), and how many must cover it. */
  readonly reachable: Int32Array;
  readonly watcher: Int32Array;
  readonly demand: Int32Array;
  /** The distances that all sectors can be set to, and the cells that these settings cover, in all. */
  readonly settings: number;
  readonly covered: number;
}

const demands = new WeakMap<Radar, Demand>();

export function demandOf(radar: Radar): Demand {
  const known = demands.get(radar);
  if (known) return known;
  const reachable = new Int32Array(radar.width * radar.height);
  const watcher = reachable.map(() => -1);
  let [settings, covered] = [0, 0];
  radar.stations.forEach((station, s) => {
    const reach = (cell: number): void => {
      reachable[cell]++;
      watcher[cell] = s;
    };
    reach(cellAt(radar, station.at));
    for (const arcs of sectorsOf(radar, station)) {
      settings += arcs.length;
      arcs.forEach((arc, d) => (covered += arc.length * (arcs.length - d)));
      for (const arc of arcs) arc.forEach(reach);
    }
  });
  const demand = reachable.map((count) => Math.min(count, radar.cover));
  for (const place of radar.insignificant) demand[cellAt(radar, place)] = 0;
  demands.set(radar, { reachable, watcher, demand, settings, covered });
  return demandOf(radar);
}
