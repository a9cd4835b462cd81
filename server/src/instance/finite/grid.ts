// What the diagrams of the finite-domain kinds share: breaches as outlines and tooltips, and a limit on a grid's size.
import { grouped } from "../../base/numbers";
import type { Grid, Tile } from "../../protocol/figures";
import type { Breach } from "./breaches";

const MOST_BOXES = 20_000;

/** The outline and the tooltip of a tile that has a part in these breaches. */
export function marked(tooltip: string, breaches: readonly Breach[]): Pick<Tile, "outline" | "tooltip"> {
  if (breaches.length === 0) return { tooltip };
  const outline = breaches.some(({ cost }) => cost === undefined) ? "broken" : "given-up";
  return { outline, tooltip: [tooltip, ...breaches.slice(0, 12).map(({ text }) => text)].join("\n") };
}

/** The breaches of the entries of the list `field`, where each entry is a row of a grid. */
export class RowBreaches {
  private readonly byPlace = new Map<string, Breach[]>();

  constructor(breaches: readonly Breach[], field: string) {
    for (const breach of breaches.filter(({ path }) => path[0] === field)) {
      for (const cell of breach.cells ?? ["row"]) {
        const place = `${breach.path[1]} ${cell}`;
        if (!this.byPlace.get(place)?.push(breach)) this.byPlace.set(place, [breach]);
      }
    }
  }

  at(row: number, column: number, span = 1): Breach[] {
    return [...new Set(Array.from({ length: span }, (_, i) => this.byPlace.get(`${row} ${column + i}`) ?? []).flat())];
  }

  /** Those that belong to no column. */
  whole(row: number): Breach[] {
    return this.byPlace.get(`${row} row`) ?? [];
  }

  name(row: number, text: string): Tile {
    return { text, ...marked(text, this.whole(row)) };
  }
}

/** Of a grid that is too large for a page, the first rows and the totals. Boxes come in the order of their rows. */
export function gridOf(grid: Omit<Grid, "type">): Grid {
  const { rowNames, boxes, firstTotal = rowNames.length } = grid;
  const kept = Math.min(firstTotal, boxes[MOST_BOXES]?.row ?? Infinity);
  if (kept === firstTotal) return { type: "grid", wide: true, ...grid };
  const cut = `Only the first ${grouped(kept)} rows are drawn; the CSV has all.`;
  const totals = boxes.flatMap((box) => (box.row < firstTotal ? [] : { ...box, row: box.row - firstTotal + kept }));
  return {
    type: "grid",
    wide: true,
    ...grid,
    caption: `${grid.caption ?? ""} ${cut}`.trim(),
    rowNames: rowNames.toSpliced(kept, firstTotal - kept),
    firstTotal: kept,
    boxes: [...boxes.filter(({ row }) => row < kept), ...totals],
  };
}
