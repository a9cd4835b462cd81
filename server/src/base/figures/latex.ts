// Tables and pictures for \input into a paper. A table needs the package booktabs, and a picture needs tikz.
import type { Colour, Figure, Point, Shape, Table } from "../../protocol/figures";
import { total } from "../statistics";
import type { Picture } from "./svg";
import { cellText, isNumeric } from "./table";
import { paint, PRINT } from "./theme";

/** A chart of 560 pixels then fits the 345 points of an article's line. */
const POINTS_PER_PIXEL = 0.6;

/** Of that line, in \footnotesize. */
const LETTERS_A_LINE = 80;
const LETTERS_BETWEEN = 3;

const SIGNS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  '"': "\\texttt{\\char34}",
  "−": "$-$",
  "–": "--",
  "—": "---",
  "…": "\\ldots{}",
  "“": "``",
  "”": "''",
  "∞": "$\\infty$",
  "×": "$\\times$",
  μ: "$\\mu$",
  γ: "$\\gamma$",
  ß: "\\ss{}",
  ø: "\\o{}",
  ł: "\\l{}",
};
const ACCENTS: Readonly<Record<string, string>> = {
  "\u0300": "`",
  "\u0301": "'",
  "\u0302": "^",
  "\u0303": "~",
  "\u0308": '"',
  "\u030a": "r",
  "\u030c": "v",
  "\u0327": "c",
};

/** Text that stays text, in ASCII, so that every engine takes it. A letter that has no such form shows its code point. */
export function latexText(text: string): string {
  return text
    .normalize("NFD")
    .replace(/([A-Za-z])(\p{M})|-(?=-)|[^\w ,.:;()/+=@'-]|_/gu, (sign, letter?: string, mark = "") => {
      if (letter) return Object.hasOwn(ACCENTS, mark) ? `\\${ACCENTS[mark]}{${letter}}` : letter;
      if (Object.hasOwn(SIGNS, sign)) return SIGNS[sign];
      if (/[#$%&_{}]/.test(sign)) return `\\${sign}`;
      if (/[<>|]/.test(sign)) return `$${sign}$`;
      // In braces these form no ligature, and are no argument to the line break before them.
      if (/[-[\]*!?`]/.test(sign)) return `{${sign}}`;
      return /\s/.test(sign) ? " " : `U+${sign.codePointAt(0)?.toString(16).toUpperCase()}`;
    });
}

/** A comment for each, to copy into \caption. */
function heading({ title, caption }: Figure, needs: string): string[] {
  return [`Needs \\usepackage{${needs}}.`, latexText(title), ...(caption ? [latexText(caption)] : [])].map(
    (line) => `% ${line}`,
  );
}

/** A table that is wider than the line is set in blocks, one below the other. Each repeats the columns that name its rows. */
export function latexTable(table: Table): string {
  const lines = [table.columns, ...table.rows.map((row) => row.map(cellText))];
  const widthOf = (columns: readonly number[]): number =>
    total(columns.map((column) => LETTERS_BETWEEN + Math.max(...lines.map((line) => line[column].length))));
  const all = [...table.columns.keys()];
  const names = all.slice(
    0,
    Math.max(
      0,
      all.findIndex((column) => isNumeric(table, column)),
    ),
  );
  const blocks = [[...names]];
  for (const column of all.slice(names.length)) {
    const last = blocks[blocks.length - 1];
    if (last.length === names.length || widthOf([...last, column]) <= LETTERS_A_LINE) last.push(column);
    else blocks.push([...names, column]);
  }
  const tabulars = blocks.map((columns) => {
    const [header, ...rows] = lines.map(
      (line) => `${columns.map((column) => latexText(line[column])).join(" & ")} \\\\`,
    );
    const begin = `\\begin{tabular}{${columns.map((column) => (isNumeric(table, column) ? "r" : "l")).join("")}}`;
    return [begin, "\\toprule", header, "\\midrule", ...rows, "\\bottomrule", "\\end{tabular}"].join("\n");
  });
  return `${heading(table, "booktabs").join("\n")}\n{\\footnotesize\n${tabulars.join("\n\\par\\medskip\\noindent\n")}}%\n`;
}

const round = (value: number): number => Math.round(100 * value) / 100;
const length = (pixels: number): string => `${round(pixels * POINTS_PER_PIXEL)}pt`;
const place = ([x, y]: Point): string => `(${round(x)},${round(y)})`;
const colourName = (colour: Colour): string => `wb${paint(PRINT, colour).slice(1)}`;

/** Text is set in the paper's own font. */
export function tikzPicture({ width, height, shapes }: Picture, figure: Figure): string {
  const colours = new Set(shapes.flatMap(({ fill, stroke }) => [fill ?? "ink", stroke ?? "ink"]).map(colourName));
  return [
    ...heading(figure, "tikz"),
    `\\begin{tikzpicture}[x=${length(1)}, y=${length(-1)}, line join=round, inner sep=0pt]`,
    ...[...colours].map((name) => `\\definecolor{${name}}{HTML}{${name.slice(2).toUpperCase()}}`),
    `\\useasboundingbox (0,0) rectangle ${place([width, height])};`,
    ...shapes.map(commandOf),
    "\\end{tikzpicture}%\n",
  ].join("\n");
}

function commandOf(shape: Shape): string {
  const { fill, stroke, strokeWidth = 1, dash = [], opacity } = shape;
  if (shape.type === "text") {
    const { at, text, anchor = "start", size = PRINT.fontSize, upright } = shape;
    const side = { start: "mid west", middle: "mid", end: "mid east" }[anchor];
    const font = `font=\\fontsize{${Math.round(size * POINTS_PER_PIXEL)}}{${Math.round(size)}}\\selectfont`;
    const options = [`anchor=${side}`, `text=${colourName(fill ?? "ink")}`, font, ...(upright ? ["rotate=90"] : [])];
    return `\\node[${options.join(", ")}] at ${place(at)} {${latexText(text)}};`;
  }
  const options = [
    fill !== undefined && `fill=${colourName(fill)}`,
    opacity !== undefined && `fill opacity=${opacity}`,
    stroke !== undefined && `draw=${colourName(stroke)}, line width=${length(strokeWidth)}`,
    dash.length > 0 && `dash pattern=${dash.map((one, i) => `${i % 2 ? "off" : "on"} ${length(one)}`).join(" ")}`,
  ];
  return `\\path[${options.filter(Boolean).join(", ")}] ${outlineOf(shape)};`;
}

function outlineOf(shape: Exclude<Shape, { type: "text" }>): string {
  if ("points" in shape)
    return [...shape.points.map(place), ...(shape.type === "polygon" ? ["cycle"] : [])].join(" -- ");
  if (shape.type === "circle") return `${place(shape.at)} circle[radius=${length(shape.radius)}]`;
  return `${place(shape.at)} rectangle +${place([shape.width, shape.height])}`;
}
