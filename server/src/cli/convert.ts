import { InputError } from "../base/errors";
import { type Conversion, convertFile, type Source, sourceOf, type TargetFormat } from "../formats/convert/file";
import { isBoolean } from "../formats/input";
import { readLp } from "../formats/lp/read";
import { checkWritable } from "../formats/save";
import { formatOf } from "../run/formats";
import { nameOf } from "../run/inputs";
import { openShowingProgress, usable } from "./open";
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
  const source = await readSource(file, strict);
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

async function readSource(file: string, strict?: boolean): Promise<Source | undefined> {
  const input = await openShowingProgress(file, strict);
  const { name, bytes } = input;
  if (formatOf(name, bytes)?.id === "lp") return readLp(bytes, name);
  if (!isBoolean(input))
    throw new InputError(`${name} is an instance file; 'walkbench encode' writes it as CNF, WCNF, OPB or LP`);
  return usable(input) ? sourceOf(input) : undefined;
}
