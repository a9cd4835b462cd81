// The geometry of the map. Cell `row × width + column` is a hexagon with a point at the top.
import { times } from "../../base/lists";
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
    const arcs = times(reach, (d) =>
      times(d + 1, (i) => {
        const r = row + (d + 1) * outR + i * alongR;
        return [column - (row >> 1) + (d + 1) * outQ + i * alongQ + (r >> 1), r];
      })
        .filter(([c, r]) => c >= 0 && c < radar.width && r >= 0 && r < radar.height)
        .map((place) => cellAt(radar, place)),
    );
    return arcs.slice(0, arcs.findLastIndex(({ length }) => length > 0) + 1);
  });
}

/** For each cell, how many stations reach it, one of them (or −1), and how many must cover it. */
export function demandOf(radar: Radar): Record<"reachable" | "watcher" | "demand", Int32Array> {
  const reachable = new Int32Array(radar.width * radar.height);
  const watcher = reachable.map(() => -1);
  for (const [s, station] of radar.stations.entries()) {
    for (const cell of [cellAt(radar, station.at), ...sectorsOf(radar, station).flat(2)]) {
      reachable[cell]++;
      watcher[cell] = s;
    }
  }
  const demand = reachable.map((count) => Math.min(count, radar.cover));
  for (const place of radar.insignificant) demand[cellAt(radar, place)] = 0;
  return { reachable, watcher, demand };
}
