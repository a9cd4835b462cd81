// Hovers: the problem's statistics on its header, and a variable's occurrences and value.
import { type Hover, MarkupKind, type Position } from "vscode-languageserver";
import { booleanStatistics, describeStatistics, occurrenceCounts } from "../../analysis/statistics";
import { counted, grouped } from "../../base/numbers";
import { labelsOf } from "../../formats/comments";
import type { Span } from "../../formats/diagnostic";
import { UNASSIGNED } from "../../model/check";
import { escapeMarkdown } from "../wording";
import { type BooleanView, occurrenceAt, take } from "./view";

/** What `walkbench encode` notes at the top of a file. */
const ENCODER_NOTE = /^[c*] (model|gamma|predicted K_c): (.{1,200})/;

export function hover(view: BooleanView, position: Position): Hover | undefined {
  const { file, input } = view;
  const show = (span: Span, value: string): Hover => {
    return { range: file.text.rangeOf(span), contents: { kind: MarkupKind.Markdown, value } };
  };
  const occurrence = occurrenceAt(view, position);
  if (occurrence) return show(occurrence, describeVariable(view, occurrence.variable));

  // In a file without a header the first line stands in for it.
  const header = input.header ?? { start: 0, end: file.text.offsetAt({ line: 0, character: Infinity }) };
  const offset = file.text.offsetAt(position);
  return offset >= header.start && offset <= header.end ? show(header, describeProblem(view)) : undefined;
}

function describeProblem({ file, input }: BooleanView): string {
  const rows = describeStatistics(booleanStatistics(input.problem));
  for (const comment of take(input.comments(), 20)) {
    const [, name, value] = ENCODER_NOTE.exec(file.text.slice(comment)) ?? [];
    if (name) rows.push([name === "gamma" ? "γ" : name[0].toUpperCase() + name.slice(1), value.trim()]);
  }
  const table = rows.map((row) => `| ${row.map(escapeMarkdown).join(" | ")} |`);
  return [`| ${input.format.toUpperCase()} | |`, "| :-- | :-- |", ...table].join("\n");
}

function describeVariable({ input, solution }: BooleanView, variable: number): string {
  const label = labelsOf(input).get(variable);
  const name = input.program?.columnOf(variable) ?? input.variableName(variable);
  const title = `**Variable ${escapeMarkdown(name)}**${label ? `: ${escapeMarkdown(label)}` : ""}`;
  const { positive, negative, objective } = occurrenceCounts(input.problem, variable);
  const signs = `${grouped(positive)} positive, ${grouped(negative)} negative`;
  const lines = [
    title,
    `${counted(positive + negative, "occurrence")}: ${signs}${objective > 0 ? "; also in the objective" : ""}`,
  ];
  if (solution) {
    const value = solution.values[variable];
    const words = input.problem.kind === "clauses" ? ["false", "true"] : ["0", "1"];
    const where = solution.verdict.valid ? "the solution" : "the assignment shown, which is not a solution";
    lines.push(
      `Value in ${where}: **${value === UNASSIGNED ? "none given" : (input.program?.valueOf(name, solution.values) ?? words[value])}**`,
    );
  }
  return lines.join("\n\n");
}
