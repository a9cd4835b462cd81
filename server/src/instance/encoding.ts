// Models: the ways in which a kind's instances become Boolean problems, and their answers come back.
import { InputError, UsageError } from "../base/errors";
import { grouped } from "../base/numbers";
import type { Assignment, BooleanProblem } from "../model/problem";
import { innerRun } from "../portfolio/inner-run";
import type { Run, Search } from "../portfolio/run";
import { formulaFor, type ParameterValues, searchFormula, type Solver } from "../portfolio/solver";

export interface ModelOptions {
  /** `--k`: the least number of things to achieve, in a model that asks yes or no. */
  readonly k?: number;
  /** The kind's parameters, with defaults. */
  readonly parameters: ParameterValues;
}

export interface ModelSize {
  readonly variables: number;
  readonly constraints: number;
  readonly literals: number;
}

export interface Encoding {
  readonly problem: BooleanProblem;
  /** The role of each block, by its first constraint. */
  readonly blocks: ReadonlyMap<number, string>;
  /** The instance's constraint that one of the encoding comes from, or −1: for showing weights in the file. */
  originOf?(constraint: number): number;
}

/** What a worker needs of a model. */
export interface Encoder<P = unknown> {
  readonly id: string;
  /** From formulas, without building anything. */
  size(problem: P, options: ModelOptions): ModelSize;
  encode(problem: P, options: ModelOptions): Encoding;
  /** Values of the encoding's variables, solution or not, in the kind's own layout. */
  decode(problem: P, options: ModelOptions, values: Assignment): Assignment;
}

export interface Model<J = unknown, P = unknown> extends Encoder<P> {
  readonly description: string;
  readonly format: "cnf" | "wcnf" | "opb";
  readonly needsK?: boolean;
  /** Which solver IDs the editor offers for it. By default, those that accept `format`. */
  runs?(solver: string, acceptsFormat: boolean): boolean;
  /** Comments for the top of an encoded file. */
  notes?(instance: Instance<J, P>, options: ModelOptions): readonly string[];
  /** What each variable means, from 1 on. */
  labels(instance: Instance<J, P>, options: ModelOptions): Iterable<string>;
}

/** The largest encoding that is built: with a search's own tables, a little over 2 GB. */
export const MAX_LITERALS = 60_000_000;

export function findModel<M extends { readonly id: string }>(kind: string, models: readonly M[] = [], id: string): M {
  const model = models.find((candidate) => candidate.id === id);
  if (model) return model;
  throw new UsageError(`${kind} has no model "${id}"; it has ${models.map((m) => m.id).join(", ") || "none"}`);
}

/** Throws an `InputError`, with the size, for an encoding that is too large to build. */
export function refuseIfTooLarge(id: string, { variables, constraints, literals }: ModelSize): void {
  if (Math.max(literals, constraints) <= MAX_LITERALS) return;
  throw new InputError(
    `the ${id} encoding is too large to build: ${grouped(variables)} variables, ${grouped(constraints)} constraints ` +
      `and ${grouped(literals)} literals, where the limit is ${grouped(MAX_LITERALS)} literals`,
  );
}

export function encodeWithin<P>(model: Encoder<P>, problem: P, options: ModelOptions): Encoding {
  refuseIfTooLarge(model.id, model.size(problem, options));
  return model.encode(problem, options);
}

/** Runs a general solver on an encoding whose costs and solutions are exactly those of the instance. */
export function* searchEncoded(
  { problem, originOf }: Encoding,
  decode: (values: Assignment) => Assignment,
  solver: Solver,
  run: Run,
  parameters: ParameterValues,
): Search {
  yield* innerRun(
    run,
    { target: run.options.target },
    (inner) => searchFormula(solver, formulaFor(solver, problem), inner, parameters),
    {
      improved: ({ violated, cost, values }) => {
        const decoded = decode(values());
        run.offer({ violated, cost, values: () => decoded });
      },
      originOf,
      bounded: (bound) => run.proveBound(bound),
      refuted: () => run.proveUnsatisfiable(),
    },
  );
}

/** A file without errors. */
export interface Instance<J = unknown, P = unknown> {
  /** As written, with defaults filled in. */
  readonly json: J;
  /** As built: what a worker is sent. */
  readonly problem: P;
}
