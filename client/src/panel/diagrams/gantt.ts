// A Gantt chart at the sheet's width. Enlarged, time goes on in further bands, so that the bars have room for names.
import { grouped } from "../../../../server/src/base/numbers";
import { rising } from "../../../../server/src/base/statistics";
import type { Gantt, GanttBar, GanttLane } from "../../../../server/src/protocol/figures";
import { PADDING, type Sheet } from "./sheet";

/** In all the bands of an enlarged chart. */
const MOST_LANES = 600;
/** Of the bars, the share whose names decide how far it is enlarged. */
const NAMED = 0.9;

interface Band {
  readonly from: number;
  readonly to: number;
  readonly left: number;
  x(time: number): number;
}

export function layGantt(sheet: Sheet, { from, to, lanes }: Gantt, enlarged: boolean): void {
  const left = sheet.margin(lanes.map(({ name }) => name));
  const room = sheet.width - left - 4;
  const scales = rising(
    lanes
      .flatMap(({ bars }) => bars)
      .filter(({ text, start, end }) => text !== "" && end > start)
      .map(({ text, shortText = text, start, end }) => {
        return (Math.min(sheet.widthOf(text), sheet.widthOf(shortText), room / 3) + 4) / (end - start);
      }),
  );
  const wanted = Math.ceil(((scales[Math.floor(NAMED * scales.length)] ?? 0) * (to - from)) / room);
  const most = Math.max(1, Math.min(wanted, Math.floor(MOST_LANES / lanes.length), to - from));
  sheet.crowded = most > 1;
  const length = Math.ceil((to - from) / (enlarged ? most : 1));
  for (let start = from; start < to; start += length) {
    if (start > from) sheet.bottom += sheet.line;
    const x = (time: number): number => left + (room * Math.max(0, Math.min(length, time - start))) / length;
    layBand(sheet, lanes, { from: start, to: Math.min(to, start + length), left, x }, room / length);
  }
}

function layBand(sheet: Sheet, lanes: readonly GanttLane[], band: Band, scale: number): void {
  const [top, under] = [sheet.bottom, sheet.shapes.length];
  sheet.bottom += sheet.line + 4;
  lanes.forEach((lane, i) => {
    if (i > 0 && lane.due !== undefined && lanes[i - 1].due === undefined) sheet.bottom += sheet.line / 2;
    layLane(sheet, lane, band);
  });
  const bars = sheet.shapes.splice(under);
  const rough = (sheet.widest([band.from, band.to].map(grouped)) + 1.5 * sheet.em) / scale;
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(rough)));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  for (let tick = Math.ceil(band.from / step); tick * step <= band.to; tick++) {
    const [x, text] = [band.x(tick * step), grouped(tick * step)];
    const half = sheet.widthOf(text) / 2;
    sheet.rule("faint", [x, top + sheet.line], [x, sheet.bottom]);
    if (x >= half && x + half <= sheet.width)
      sheet.text([text], [x, top + sheet.line / 2], { anchor: "middle", fill: "muted" });
  }
  for (const shape of bars) sheet.shapes.push(shape);
}

/** Bars that overlap, as they do in a schedule that is no solution, go one below the other. */
function layLane(sheet: Sheet, { name, bars, due }: GanttLane, band: Band): void {
  const { from, to, left, x } = band;
  const [top, height] = [sheet.bottom, sheet.line + (due === undefined ? 8 : 0)];
  const ends: number[] = [];
  const within = bars.filter(
    ({ start, end }) => start <= to && end >= from && (start === end || (start < to && end > from)),
  );
  for (const bar of within.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const free = ends.findIndex((end) => end <= bar.start);
    const level = free < 0 ? ends.length : free;
    ends[level] = bar.end;
    const width = Math.max(1, x(bar.end) - x(bar.start) - 1);
    sheet.tile(
      bar,
      { x: x(bar.start), y: top + level * height + 2, width, height: height - 4 },
      labelOf(sheet, bar, width),
    );
  }
  sheet.text(sheet.wrap(name, left - 6 - 2 * PADDING), [left - 8, top + height / 2], { anchor: "end", tooltip: name });
  sheet.bottom += height * Math.max(1, ends.length);
  if (due === undefined) return;
  const [{ end = due, tooltip } = {}] = bars.slice(-1);
  const y = top + height / 2;
  if (x(end) > x(due)) sheet.rule("bad", [x(due), y], [x(end), y], { strokeWidth: 4, tooltip });
  if (due >= from && due <= to)
    sheet.rule("ink", [x(due), top + 1], [x(due), top + height - 1], { strokeWidth: 2, tooltip });
}

function labelOf(sheet: Sheet, { text, shortText = "" }: GanttBar, width: number): string[] {
  return [text, shortText].filter((label) => label !== "" && sheet.widthOf(label) + 2 <= width).slice(0, 1);
}
