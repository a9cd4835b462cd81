import { UsageError } from "../base/errors";
import { encodeInstance, type ExportFlags } from "../instance/exchange";
import type { InstanceInput } from "../instance/input";
import { isInstance } from "../run/inputs";
import { openShowingProgress, usable } from "./open";
import { complain, emit } from "./output";

export async function run(file: string, options: ExportFlags & { out?: string; force?: boolean }): Promise<number> {
  const input = await openInstance(file);
  if (!input) return 1;
  const { lines, notes } = encodeInstance(input, options);
  await emit(lines, options);
  for (const note of notes) complain(note);
  return 0;
}

/** Absent when the file has errors, which have then been printed. */
export async function openInstance(file: string): Promise<InstanceInput | undefined> {
  const input = await openShowingProgress(file);
  if (!isInstance(input)) throw new UsageError(`a model encodes an instance file, not a ${input.format} file`);
  return usable(input) ? input : undefined;
}
