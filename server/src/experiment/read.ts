// From an experiment file's bytes to its parts and their trials, or to diagnostics.
import path from "node:path";
import { InputError, UsageError } from "../base/errors";
import { grouped } from "../base/numbers";
import type { Diagnostics } from "../formats/diagnostic";
import { Findings } from "../instance/findings";
import { Outline, type Path } from "../instance/json/outline";
import { readShape } from "../instance/json/shape";
import { readJson } from "../instance/json/syntax";
import { planRun } from "../run/request";
import { type Known, readBestKnown } from "./best-known";
import { distinguished, each, labelOf, type Placed } from "./grid";
import { type InstanceSet, type InstanceSource, setsOf, sizeOf, sourcesOf } from "./instances";
import { CAN_METER_PROGRAMS } from "./meter";
import { type Context, type Method, methodsOf } from "./methods";
import { exportFor } from "./programs";
import { type Budget, type Design, MAX_RUNS, type PlotSpec, schema, type Size, type Spec } from "./schema";

/** One method on one instance. It is run once with each seed of its part. */
export interface Trial {
  readonly set: InstanceSet;
  readonly source: InstanceSource;
  readonly method: Method;
  readonly budget: Budget;
}

export interface ExperimentPart {
  readonly name?: string;
  readonly description?: string;
  readonly plots?: readonly PlotSpec[];
  readonly graphs?: boolean;
  readonly seeds: readonly number[];
  readonly trials: readonly Trial[];
  /** What is left out because its files are not there. */
  readonly missing: readonly string[];
  /** Files in its folders that are no problems. */
  readonly skipped: readonly string[];
  /** By instance, if there is a table. */
  readonly bestKnown?: ReadonlyMap<string, Known>;
  readonly compare?: readonly (readonly string[])[];
}

export interface Experiment {
  readonly file: string;
  readonly spec: Spec;
  readonly parts: readonly ExperimentPart[];
}

export interface ExperimentReading {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly diagnostics: Diagnostics;
  readonly outline: Outline;
  /** The JSON as far as it could be read, unchecked. */
  readonly value: unknown;
  /** Absent with errors. */
  readonly experiment?: Experiment;
}

export interface ReadOptions {
  readonly name: string;
  /** Where the text is saved, if it is. */
  readonly file?: string;
  readonly full?: boolean;
}

const MAX_BYTES = 2 ** 24;

/** Both sizes are checked, whichever is wanted. */
export async function readExperiment(bytes: Uint8Array, options: ReadOptions): Promise<ExperimentReading> {
  const { name, file, full } = options;
  if (bytes.length > MAX_BYTES) throw new InputError(`${name}: an experiment file may have at most 16 MB`);
  const outline = new Outline(bytes);
  const findings = new Findings((place) => outline.headOf(place));
  const value = await readJson(bytes, outline, findings);
  const spec = findings.hasErrors ? undefined : readShape(schema, value, findings);
  const context = { folder: file && path.resolve(path.dirname(file)), findings };
  const quick = spec && (await partsOf(spec, false, context));
  const large = spec && !findings.hasErrors && hasFullSize(spec) ? await partsOf(spec, true, context) : quick;
  const parts = full ? large : quick;
  const experiment = spec && parts && !findings.hasErrors ? { file: file ?? name, spec, parts } : undefined;
  return { name, bytes, outline, value, experiment, diagnostics: withoutRepeats(findings.finish()) };
}

export function hasFullSize(spec: Spec): boolean {
  return [spec, ...(spec.parts ?? [])].some(({ full }) => full);
}

export function runCount({ parts }: Pick<Experiment, "parts">): number {
  return parts.reduce((sum, { trials, seeds }) => sum + trials.length * seeds.length, 0);
}

/** What several parts share is looked at once for each. */
function withoutRepeats({ shown, counts }: Diagnostics): Diagnostics {
  const unique = new Set(new Map(shown.map((one) => [`${one.start} ${one.message}`, one])).values());
  const left = { ...counts };
  for (const one of shown) if (!unique.has(one)) left[one.severity]--;
  return { shown: [...unique], counts: left };
}

async function partsOf(spec: Spec, full: boolean, context: Context): Promise<ExperimentPart[]> {
  const parts: ExperimentPart[] = [];
  const top = { value: spec, path: [] };
  for (const own of spec.parts ? each(spec.parts, ["parts"]) : [top]) {
    const { name, description, plots = spec.plots, graphs = spec.graphs }: Design & { name?: string } = own.value;
    if (parts.some((other) => other.name === name)) {
      context.findings.error("duplicate-name", [...own.path, "name"], "another part has this name");
    }
    const layers = (own === top ? [top] : [top, own]).flatMap(({ value, path }): Placed<Size>[] => [
      { value, path },
      ...(full && value.full ? [{ value: value.full, path: [...path, "full"] }] : []),
    ]);
    const work = await workOf(layers, own.path, MAX_RUNS - runCount({ parts }), context);
    for (const { value, path } of context.findings.hasErrors ? [] : each(own.value.plots, [...own.path, "plots"])) {
      const sweeps = new Set(work.trials.flatMap(({ set, method }) => Object.keys({ ...set.swept, ...method.swept })));
      if (work.trials.length === 0 || sweeps.has(value.sweep)) continue;
      const place = { path: [...path, "sweep"] };
      context.findings.unknown("unknown-parameter", place, "swept parameter", value.sweep, [...sweeps], true);
    }
    const holder = (field: keyof Design): Placed<Design> => (own.value[field] === undefined ? top : own);
    const compare = pairsOf(holder("compare"), holder("compare") === own, work.trials, context.findings);
    const { value, path } = holder("bestKnown");
    const table = value.bestKnown === undefined ? undefined : { value: value.bestKnown, path: [...path, "bestKnown"] };
    const bestKnown = table && (await readBestKnown(table, new Set(work.trials.map(({ source }) => source)), context));
    parts.push({ name, description, plots, graphs, compare, bestKnown, ...work });
  }
  return parts;
}

