// Opening the file that a command works on.
import type { Input } from "../formats/input";
import { diagnosticLines } from "../formats/positions";
import { readBytes } from "../formats/read";
import { parseInput } from "../run/inputs";
import { fileOfFolder } from "../run/recognise";
import { showProgress } from "./output";

const DIAGNOSTICS_PRINTED = 10;

export function readShowingProgress(file: string): Promise<Uint8Array> {
  return readBytes(fileOfFolder(file) ?? file, (bytes, fraction) => {
    showProgress(
      `read ${Math.round(bytes / 1e6)} MB${fraction === undefined ? "" : ` (${Math.round(100 * fraction)}%)`}`,
    );
  }).finally(showProgress);
}

export function nameOf(file: string): string {
  return file === "-" ? "<stdin>" : (fileOfFolder(file) ?? file);
}

export async function openShowingProgress(file: string, strict?: boolean): Promise<Input> {
  return parseShowingProgress(await readShowingProgress(file), nameOf(file), strict);
}

export function parseShowingProgress(bytes: Uint8Array, name: string, strict?: boolean): Promise<Input> {
  const onProgress = (fraction: number): void => showProgress(`checked ${Math.round(100 * fraction)}%`);
  return parseInput(bytes, { name, strict, onProgress }).finally(showProgress);
}

/** Puts a file's errors, or else its warnings, on standard error. Says whether the file can be used. */
export function usable({ name, bytes, diagnostics }: Pick<Input, "name" | "bytes" | "diagnostics">): boolean {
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
