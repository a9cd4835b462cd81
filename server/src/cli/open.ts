// Opening the file that a command works on.
import type { Input } from "../formats/input";
import { diagnosticLines } from "../formats/positions";
import { condensed } from "../formats/reporter";
import { openInput } from "../run/inputs";
import { showProgress } from "./output";

const DIAGNOSTICS_PRINTED = 10;

export function openShowingProgress(file: string, strict?: boolean): Promise<Input> {
  const percent = (fraction: number): string => `${Math.round(100 * fraction)}%`;
  return openInput(file, {
    strict,
    onRead: (bytes, fraction) =>
      showProgress(`read ${Math.round(bytes / 1e6)} MB${fraction === undefined ? "" : ` (${percent(fraction)})`}`),
    onProgress: (fraction) => showProgress(`checked ${percent(fraction)}`),
  }).finally(showProgress);
}

/** Puts a file's errors, or else its warnings, on standard error. Says whether the file can be used. */
export function usable({ name, bytes, diagnostics: all }: Pick<Input, "name" | "bytes" | "diagnostics">): boolean {
  const diagnostics = condensed(all);
  const { counts } = diagnostics;
  const severity = counts.error > 0 ? "error" : "warning";
  const shown = diagnostics.shown.filter((diagnostic) => diagnostic.severity === severity);
  // One of each kind comes first, so that a hundred of one do not hide another.
  const isFirst = (code: string, i: number): boolean => shown.findIndex((other) => other.code === code) === i;
  let spare = DIAGNOSTICS_PRINTED - new Set(shown.map(({ code }) => code)).size;
  const chosen = shown.filter(({ code }, i) => isFirst(code, i) || spare-- > 0);
  const totals = { ...counts, info: 0 };
  for (const line of diagnosticLines({ name, bytes, diagnostics: { shown: chosen, counts: totals } })) {
    process.stderr.write(`${line}\n`);
  }
  return counts.error === 0;
}