/** A part that inherits its pairs need not have all their solvers. */
function pairsOf(
  { value: { compare }, path }: Placed<Design>,
  own: boolean,
  trials: readonly Trial[],
  findings: Findings,
): ExperimentPart["compare"] {
  const labels = [...new Set([...new Set(trials.map(({ method }) => method))].map((method) => labelOf(method)))];
  for (const pair of own && labels.length > 0 ? each(compare, [...path, "compare"]) : []) {
    for (const { value, path } of each(pair.value, pair.path)) {
      if (!labels.includes(value)) findings.unknown("unknown-solver", { path }, "solver", value, labels, true);
    }
  }
  const pairs = compare?.filter((pair) => pair.every((label) => labels.includes(label)));
  return pairs?.length ? pairs : undefined;
}

/** Later layers override earlier ones. `room` is how many runs there may still be. */
async function workOf(
  layers: readonly Placed<Size>[],
  at: Path,
  room: number,
  context: Context,
): Promise<Pick<ExperimentPart, "seeds" | "trials" | "missing" | "skipped">> {
  const { findings } = context;
  const holder = (field: keyof Size): Placed<Size> =>
    layers.findLast(({ value }) => value[field] !== undefined) ?? layers[0];
  const list = <F extends "instances" | "solvers" | "models">(field: F): Placed<NonNullable<Size[F]>[number]>[] =>
    each<NonNullable<Size[F]>[number]>(holder(field).value[field], [...holder(field).path, field]);
  const given = holder("seeds").value.seeds ?? 1;
  const seeds = typeof given === "number" ? Array.from({ length: given }, (_, i) => i + 1) : [...new Set(given)];
  const shared = await methodsOf(list("solvers"), list("models"), context);
  if (list("instances").length === 0) findings.error("missing-field", at, 'the field "instances" is missing');

  const sets: (InstanceSet & { methods: readonly Method[]; budget: Budget })[] = [];
  for (const entry of list("instances")) {
    const own = typeof entry.value === "string" ? {} : entry.value;
    const solvers = each(own.solvers, [...entry.path, "solvers"]);
    if (!own.solvers && list("solvers").length === 0)
      findings.error("missing-field", at, 'the field "solvers" is missing');
    const methods = own.solvers ? await methodsOf(solvers, list("models"), context) : shared;
    const budget: Budget = Object.assign({}, ...layers.map(({ value }) => value.budget), own.budget);
    const found = await setsOf(entry, holder("count").value.count ?? 1, context);
    if (!findings.hasErrors) checkFit(methods, budget, own.generate, entry.path, at, findings);
    for (const set of found) {
      room -= sizeOf(set) * methods.length * seeds.length;
      if (room >= 0) sets.push({ ...set, methods, budget });
    }
    if (room < 0) findings.error("too-many-runs", at, `an experiment may have at most ${grouped(MAX_RUNS)} runs`);
  }

  const named = findings.hasErrors ? [] : distinguished(sets, ({ generator }) => generator?.set ?? {});
  const trials = named.flatMap(({ methods, budget, ...set }) =>
    sourcesOf(set).flatMap((source) =>
      methods.map((method) => ({ set, source, method, budget: { ...budget, ...method.budget } })),
    ),
  );
  const skipped = [...new Set(sets.flatMap((set) => set.skipped ?? []))];
  return { seeds, trials, skipped, missing: sets.flatMap(({ missing }) => missing ?? []) };
}

/** Every run must come to an end. Whether a solver takes a file is known only once that is read. */
function checkFit(
  methods: readonly Method[],
  outer: Budget,
  kind: string | undefined,
  entry: Path,
  part: Path,
  findings: Findings,
): void {
  for (const { solver, model, parameters, external, budget, family } of methods) {
    const { seconds, maxFlips, megabytes } = { ...outer, ...budget };
    if (seconds === undefined && maxFlips === undefined) {
      return findings.error("missing-field", part, 'every run needs a "budget" with "maxFlips" or "seconds"');
    }
    if (seconds === undefined && external) {
      findings.warning("no-time-limit", part, `${family} knows no flip limit, so only "seconds" would stop it`);
    }
    if (megabytes !== undefined && external && !CAN_METER_PROGRAMS) {
      findings.warning("no-memory-limit", part, `the memory of ${family} can be limited only on Linux`);
    }
    try {
      if (kind && external) exportFor(external, kind, model);
      else if (kind) planRun({ solver, parameters, seed: 1 }, kind);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return findings.error("bad-value", [...entry, "generate"], error.message);
    }
  }
}
