// What the panel and the report can show, as plain data. They add theme, legend, keyboard access and export.

/** A number is a place in the palette, which is safe for colour-blind readers and repeats after `8`. */
export type Colour = number | "ink" | "muted" | "faint" | "paper" | "bad";

export interface Axis {
  readonly label: string;
  /** The scale at first. Readers can switch between linear and log only where this is given. */
  readonly log?: boolean;
  /** Values that the axis must reach. It also reaches all the data. */
  readonly include?: readonly number[];
  readonly integer?: boolean;
}

export interface Series {
  readonly label: string;
  readonly colour: Colour;
  /** A step holds its value until the next point. */
  readonly shape: "line" | "step" | "points" | "line-points";
  readonly dashed?: boolean;
  /** Rising. */
  readonly x: readonly number[];
  readonly y: readonly (number | null)[];
  readonly band?: { readonly low: readonly (number | null)[]; readonly high: readonly (number | null)[] };
}

export interface Plot {
  /** On the switch between a chart's plots. */
  readonly name?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Labelled vertical lines. */
  readonly marks?: readonly { readonly x: number; readonly label: string }[];
}

interface Titled {
  /** Unique in its view, and part of the name of an exported file. */
  readonly id: string;
  readonly title: string;
  readonly caption?: string;
  /** A few words without which the figure would mislead, such as "no solution". Its exports carry them too. */
  readonly warning?: string;
  /** Buttons above it. */
  readonly controls?: readonly RichCell[];
  /** Takes a whole row of a wide page. */
  readonly wide?: boolean;
}

export interface Chart extends Titled {
  readonly type: "chart";
  /** Ways to look at the same data. */
  readonly plots: readonly Plot[];
}

/** What a click asks for. Lines count from 1. */
export type Action =
  | { readonly type: "reveal"; readonly line: number }
  | { readonly type: "rerun" | "inline" | "sweep" | "focus"; readonly run: string }
  | { readonly type: "delete" | "toggle"; readonly runs: readonly string[] }
  | { readonly type: "cell"; readonly names?: readonly string[] }
  | { readonly type: "repair" | "freeze" | "unlock" | "export" }
  | { readonly type: "solve" | "compare" | "stop" | "explain" | "shade" | "undelete" };

export type Value = string | number | null;

export interface RichCell {
  readonly text: string;
  /** For CSV, where it differs from the text. */
  readonly value?: Value;
  /** The confidence interval that the text shows, for CSV. An end that is unknown is null. */
  readonly interval?: readonly [low: number | null, high: number | null];
  readonly swatch?: Colour;
  /** The length of a bar behind the text, from 0 to 1. */
  readonly bar?: number;
  readonly code?: boolean;
  /** Makes the cell a button, or with `checked` a check box. */
  readonly action?: Action;
  readonly checked?: boolean;
  /** The tooltip, and the name for screen readers. */
  readonly hint?: string;
}

/** A list is a row of buttons, and is left out of CSV. */
export type Cell = Value | RichCell | readonly RichCell[];

export interface Table extends Titled {
  readonly type: "table";
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** It has a field for finding rows, and shows only so many at a time. Its cells must be plain values. */
  readonly searchable?: boolean;
}

export type Point = readonly [x: number, y: number];

export type Shape = {
  readonly fill?: Colour;
  readonly stroke?: Colour;
  readonly strokeWidth?: number;
  readonly dash?: readonly number[];
  /** Of the fill. Text in ink stays readable on any colour at 0.35. */
  readonly opacity?: number;
  readonly tooltip?: string;
  readonly action?: Action;
} & (
  | { readonly type: "box"; readonly at: Point; readonly width: number; readonly height: number }
  | { readonly type: "circle"; readonly at: Point; readonly radius: number }
  | { readonly type: "line" | "polygon"; readonly points: readonly Point[] }
  | {
      readonly type: "text";
      /** Level with the middle of the letters. */
      readonly at: Point;
      readonly text: string;
      readonly anchor?: "start" | "middle" | "end";
      readonly size?: number;
      readonly upright?: boolean;
    }
);

interface Pictured extends Titled {
  /** The same facts for CSV, header first. */
  readonly rows?: readonly (readonly Value[])[];
}

/** A picture of a fixed size. Units are pixels, from the top left. */
export interface Drawing extends Pictured {
  readonly type: "drawing";
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export type Outline = "broken" | "given-up" | "alternative" | "locked" | "changed";

/** A box with a name in it. */
export interface Tile {
  readonly text: string;
  readonly colour?: Colour;
  readonly outline?: Outline;
  /** The names of the plan's decisions that it shows. */
  readonly decisions?: readonly string[];
  readonly action?: Action;
  readonly tooltip?: string;
}

interface Keyed extends Pictured {
  /** What the colours mean. The outlines that are in use explain themselves. */
  readonly key?: readonly Tile[];
}

export interface GridBox extends Tile {
  readonly row: number;
  readonly column: number;
  readonly span?: number;
}

/** Named rows and columns with boxes in them: a roster, a week, a party plan. */
export interface Grid extends Keyed {
  readonly type: "grid";
  readonly rowNames: readonly Tile[];
  /** The rows from this one on sum up the others. */
  readonly firstTotal?: number;
  readonly columnNames: readonly string[];
  /** Columns that belong together, such as the periods of a day. They cover all columns, in order. */
  readonly groups?: readonly { readonly name?: string; readonly columns: number }[];
  readonly boxes: readonly GridBox[];
}

export interface GanttBar extends Tile {
  readonly start: number;
  readonly end: number;
  /** For a bar that is too short for its text. */
  readonly shortText?: string;
}

export interface GanttLane {
  readonly name: string;
  readonly bars: readonly GanttBar[];
  /** Is marked, and so is the time by which the last bar misses it. */
  readonly due?: number;
}

/** Bars along an axis of whole times. */
export interface Gantt extends Keyed {
  readonly type: "gantt";
  readonly from: number;
  readonly to: number;
  readonly lanes: readonly GanttLane[];
}

/** A list of named bins, each with what it holds, or else a remark. */
export interface Bins extends Keyed {
  readonly type: "bins";
  readonly bins: readonly { readonly name: string; readonly tiles: readonly Tile[]; readonly remark?: string }[];
}

/** Shapes without text, in units that would each hold a short label, and labels to place among them. */
export interface AreaMap extends Keyed {
  readonly type: "map";
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
  /** The most important first. A label stands on its point, or with `beside` next to it. */
  readonly labels: readonly {
    readonly at: Point;
    readonly text: string;
    readonly beside?: boolean;
    readonly tooltip?: string;
  }[];
}

/** A picture that says what there is to see, and leaves the places to whoever knows the width and the font. */
export type Diagram = Grid | Gantt | Bins | AreaMap;

/** A title and a caption alone: why there is nothing to show. */
export interface Note extends Titled {
  readonly type: "note";
}

export type Figure = Chart | Table | Drawing | Diagram | Note;
