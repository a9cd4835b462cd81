import { UsageError } from "../base/errors";
import { chooseEncoding, type ChosenEncoding, encodedLines } from "../instance/exchange";
import type { ModelFlags } from "../instance/input";
import { isInstance } from "../run/inputs";
import { openShowingProgress, usable } from "./open";
import { emit } from "./output";

export async function run(file: string, options: ModelFlags & { out?: string; force?: boolean }): Promise<number> {
  const chosen = await openEncoding(file, options);
  if (!chosen) return 1;
  await emit(encodedLines(chosen), options);
  return 0;
}

/** Absent when the file has errors, which have then been printed. */
export async function openEncoding(file: string, flags: ModelFlags): Promise<ChosenEncoding | undefined> {
  const input = await openShowingProgress(file);
  if (!isInstance(input)) throw new UsageError(`a model encodes an instance file, not a ${input.format} file`);
  return usable(input) ? chooseEncoding(input, flags) : undefined;
}
