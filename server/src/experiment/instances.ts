// From one entry of an experiment's `instances` to files and generated instances, and from those to an `Input`.
import path from "node:path";
import { InputError } from "../base/errors";
import { quoted } from "../base/words";
import type { Input } from "../formats/input";
import { diagnosticLines } from "../formats/positions";
import type { Path } from "../instance/json/outline";
import { findKind, KINDS } from "../kinds";
import type { ParameterValues } from "../portfolio/solver";
import { generateInstance } from "../run/generate";
import { openInput, parseInput } from "../run/inputs";
import { filesOf } from "./files";
import { checkGrid, each, type Level, type Placed, pointsOf, settingsText } from "./grid";
import type { Context } from "./methods";
import type { InstanceEntry } from "./schema";

/** How to get one instance. */
export type InstanceSource = { readonly name: string } & (
  { readonly file: string } | { readonly kind: string; readonly set: ParameterValues; readonly seed: number }
);

/** Instances whose runs are summed up together. */
export interface InstanceSet extends Level {
  readonly files?: readonly InstanceSource[];
  readonly generator?: { readonly kind: string; readonly set: ParameterValues; readonly count: number };
  /** What was not found, and where to get it. */
  readonly missing?: string;
  /** The names of what was found, but is no problem. */
  readonly skipped?: readonly string[];
}

export async function setsOf(
  { value, path: at }: Placed<string | InstanceEntry>,
  defaultCount: number,
  context: Context,
): Promise<InstanceSet[]> {
  if (typeof value === "string") return [await fileSet([{ value, path: at }], {}, context)];
  const { files, generate, set, count } = value;
  if ((files === undefined) === (generate === undefined)) {
    context.findings.error("bad-value", at, 'a set of instances needs either "files" or "generate"');
    return [];
  }
  if (generate !== undefined) return generatedSets(generate, { count: defaultCount, ...value }, at, context);
  if (set || count) context.findings.error("bad-value", at, '"set" and "count" go with "generate", not with "files"');
  return [await fileSet(each(files, [...at, "files"]), value, context)];
}

async function generatedSets(
  kind: string,
  { name = kind, set, count = 1 }: InstanceEntry,
  at: Path,
  { findings }: Context,
): Promise<InstanceSet[]> {
  const generator = (await findKind(kind)?.load())?.kind.generator;
  const ids = KINDS.map(({ id }) => id);
  if (generator) checkGrid(set, [...at, "set"], kind, generator.parameters, findings);
  else findings.unknown("unknown-problem", { path: [...at, "generate"] }, "kind", kind, ids, true);
  const points = pointsOf(set, [...at, "set"], findings);
  return points.map(({ values, swept }) => ({ family: name, swept, generator: { kind, set: values, count } }));
}

async function fileSet(
  patterns: readonly Placed<string>[],
  { name, source }: InstanceEntry,
  { folder, findings }: Context,
): Promise<InstanceSet> {
  const family = name ?? patterns.map(({ value }) => value).join(", ");
  if (folder === undefined) return { family, swept: {} };
  const found = new Set<string>();
  const skipped: string[] = [];
  const nameOf = (file: string): string => path.relative(folder, file).replaceAll(path.sep, "/");
  let missing: string | undefined;
  for (const { value: pattern, path: at } of patterns) {
    const { problems, others } = await filesOf(pattern, folder);
    for (const file of problems) found.add(file);
    for (const file of others) skipped.push(nameOf(file));
    if (problems.length > 0) continue;
    const message = `no ${others.length > 0 ? "problem " : ""}file matches ${quoted(pattern)}`;
    if (source === undefined) findings.error("no-files", at, `${message}; paths are relative to this file`);
    else findings.warning("no-files", at, (missing = `${message}, so it is left out. To get it: ${source}`));
  }
  return { family, swept: {}, files: [...found].map((file) => ({ file, name: nameOf(file) })), missing, skipped };
}

export function sizeOf({ files, generator }: InstanceSet): number {
  return generator?.count ?? files?.length ?? 0;
}

export function sourcesOf({ files = [], generator }: InstanceSet): readonly InstanceSource[] {
  if (!generator) return files;
  const { kind, set, count } = generator;
  return Array.from({ length: count }, (_, i) => {
    return { name: `${kind} ${settingsText({ ...set, seed: i + 1 })}`, kind, set, seed: i + 1 };
  });
}

/** Throws an `InputError` with the place of the first error, if there is one. */
export async function openSource(source: InstanceSource): Promise<Input> {
  const input =
    "file" in source
      ? await openInput(source.file)
      : await parseInput(Buffer.from(JSON.stringify(await generateInstance(source.kind, source.set, source.seed))), {
          name: `${source.kind}.instance.json`,
        });
  const { shown, counts } = input.diagnostics;
  if (counts.error === 0) return input;
  const errors = shown.filter(({ severity }) => severity === "error");
  const { name } = source;
  throw new InputError(diagnosticLines({ name, bytes: input.bytes, diagnostics: { shown: errors, counts } })[0]);
}
