// Radar settings: as a table, beside the text, and as a map of the cover.
import { times } from "../../base/lists";
import type { Views } from "../../instance/finite/breaches";
import type { Assignment } from "../../model/problem";
import type { AreaMap, Colour, Point, Shape } from "../../protocol/figures";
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

const KEY = [
  { text: "Just the cover needed", colour: 0 },
  { text: "Too much", colour: 4 },
  { text: "Too little", colour: "bad" },
] as const;

function colourOf({ stations, needed }: Watch): Colour | undefined {
  if (stations.length === needed) return needed === 0 ? undefined : KEY[0].colour;
  return KEY[stations.length > needed ? 1 : 2].colour;
}

/** Neighbouring cells are one unit apart. */
const RADIUS = 1 / Math.sqrt(3);

const round = (x: number, y: number): Point => [Math.round(100 * x) / 100, Math.round(100 * y) / 100];

const centreOf = ([column, row]: readonly number[]): Point =>
  round(column + 0.5 + (row % 2) / 2, RADIUS * (1 + 1.5 * row));

const towards = ([x, y]: Point, sixths: number, length: number): Point =>
  round(x + length * Math.cos((sixths * Math.PI) / 3), y - length * Math.sin((sixths * Math.PI) / 3));

function watchText({ stations }: Radar, watch: Watch): string {
  const names = watch.stations.map((s) => stations[s].name).join(", ") || "none";
  return `Cell ${watch.place.join(", ")} needs ${watch.needed}; covered by ${names}`;
}

function stationShapes(radar: Radar, values: Assignment, s: number): Shape[] {
  const { name, at: place, reach = radar.reach } = radar.stations[s];
  const [at, setting, tooltip] = [centreOf(place), settingOf(values, s), `${name}: ${settingText(values, s)}`];
  const petals = (setting ?? []).flatMap((distance, sector): Shape[] => {
    const tips = [sector, sector + 1].map((edge) => towards(at, edge, (0.45 * distance) / Math.max(distance, reach)));
    return distance > 0 ? [{ type: "polygon", points: [at, ...tips], fill: "ink", opacity: 0.35, tooltip }] : [];
  });
  return [...petals, { type: "circle", at, radius: 0.09, fill: setting ? "ink" : "paper", stroke: "ink", tooltip }];
}

function labelsOf(radar: Radar, values: Assignment, watches: readonly Watch[]): AreaMap["labels"] {
  const occupied = new Set(radar.stations.map(({ at }) => at.join()));
  const names = radar.stations.map(({ name, at }, s) => {
    return { at: centreOf(at), text: name, beside: true, tooltip: `${name}: ${settingText(values, s)}` };
  });
  const misses = watches.flatMap((watch) => {
    const excess = watch.stations.length - watch.needed;
    if (excess === 0) return [];
    const text = `${excess > 0 ? "+" : "−"}${Math.abs(excess)}`;
    return {
      at: centreOf(watch.place),
      text,
      beside: occupied.has(watch.place.join()),
      tooltip: watchText(radar, watch),
    };
  });
  return [...names, ...misses];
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
    const watches = watchesOf(radar, values);
    const cells = watches.map((watch): Shape => {
      const [fill = "paper", tooltip] = [colourOf(watch), watchText(radar, watch)];
      const points = times(6, (corner) => towards(centreOf(watch.place), corner + 0.5, RADIUS));
      return { type: "polygon", points, fill, opacity: 0.35, stroke: watch.needed > 0 ? "paper" : "faint", tooltip };
    });
    const sectors = times(6, (sector) => `Sector ${sector + 1}`);
    const rows = stations.map(({ name, at }, s) => [name, ...at, ...(settingOf(values, s) ?? sectors.map(() => null))]);
    return [
      {
        type: "map",
        id: "cover",
        title: "Cover",
        caption:
          "A blank cell needs no cover, and a number is the excess or the lack. A dot is a station, hollow if off, with the reach of its sectors in miniature.",
        wide: width > 12,
        key: KEY,
        width: width + 0.5,
        height: RADIUS * (0.5 + 1.5 * height),
        shapes: [...cells, ...stations.flatMap((_, s) => stationShapes(radar, values, s))],
        labels: labelsOf(radar, values, watches),
        rows: [["Station", "Column", "Row", ...sectors], ...rows],
      },
    ];
  },
};
