// Radar settings: as a table, beside the text, and as a map of the cover.
import { times } from "../../base/lists";
import type { Views } from "../../instance/finite/breaches";
import type { Assignment } from "../../model/problem";
import type { Point, Shape } from "../../protocol/figures";
import { type Watch, watchesOf } from "./check";
import { type Radar, SETTINGS } from "./schema";

/** The reach of each sector, unless the station is off. */
export function settingOf(values: Assignment, station: number): number[] | undefined {
  return values[SETTINGS * station] === 1
    ? [...values.subarray(SETTINGS * station + 1, SETTINGS * (station + 1))]
    : undefined;
}

function settingText(values: Assignment, station: number): string {
  return settingOf(values, station)?.join(" ") ?? "off";
}

function styleOf({ stations, needed }: Watch): Pick<Shape, "fill" | "opacity"> {
  if (stations.length === needed) return needed === 0 ? { fill: "paper" } : { fill: 0, opacity: 0.2 };
  return stations.length > needed ? { fill: 1, opacity: 0.6 } : { fill: "bad", opacity: 0.6 };
}

export const views: Views<Radar> = {
  table({ stations }, values) {
    const rows = stations.map(({ name, at }, s) => [name, at.join(", "), settingText(values, s)]);
    return [{ table: { header: ["Station", "Cell", "Reach of each sector, anticlockwise from east"], rows } }];
  },
  inline: ({ stations }, values) =>
    stations.map((_, s) => ({ path: ["stations", s, "name"], label: `→ ${settingText(values, s)}` })),
  figures(radar, values) {
    const { width, height, stations } = radar;
    const step = Math.min(44, Math.max(12, Math.floor(900 / (width + 0.5))));
    const radius = step / Math.sqrt(3);
    const round = (x: number, y: number): Point => [Math.round(10 * x) / 10, Math.round(10 * y) / 10];
    const centre = ([column, row]: readonly number[]): Point =>
      round(1 + step * (column + 0.5 + (row % 2) / 2), 1 + radius * (1 + 1.5 * row));
    const towards = ([x, y]: Point, sixths: number, length: number): Point =>
      round(x + length * Math.cos((sixths * Math.PI) / 3), y - length * Math.sin((sixths * Math.PI) / 3));

    const occupied = new Set(stations.map(({ at }) => at.join()));
    const cells = watchesOf(radar, values).flatMap((watch): Shape[] => {
      const [at, count] = [centre(watch.place), watch.stations.length];
      const names = watch.stations.map((s) => stations[s].name).join(", ") || "none";
      const tooltip = `Cell ${watch.place.join(", ")} needs ${watch.needed}; covered by ${names}`;
      const points = times(6, (corner) => towards(at, corner + 0.5, radius));
      const hexagon: Shape = {
        type: "polygon",
        points,
        stroke: watch.needed > 0 ? "paper" : "faint",
        tooltip,
        ...styleOf(watch),
      };
      const below = occupied.has(watch.place.join()) ? 0.32 * step : 0;
      const text = `${count > watch.needed ? "+" : "−"}${Math.abs(count - watch.needed)}`;
      const label: Shape = {
        type: "text",
        at: [at[0], at[1] + below],
        text,
        size: Math.min(12, 0.6 * step),
        anchor: "middle",
        fill: "ink",
        tooltip,
      };
      return count === watch.needed ? [hexagon] : [hexagon, label];
    });
    const marks = stations.flatMap(({ name, at: place, reach = radar.reach }, s): Shape[] => {
      const [at, setting, tooltip] = [centre(place), settingOf(values, s), `${name}: ${settingText(values, s)}`];
      const petals = (setting ?? []).flatMap((distance, sector): Shape[] => {
        const tips = [sector, sector + 1].map((edge) => towards(at, edge, (0.5 * step * distance) / reach));
        return distance > 0 ? [{ type: "polygon", points: [at, ...tips], fill: "ink", opacity: 0.5, tooltip }] : [];
      });
      return [
        ...petals,
        { type: "circle", at, radius: step / 12 + 0.5, fill: setting ? "ink" : "paper", stroke: "ink", tooltip },
      ];
    });
    const sectors = times(6, (sector) => `Sector ${sector + 1}`);
    const rows = stations.map(({ name, at }, s) => [name, ...at, ...(settingOf(values, s) ?? sectors.map(() => null))]);
    return [
      {
        type: "drawing",
        id: "cover",
        title: "Cover",
        caption:
          "A pale cell has just the cover that it needs, a blank one needs none, and a number is the excess or the lack. A dot is a station, hollow if off, with the reach of its sectors in miniature.",
        wide: width > 12,
        width: Math.ceil(2 + step * (width + 0.5)),
        height: Math.ceil(2 + radius * (0.5 + 1.5 * height)),
        shapes: [...cells, ...marks],
        rows: [["Station", "Column", "Row", ...sectors], ...rows],
      },
    ];
  },
};
