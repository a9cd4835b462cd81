// What is marked in a file: the parser's findings with their fixes, and the constraints that an assignment violates.
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Range,
} from "vscode-languageserver";
import { counted } from "../base/numbers";
import type { Diagnostic as Finding, Severity } from "../formats/diagnostic";
import type { Input } from "../formats/input";
import type { View } from "./service";
import type { SourceText } from "./text";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

const MOST_VIOLATIONS = 300;

export function toDiagnostic(text: SourceText, { severity, code, message, ...span }: Finding): Diagnostic {
  return { range: text.rangeOf(span), severity: SEVERITIES[severity], code, source: "walkbench", message };
}

/** A finding about the file as a whole. */
export function aboutFile(severity: Severity, code: string, message: string): Finding {
  return { start: 0, end: 0, severity, code, message };
}

export function countsText({ error, warning }: Input["diagnostics"]["counts"]): string {
  return `${counted(error, "error")} and ${counted(warning, "warning")}`;
}

export function findingsOf({ diagnostics: { shown, counts } }: Pick<Input, "diagnostics">): Finding[] {
  const hidden = counts.error + counts.warning + counts.info - shown.length;
  if (hidden === 0) return [...shown];
  const message = `this file has ${countsText(counts)}; only the first ${shown.length} are shown`;
  return [aboutFile(counts.error > 0 ? "error" : "warning", "too-many-problems", message), ...shown];
}

export function violationsOf(
  input: Input,
  violated: readonly number[],
  explain?: (constraint: number) => string | undefined,
): Finding[] {
  const findings = violated.slice(0, MOST_VIOLATIONS).map((constraint): Finding => {
    const message = explain?.(constraint) ?? "the assignment violates this constraint";
    return { ...input.spanOf(constraint), severity: "warning", code: "violated", message };
  });
  if (violated.length <= MOST_VIOLATIONS) return findings;
  const message = `${counted(violated.length, "constraint")} are violated; only the first ${MOST_VIOLATIONS} are marked`;
  return [aboutFile("warning", "too-many-violations", message), ...findings];
}

export function quickFixes(
  { file: { uri, text }, input, diagnostics = input?.diagnostics }: View,
  range: Range,
): CodeAction[] {
  // A fix is offered anywhere on the lines of its diagnostic.
  const { start, end } = text.spanOf({
    start: { line: range.start.line, character: 0 },
    end: { line: range.end.line, character: Infinity },
  });
  const actions = new Map<string, CodeAction>();
  for (const finding of diagnostics?.shown ?? []) {
    if (finding.end < start || finding.start > end) continue;
    finding.fixes?.forEach((fix, rank) => {
      // Several findings may share one fix, as two wrong counts in a header do.
      const key = JSON.stringify(fix);
      actions.set(key, {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [...(actions.get(key)?.diagnostics ?? []), toDiagnostic(text, finding)],
        isPreferred: rank === 0,
        edit: { changes: { [uri]: text.editsOf(fix) } },
      });
    });
  }
  return [...actions.values()];
}
