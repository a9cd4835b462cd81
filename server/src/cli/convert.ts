import { InputError, UsageError } from "../base/errors";
import { type Conversion, convertFile, sourceOf, type TargetFormat } from "../formats/convert/file";
import { type Input, isBoolean } from "../formats/input";
import { checkWritable } from "../formats/save";
import type { InstanceInput } from "../instance/input";
import { openShowingProgress, usable } from "./open";
import { complain, emit } from "./output";

interface Options {
  readonly to: TargetFormat;
  readonly out?: string;
  readonly force?: boolean;
  readonly strict?: boolean;
  readonly headerless?: boolean;
}

export async function run(file: string, { to, out, force, strict, headerless }: Options): Promise<number> {
  if (headerless && to !== "wcnf") throw new UsageError("--headerless goes with --to wcnf");
  if (out !== undefined && out !== "-") checkWritable(out, { force });
  const input = await openShowingProgress(file, strict);
  if (!usable(input)) return 1;
  let conversion: Conversion;
  try {
    conversion = isBoolean(input)
      ? convertFile(sourceOf(input), to, { headerless })
      : await encode(input, to, headerless);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${input.name}: ${error.message}`) : error;
  }
  await emit(conversion.lines, { out, force });
  for (const note of conversion.notes) complain(note);
  return 0;
}

async function encode(input: Input, to: TargetFormat, headerless?: boolean): Promise<Conversion> {
  if (to === "wbo") throw new UsageError("an instance is written as cnf, wcnf, opb or lp");
  return (await import("../instance/exchange")).encodeInstance(input as InstanceInput, { to, headerless });
}
