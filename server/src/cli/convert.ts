import { InputError } from "../base/errors";
import { type Conversion, convertFile, type Source, sourceOf, type TargetFormat } from "../formats/convert/file";
import { isLp } from "../formats/detect";
import { readLp } from "../formats/lp/read";
import { checkWritable } from "../formats/save";
import { isBoolean } from "../run/inputs";
import { nameOf, parseShowingProgress, readShowingProgress, usable } from "./open";
import { complain, emit } from "./output";

interface Options {
  readonly to: TargetFormat;
  readonly out?: string;
  readonly force?: boolean;
  readonly strict?: boolean;
}

export async function run(file: string, { to, out, force, strict }: Options): Promise<number> {
  if (out !== undefined && out !== "-") checkWritable(out, { force });
  const name = nameOf(file);
  const source = await readSource(await readShowingProgress(file), name, strict);
  if (!source) return 1;
  let conversion: Conversion;
  try {
    conversion = convertFile(source, to);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
  await emit(conversion.lines, { out, force });
  for (const note of conversion.notes) complain(note);
  return 0;
}

async function readSource(bytes: Uint8Array, name: string, strict?: boolean): Promise<Source | undefined> {
  if (isLp(bytes, name)) return readLp(bytes, name);
  const input = await parseShowingProgress(bytes, name, strict);
  if (!isBoolean(input))
    throw new InputError(`${name} is an instance file; 'walkbench encode' writes it as CNF, WCNF or OPB`);
  return usable(input) ? sourceOf(input) : undefined;
}
