import { UsageError } from "../base/errors";
import { encodeInstance, type ExportFlags } from "../instance/exchange";
import { isInstance } from "../run/inputs";
import { openShowingProgress, usable } from "./open";
import { complain, emit } from "./output";

export async function run(file: string, options: ExportFlags & { out?: string; force?: boolean }): Promise<number> {
  const input = await openShowingProgress(file);
  if (!usable(input)) return 1;
  if (!isInstance(input))
    throw new UsageError(`a model encodes an instance file; 'walkbench convert' rewrites this one`);
  const { lines, notes } = encodeInstance(input, options);
  await emit(lines, options);
  for (const note of notes) complain(note);
  return 0;
}
