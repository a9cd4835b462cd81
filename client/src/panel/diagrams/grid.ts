// A grid that is too wide for the sheet goes on below, in bands of whole days or weeks where they fit.
import { times } from "../../../../server/src/base/lists";
import type { Grid, GridBox } from "../../../../server/src/protocol/figures";
import { PADDING, type Sheet } from "./sheet";

/** Columns from `first` up to, not including, `end`. */
interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly name?: string;
}

interface Columns {
  readonly left: number;
  readonly width: number;
  /** Whether their names are turned on end. */
  readonly upright: boolean;
  readonly bands: readonly (readonly Stretch[])[];
}

const MOST_LINES = 3;
/** What a box loses of its columns' width: the gap to the next, and its padding. */
const INSET = 2 + 2 * PADDING;

export function layGrid(sheet: Sheet, grid: Grid): void {
  const columns = columnsOf(sheet, grid);
  const byRow = grid.rowNames.map((): GridBox[] => []);
  for (const box of grid.boxes) byRow[box.row].push(box);
  columns.bands.forEach((band, i) => {
    if (i > 0) sheet.bottom += sheet.line;
    layBand(sheet, grid, columns, band, byRow);
  });
}

function columnsOf(sheet: Sheet, { rowNames, columnNames, groups, boxes }: Grid): Columns {
  const { em } = sheet;
  const left = sheet.margin(rowNames.map(({ text }) => text));
  const room = sheet.width - left - 2;
  const need = (widthOf: (text: string) => number): number =>
    boxes.reduce((most, { text, span = 1 }) => Math.max(most, Math.ceil(widthOf(text) + INSET) / span), sheet.line + 4);
  const [words, whole] = [need((text) => sheet.widest(text.split(" "))), need((text) => sheet.widthOf(text))];
  const names = sheet.widest(columnNames) + 6;
  const upright = names > Math.max(whole, 4.5 * em) && names * columnNames.length > room;
  // With `least`, no word is broken; with `best`, no text. One very long name does not get its way.
  const least = Math.min(
    room,
    Math.max(Math.min(words, 9 * em), Math.min(whole, 20 * em) / 2, upright ? 0 : Math.min(names, 9 * em)),
  );
  const best = Math.max(least, Math.min(whole, 14 * em));

  const most = Math.max(1, Math.floor(room / least));
  const bands: Stretch[][] = [];
  let first = 0;
  for (const { name, columns } of groups ?? [{ columns: columnNames.length }]) {
    const parts = Math.ceil(columns / most);
    const edges = times(parts + 1, (part) => first + Math.ceil((part * columns) / parts));
    for (let part = 0; part < parts; part++) {
      const [stretch, band] = [{ first: edges[part], end: edges[part + 1], name }, bands.at(-1)];
      if (band && parts === 1 && stretch.end - band[0].first <= most) band.push(stretch);
      else bands.push([stretch]);
    }
    first += columns;
  }
  const longest = bands.reduce((count, band) => Math.max(count, band[band.length - 1].end - band[0].first), 1);
  return { left, width: Math.min(room / longest, best + 1.5 * em), upright, bands };
}

function layBand(sheet: Sheet, grid: Grid, columns: Columns, band: readonly Stretch[], byRow: GridBox[][]): void {
  const { left, width, upright } = columns;
  const [first, end] = [band[0].first, band[band.length - 1].end];
  const x = (column: number): number => left + (column - first) * width;
  const top = sheet.bottom;
  if (band.some(({ name }) => name)) {
    for (const { name = "", ...stretch } of band) {
      const lines = sheet.wrap(name, x(stretch.end) - x(stretch.first) - 8);
      sheet.text(lines, [x(stretch.first) + 4, top + sheet.line / 2], { tooltip: name });
    }
    sheet.bottom += sheet.line;
  }
  const names = grid.columnNames.slice(first, end);
  const height = upright ? Math.min(sheet.widest(names), 10 * sheet.em) : sheet.line;
  sheet.bottom += height + 4;
  names.forEach((name, i) => {
    const y = sheet.bottom - 3 - (upright ? 0 : height / 2);
    const style = { anchor: upright ? "start" : "middle", upright, fill: "muted", tooltip: name } as const;
    sheet.text(sheet.wrap(name, upright ? height : width - 4), [x(first + i + 0.5), y], style);
  });
  grid.rowNames.forEach((_, row) => {
    sheet.rule(row === grid.firstTotal ? "muted" : "faint", [0, sheet.bottom], [x(end), sheet.bottom]);
    layRow(sheet, grid, row, columns, { first, end }, byRow[row]);
  });
  sheet.rule("faint", [0, sheet.bottom], [x(end), sheet.bottom]);
  for (const stretch of band) sheet.rule("muted", [x(stretch.first), top], [x(stretch.first), sheet.bottom]);
}

/** Boxes that share a column, as in a clash, go one below the other. */
function layRow(sheet: Sheet, grid: Grid, row: number, columns: Columns, band: Stretch, all: readonly GridBox[]): void {
  const { left, width } = columns;
  const laneEnds: number[] = [];
  const placed = all
    .filter(({ column, span = 1 }) => column < band.end && column + span > band.first)
    .sort((a, b) => a.column - b.column)
    .map((box) => {
      const [first, end] = [Math.max(band.first, box.column), Math.min(band.end, box.column + (box.span ?? 1))];
      const free = laneEnds.findIndex((laneEnd) => laneEnd <= first);
      const lane = free < 0 ? laneEnds.length : free;
      laneEnds[lane] = end;
      const lines = sheet.wrap(box.text, (end - first) * width - INSET + 0.01, MOST_LINES);
      return { box, lane, lines, x: left + (first - band.first) * width + 1, width: (end - first) * width - 2 };
    });
  const name = grid.rowNames[row];
  const nameLines = sheet.wrap(name.text, left - 6 - 2 * PADDING, 2);
  const heightOf = (lines: number): number => sheet.line * lines + 6;
  const laneHeight = heightOf(placed.reduce((most, { lines }) => Math.max(most, lines.length), 1));
  const height = Math.max(laneHeight * Math.max(1, laneEnds.length), heightOf(nameLines.length));
  const [top, share] = [sheet.bottom + 2, height / Math.max(1, laneEnds.length)];
  sheet.tile(name, { x: 2, y: top, width: left - 6, height: height - 4 }, nameLines, "end");
  for (const { box, lane, lines, ...across } of placed)
    sheet.tile(box, { ...across, y: top + lane * share, height: share - 4 }, lines);
  sheet.bottom += height;
}
