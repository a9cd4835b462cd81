// The choice between Boolean files and instance files, for every face. `tasks.ts` is the worker's side of it.
import { booleanStatistics, describeStatistics } from "../analysis/statistics";
import { UsageError } from "../base/errors";
import type { BooleanInput, Input, ParseOptions } from "../formats/input";
import { parseBoolean } from "../formats/parse";
import { readBytes } from "../formats/read";
import type { InstanceInput, ModelFlags } from "../instance/input";
import { check, type Verdict } from "../model/check";
import type { Assignment } from "../model/problem";
import { BOOLEAN_FORMATS } from "../portfolio/solver";
import { fileOfFolder, foreignFormatOf, isJson } from "./recognise";

export interface OpenOptions {
  readonly strict?: boolean;
  readonly onProgress?: Parameters<typeof readBytes>[1];
}

export interface Statistics {
  readonly json: Record<string, unknown>;
  readonly lines: Iterable<string>;
}

export function isBoolean(input: Input): input is BooleanInput {
  return BOOLEAN_FORMATS.some((format) => format === input.format);
}

export function isInstance(input: Input): input is InstanceInput {
  return !isBoolean(input);
}

export async function parseInput(bytes: Uint8Array, options: ParseOptions): Promise<Input> {
  if (isJson(options.name, bytes)) return (await import("./read-instance")).readInstance(bytes, options);
  const foreign = foreignFormatOf(options.name, bytes);
  return foreign
    ? (await import("./read-instance")).readForeign(foreign, bytes, options)
    : parseBoolean(bytes, options);
}

/** `-` is standard input. Throws an `InputError` when the file cannot be read. */
export async function openInput(path: string, { strict, onProgress }: OpenOptions = {}): Promise<Input> {
  const file = fileOfFolder(path) ?? path;
  return parseInput(await readBytes(file, onProgress), { name: path === "-" ? "<stdin>" : file, strict });
}

export async function checkAssignment(input: Input, values: Assignment): Promise<Verdict> {
  return isInstance(input) ? input.check(values) : check((input as BooleanInput).problem, values);
}

export async function statisticsOf(input: Input, flags: ModelFlags): Promise<Statistics> {
  const { sectionLines } = await import("../instance/sections");
  if (isInstance(input)) {
    const { json, sections } = input.statistics(flags);
    return { json, lines: sectionLines(sections) };
  }
  if (flags.model !== undefined || flags.k !== undefined)
    throw new UsageError("a model and K apply to instance files only");
  const json = booleanStatistics((input as BooleanInput).problem);
  return { json, lines: sectionLines([{ facts: describeStatistics(json) }]) };
}
