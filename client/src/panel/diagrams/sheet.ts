// What every diagram is laid out on: a width, one size of text, and the shapes so far. Text is cut, never shrunk.
import { ON_LIGHT } from "../../../../server/src/base/figures/theme";
import type { Colour, Outline, Point, Shape, Tile } from "../../../../server/src/protocol/figures";

export interface Typeface {
  readonly size: number;
  widthOf(text: string): number;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

type TextStyle = Pick<Shape & { type: "text" }, "anchor" | "upright" | "fill" | "tooltip">;

/** Between a tile's edge and its text. */
export const PADDING = 3;
const TILE_OPACITY = 0.35;

const OUTLINES: Record<Outline, Pick<Shape, "stroke" | "strokeWidth" | "dash">> = {
  broken: { stroke: "bad", strokeWidth: 2.5 },
  "given-up": { stroke: "bad", strokeWidth: 1.5, dash: [3, 2] },
  alternative: { stroke: "ink", strokeWidth: 1.5, dash: [4, 3] },
  locked: { stroke: "ink", strokeWidth: 2.5 },
  changed: { stroke: "ink", strokeWidth: 1.5, dash: [1.5, 1.5] },
};

const letters = new Intl.Segmenter();

export class Sheet {
  readonly shapes: Shape[] = [];
  /** The size of the text, and the distance between its lines. */
  readonly em: number;
  readonly line: number;
  /** The foot of what has been laid out. */
  bottom = 0;
  /** Whether labels were left out that a larger picture would have. */
  crowded = false;

  constructor(
    public width: number,
    private readonly typeface: Typeface,
  ) {
    this.em = typeface.size;
    this.line = Math.ceil(1.3 * this.em);
  }

  widthOf(text: string): number {
    return this.typeface.widthOf(text);
  }

  widest(texts: Iterable<string>): number {
    let most = 0;
    for (const text of texts) most = Math.max(most, this.widthOf(text));
    return Math.ceil(most);
  }

  /** The room for names down the left side, with their padding: what they need, up to a third of the sheet. */
  margin(names: Iterable<string>): number {
    return Math.min(this.widest(names), Math.floor(this.width / 3), 16 * this.em) + 2 * PADDING + 6;
  }

  /** Text in at most so many lines of this width. It breaks between words where it can, and ends in "…" if cut. */
  wrap(text: string, width: number, most = 1): string[] {
    const lines: string[] = [];
    let rest = text.replace(/\s+/g, " ").trim();
    while (this.widthOf(rest) > width) {
      const isLast = lines.length === most - 1;
      const head = this.head(rest, width, isLast ? "…" : "");
      if (head === "") return lines;
      if (isLast) return [...lines, `${head.trimEnd()}…`];
      const gap = rest.slice(0, head.length + 1).lastIndexOf(" ");
      const end = gap > 0 ? gap : head.length;
      lines.push(rest.slice(0, end));
      rest = rest.slice(end).trimStart();
    }
    return rest === "" ? lines : [...lines, rest];
  }

  /** Lines whose middle is level with the point. */
  text(lines: readonly string[], [x, y]: Point, style: TextStyle = {}): void {
    lines.forEach((text, i) => {
      this.shapes.push({ type: "text", at: [x, y + this.line * (i - (lines.length - 1) / 2)], text, ...style });
    });
  }

  rule(stroke: Colour, from: Point, to: Point, style: Pick<Shape, "strokeWidth" | "tooltip"> = {}): void {
    this.shapes.push({ type: "line", stroke, points: [from, to], ...style });
  }

  /** `lines` are what fits of the tile's text. */
  tile(tile: Tile, box: Box, lines: readonly string[], anchor: "middle" | "end" = "middle"): void {
    const { colour, outline, action, tooltip = tile.text } = tile;
    const { x, y, width, height } = box;
    const opacity = colour === undefined ? 0 : colour === "faint" ? 1 : TILE_OPACITY;
    const paint = { fill: colour ?? "paper", opacity, tooltip, ...(outline && OUTLINES[outline]) };
    // Each time that the palette comes round again, a stripe along the foot takes its next colour.
    const round = typeof colour === "number" ? Math.floor(colour / ON_LIGHT.length) : 0;
    if (round > 0) this.shapes.push({ type: "box", at: [x, y + height - 3], width, height: 3, fill: round - 1 });
    if (colour !== undefined || outline) this.shapes.push({ type: "box", at: [x, y], width, height, ...paint });
    this.text(lines, [anchor === "end" ? x + width - PADDING : x + width / 2, y + height / 2], { anchor, tooltip });
    // On top of the text, so that the whole tile takes the click.
    if (action)
      this.shapes.push({ type: "box", at: [x, y], width, height, fill: "paper", opacity: 0, tooltip, action });
  }

  /** Places for things of these widths, in lines from `left` to the sheet's edge, below what there is. */
  flow(widths: readonly number[], left: number, height: number, gap: number): Point[] {
    let [x, y] = [left, this.bottom];
    return widths.map((width) => {
      if (x > left && x + width > this.width - 1) [x, y] = [left, y + height];
      const place: Point = [x, y];
      x += width + gap;
      this.bottom = y + height;
      return place;
    });
  }

  /** The longest start of a text that fits with `ending` after it. */
  private head(text: string, width: number, ending: string): string {
    let head = "";
    for (const { segment } of letters.segment(text)) {
      if (this.widthOf(head + segment + ending) > width) break;
      head += segment;
    }
    return head;
  }
}
