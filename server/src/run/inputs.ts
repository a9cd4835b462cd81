// Opening a file of any format, for every face.
import { readdirSync } from "node:fs";
import path from "node:path";
import { booleanStatistics, describeStatistics } from "../analysis/statistics";
import { UsageError } from "../base/errors";
import type { OnParseProgress } from "../formats/collector";
import { type Input, isBoolean, type ParseOptions } from "../formats/input";
import { parseBoolean } from "../formats/parse";
import { readBytes } from "../formats/read";
import type { InstanceInput, ModelFlags } from "../instance/input";
import { formatOf, FORMATS } from "./formats";

export async function parseInput(bytes: Uint8Array, options: ParseOptions): Promise<Input> {
  const reader = await formatOf(options.name, bytes)?.load();
  return (reader?.parse ?? parseBoolean)(bytes, options);
}

/** `-` is standard input. Throws an `InputError` when the file cannot be read. */
export async function openInput(
  given: string,
  { onRead, ...options }: Omit<ParseOptions, "name"> & { onRead?: OnParseProgress } = {},
): Promise<Input> {
  const file = fileOfFolder(given) ?? given;
  return parseInput(await readBytes(file, onRead), { ...options, name: nameOf(file) });
}

export function nameOf(file: string): string {
  return file === "-" ? "<stdin>" : file;
}

/** For a problem that is a folder of files: the one that stands for it. */
export function fileOfFolder(folder: string): string | undefined {
  try {
    const name = readdirSync(folder).find((file) => FORMATS.some(({ inFolder }) => inFolder?.test(file)));
    return name === undefined ? undefined : path.join(folder, name);
  } catch {
    return undefined;
  }
}

export function isInstance(input: Input): input is InstanceInput {
  return "reading" in input;
}

export async function statisticsOf(
  input: Input,
  flags: ModelFlags,
): Promise<{ json: Record<string, unknown>; lines: Iterable<string> }> {
  const { sectionLines } = await import("../instance/sections");
  if (!isBoolean(input)) {
    const { json, sections } = (input as InstanceInput).statistics(flags);
    return { json, lines: sectionLines(sections) };
  }
  if (flags.model !== undefined || flags.k !== undefined)
    throw new UsageError("a model and K apply to instance files only");
  const json = booleanStatistics(input.problem);
  return { json, lines: sectionLines([{ facts: describeStatistics(json) }]) };
}
