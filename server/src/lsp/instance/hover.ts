// Hovers: statistics on the `problem` field, the kind's own words on names and values, documentation on fields.
import type { Hover, Position } from "vscode-languageserver";
import { cellText, type Section, type TextCell } from "../../instance/sections";
import { escapeMarkdown } from "../wording";
import { Name } from "./names";
import type { InstanceView } from "./schema";

const MOST_ROWS = 40;

export async function hover(view: InstanceView, position: Position): Promise<Hover | undefined> {
  const { file, input, solution } = view;
  if (!input) return undefined;
  const { outline, instance, kind } = input.reading;
  const offset = file.text.offsetAt(position);
  const place = outline?.placeAt(offset) ?? { path: [] };
  const span = outline?.headOf(place);
  // Space between the members of a list or an object is about none of them.
  if (span ? offset < span.start || offset >= span.end : position.line > 0) return undefined;

  const name = Name.at(view, position);
  let sections: readonly Section[] | undefined;
  if (instance && (place.path.length === 0 || place.path[0] === "problem")) sections = input.statistics().sections;
  else if (instance && (name || !place.key)) {
    sections = kind?.hover?.(instance, (name?.places(name.rule.defined)[0] ?? place).path, solution?.values);
  }
  const value = sections ? markdownOf(sections) : await (await import("./schema")).fieldDocs(view, position);
  return value === undefined
    ? undefined
    : { contents: { kind: "markdown", value }, range: span && file.text.rangeOf(span) };
}

function markdownOf(sections: readonly Section[]): string {
  const text = (cell: TextCell): string => (typeof cell === "string" ? escapeMarkdown(cellText(cell)) : cellText(cell));
  const row = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const parts = sections.flatMap(({ title, facts, table, note }) => [
    title && `**${text(title)}**`,
    facts?.map(([label, value]) => `- ${text(label)}: ${text(value)}`).join("\n"),
    table &&
      [
        row(table.header.map(text)),
        row(table.header.map((_, c) => (typeof table.rows[0]?.[c] === "string" ? ":--" : "--:"))),
        ...table.rows.slice(0, MOST_ROWS).map((cells) => row(cells.map(text))),
      ].join("\n"),
    table && table.rows.length > MOST_ROWS && `and ${table.rows.length - MOST_ROWS} more`,
    note && text(note),
  ]);
  return parts.filter(Boolean).join("\n\n");
}
