// Formulations: the ways in which a kind's instances become Boolean problems, and their answers come back. With one, a
// kind has every general solver, export, conflicts and warm starts. Users choose one with `--model`.
import { InputError, UsageError } from "../base/errors";
import { grouped } from "../base/numbers";
import { type Term, withClauses } from "../model/builders";
import { type Assignment, type BooleanProblem, constraintCount } from "../model/problem";
import type { ParameterValues, Solver } from "../portfolio/solver";
import type { Method } from "../portfolio/task";
import type { Pin } from "../protocol/questions";
import type { Revision } from "../protocol/run";

/** A file without errors. */
export interface Instance<J = unknown, P = unknown> {
  /** As written, with defaults filled in. */
  readonly json: J;
  /** As built: what a worker is sent. */
  readonly problem: P;
  /** Those of the file's `pins` field. The problem has them too, for `pinnedIn`. */
  readonly pins?: readonly Pin[];
}

/** The pins that are written in an instance's file, as locks on an empty plan. */
export function pinnedIn(problem: unknown): Revision | undefined {
  return (problem as { readonly pinned?: Revision }).pinned;
}

export interface SearchJob {
  readonly kind: string;
  /** The ID that was asked for. */
  readonly solver: string;
  /** That solver's entry in the general registry, unless it is the kind's own. */
  readonly general?: Solver;
  /** The solver's and the kind's, checked, with defaults. */
  readonly parameters: ParameterValues;
  readonly model?: string;
  readonly revision?: Revision;
}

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

/** A solution of the encoding decodes to one of the instance that costs no more, and their optima agree. */
export interface Encoding<J = unknown> {
  readonly problem: BooleanProblem;
  /** The role of each block, by its first constraint. */
  readonly blocks?: ReadonlyMap<number, string>;
  /** The instance's constraint that one of the encoding comes from, or −1. */
  originOf(constraint: number): number;
  /** Values of the encoding's variables, solution or not, in the kind's own layout. */
  decode(bits: Assignment): Assignment;
  /** Clauses that hold just when this entry of the kind's layout has this value. */
  encodeValue(entry: number, value: number): number[][];
  /** For an entry with too many values to go through: it is `base` plus the sum of the terms. */
  sumOf?(entry: number): { readonly base: number; readonly terms: readonly Term[] };
  /** What each variable means, from 1 on. It may end before the auxiliary ones. */
  labels(json: J): Iterable<string>;
  /** What the decoded values break and cost, where the encoding can overstate that. */
  assess?(bits: Assignment): { readonly violated?: number; readonly cost: bigint };
}

export interface Formulation<J = unknown, P = unknown> {
  readonly id: string;
  readonly description: string;
  readonly format: "cnf" | "wcnf" | "opb";
  readonly needsK?: boolean;
  /** It states one stage of the problem, so only its own `method` can search it. */
  readonly partial?: boolean;
  /** A paper's model, which is written term for term unless another format is asked for. */
  readonly verbatim?: boolean;
  /** By default every general solver runs on it. */
  runs?(solver: string, acceptsFormat: boolean): boolean;
  /** Comments for the top of an encoded file. */
  notes?(instance: Instance<J, P>, options: ModelOptions): readonly string[];
  /** Without building it. */
  size(problem: P, options: ModelOptions): ModelSize;
  encode(problem: P, options: ModelOptions): Encoding<J>;
  /** For a formulation that takes more than one run of the solver on its encoding. */
  method?(problem: P, job: SearchJob): Method;
}

/** The largest encoding that is built: with a search's own tables, a little over 2 GB. */
export const MAX_LITERALS = 60_000_000;

export function findFormulation<F extends { readonly id: string }>(
  formulations: readonly F[],
  id: string,
  kind = "it",
): F {
  const found = formulations.find((candidate) => candidate.id === id);
  if (found) return found;
  throw new UsageError(`${kind} has no model "${id}"; it has ${formulations.map((f) => f.id).join(", ")}`);
}

/** Throws an `InputError`, with the size, for an encoding that is too large to build. */
export function refuseIfTooLarge(id: string, { variables, constraints, literals }: ModelSize): void {
  if (Math.max(literals, constraints) <= MAX_LITERALS) return;
  throw new InputError(
    `the ${id} encoding is too large to build: ${grouped(variables)} variables, ${grouped(constraints)} constraints ` +
      `and ${grouped(literals)} literals, where the limit is ${grouped(MAX_LITERALS)} literals`,
  );
}

/** The whole instance, with the pins in its file. */
export function encodeWithin<J, P>(formulation: Formulation<J, P>, problem: P, options: ModelOptions): Encoding<J> {
  refuseIfTooLarge(formulation.id, formulation.size(problem, options));
  const encoding = formulation.encode(problem, options);
  const { plan = [], locked = [] } = pinnedIn(problem) ?? {};
  if (locked.length === 0) return encoding;
  const count = constraintCount(encoding.problem);
  return {
    ...encoding,
    problem: withClauses(
      encoding.problem,
      locked.flatMap((entry) => encoding.encodeValue(entry, plan[entry])),
    ),
    blocks: new Map(encoding.blocks).set(count, "Pins"),
    originOf: (constraint) => (constraint < count ? encoding.originOf(constraint) : -1),
  };
}

export function encodeSolution(encoding: Encoding, values: Assignment): number[][] {
  return Array.from(values, (value, entry) => encoding.encodeValue(entry, value)).flat();
}
