// The checker of radar settings. It goes by each cell's distance and bearing, where the search lists sectors' cells.
import { times } from "../../base/lists";
import { counted } from "../../base/numbers";
import type { Breach, Rules } from "../../instance/finite/breaches";
import type { Assignment } from "../../model/problem";
import { type Radar, SETTINGS } from "./schema";

export interface Watch {
  readonly place: readonly [column: number, row: number];
  readonly stations: number[];
  /** Every station that could cover it. */
  readonly inReach: number[];
  needed: number;
}

export function watchesOf(radar: Radar, values: Assignment): Watch[] {
  const { width, height } = radar;
  const watches = times(width * height, (i): Watch => {
    return { place: [i % width, Math.floor(i / width)], stations: [], inReach: [], needed: 0 };
  });
  radar.stations.forEach(({ at: [column, row], reach = radar.reach }, s) => {
    for (let r = Math.max(0, row - reach); r <= Math.min(height - 1, row + reach); r++) {
      for (let c = Math.max(0, column - reach); c <= Math.min(width - 1, column + reach); c++) {
        const [east, north] = [c - column + ((r % 2) - (row % 2)) / 2, row - r];
        const distance = Math.max(Math.abs(north), Math.abs(east) + Math.abs(north) / 2);
        const sector = Math.floor((3 * Math.atan2(Math.sqrt(0.75) * north, east)) / Math.PI + 6 + 1e-9) % 6;
        if (distance <= reach) watches[r * width + c].inReach.push(s);
        const covers = values[SETTINGS * s] === 1 && distance <= Math.min(reach, values[SETTINGS * s + 1 + sector]);
        if (covers) watches[r * width + c].stations.push(s);
      }
    }
  });
  for (const watch of watches) watch.needed = Math.min(radar.cover, watch.inReach.length);
  for (const [column, row] of radar.insignificant) watches[row * width + column].needed = 0;
  return watches;
}

/** A cell has no place of its own in the file, so its breach goes to a station that could mend it. */
export const rules: Rules<Radar> = {
  fields: ["stations"],
  *breaches(radar, values): Generator<Breach> {
    for (const [s, { name, reach = radar.reach }] of radar.stations.entries()) {
      const farthest = Math.max(...values.subarray(SETTINGS * s + 1, SETTINGS * (s + 1)));
      if (farthest > reach)
        yield { path: ["stations", s, "name"], text: `${name} is set to ${farthest}, but reaches ${reach}` };
    }
    for (const { place, stations, inReach, needed } of watchesOf(radar, values)) {
      if (stations.length === needed) continue;
      const spare = stations.length > needed;
      const s = spare ? stations[0] : inReach.filter((other) => !stations.includes(other))[0];
      const text = `cell ${place.join(", ")} is covered by ${counted(stations.length, "station")}, but needs ${needed}`;
      yield { path: ["stations", s, "name"], text, cost: spare ? stations.length - needed : undefined };
    }
  },
  baseCost: () => 0,
};
