// A run as every face sees it. All of it is JSON.
import type { Details } from "./details";
import type { Recording } from "./recording";

/** An integer: a number where that is exact, else a decimal string. */
export type JsonInteger = number | string;

export type Status = "satisfiable" | "optimal" | "unsatisfiable" | "unknown";

export type ParameterValue = number | boolean | string;

export type ParameterInfo = { readonly description: string } & (
  | {
      readonly type: "number" | "integer";
      readonly default: number | "auto";
      readonly min: number;
      readonly max: number;
    }
  | { readonly type: "boolean"; readonly default: boolean }
  | { readonly type: "choice"; readonly default: string; readonly choices: readonly string[] }
);

export interface SolverInfo {
  readonly id: string;
  readonly title: string;
  readonly citation: string;
  /** Formats and instance kinds. */
  readonly accepts: readonly string[];
  readonly parameters: Readonly<Record<string, ParameterInfo>>;
}

/** What to run. The same request with a flip budget and one thread gives the same result. */
export interface RunRequest {
  readonly solver: string;
  readonly seed: number;
  /** Values as typed or as JSON; the rest take their defaults. */
  readonly parameters?: Readonly<Record<string, ParameterValue>>;
  /** The encoding of an instance. */
  readonly model?: string;
  readonly seconds?: number;
  /** Per try. */
  readonly maxFlips?: number;
  readonly maxTries?: number;
  /** Stop at this much work on each thread. A result's `work` repeats a run of one thread that the clock ended. */
  readonly maxWork?: number;
  /** Stop at this cost or below. */
  readonly target?: JsonInteger;
  /** Stop once no solution can be cheaper by more than so many per cent. */
  readonly gap?: number;
  /** For a Boolean file: literals that must hold. */
  readonly assumed?: readonly number[];
  readonly threads?: number;
  /** A new file, to which `auto` or `cdcl` writes a DRAT proof. */
  readonly proof?: string;
  /** The problem is known to have no solution: go on searching for the assignment that comes closest. */
  readonly seekClosest?: boolean;
  /** Watch the search for the curves panel. It does not change the result. */
  readonly record?: boolean;
  /** For a Boolean file: an assignment to start from, with the checker's verdict on it. */
  readonly start?: { readonly values: readonly number[]; readonly violated: number; readonly cost: JsonInteger };
  /** For an instance. Only `startReplanning` takes it. */
  readonly revision?: Revision;
}

/** A plan to change as little as possible. Entries and values are in the kind's own layout. */
export interface Revision {
  /** It may hold `OPEN` and `GONE`. */
  readonly plan: readonly number[];
  /** The entries that keep their value. */
  readonly locked: readonly number[];
  /** The least value of an entry, which keeps it out of the frozen past. */
  readonly floors: readonly (readonly [entry: number, floor: number])[];
  /** What a change costs. Without it, fewer changes come before any cost. */
  readonly price?: number;
}

/** A decision that differs from the plan, in the instance's words. */
export interface Change {
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

/** What a run from a plan adds to its result. Its status speaks of that question, not of the instance alone. */
export interface Replanning {
  /** How many decisions were kept as they were. */
  readonly locked: number;
  readonly price?: number;
  /** With a solution. */
  readonly changes?: readonly Change[];
  /** Without a price: it is proved that no solution has fewer changes. */
  readonly fewestPossible?: number;
  /** If there is no solution: the first hard rules that the plan breaks in its locked decisions. */
  readonly broken?: readonly string[];
}

/** The best assignment at one moment. It has a cost once it is a solution of a problem with an objective. */
export interface CurvePoint {
  readonly seconds: number;
  readonly flips: number;
  /** Hard constraints that it breaks. */
  readonly violated: number;
  readonly cost?: JsonInteger;
  readonly bound?: JsonInteger;
}

/** What one search of a run did, on all threads together. */
export interface MemberReport {
  /** For a member of a member, both names with a slash between. */
  readonly name: string;
  readonly threads: number;
  readonly work: number;
  readonly flips: number;
  /** How often it improved on the best solution that its thread knew, and the least cost that it reached so. */
  readonly solutions: number;
  readonly cost?: JsonInteger;
  /** The highest bound that it proved first. */
  readonly bound?: JsonInteger;
  readonly refuted?: boolean;
}

/** The state of a run so far. `violated` is 0, and there is a `cost`, only once the checker has passed a solution. */
export interface Progress {
  readonly seconds: number;
  readonly flips: number;
  /** Effort, in ticks of roughly one memory access. */
  readonly work?: number;
  readonly members?: readonly MemberReport[];
  readonly violated?: number;
  readonly cost?: JsonInteger;
  readonly bound?: JsonInteger;
  /** Improvements so far, thinned to a bounded number of points. */
  readonly curve: readonly CurvePoint[];
  readonly details?: Details;
  readonly recording?: Recording;
}

/** `solve --json` and `*.result.json`. */
export interface Result {
  readonly format: 1;
  readonly status: Status;
  readonly cost?: JsonInteger;
  readonly bound?: JsonInteger;
  readonly solver: string;
  readonly model?: string;
  readonly seed: number;
  readonly parameters: Readonly<Record<string, ParameterValue>>;
  readonly flips: number;
  readonly seconds: number;
  /** As in `Progress`. Results of external solvers and of 0.2.0 have neither. */
  readonly work?: number;
  readonly members?: readonly MemberReport[];
  readonly solution?: Record<string, unknown>;
  /** Without a solution: the assignment that came closest, and how many hard constraints it breaks. */
  readonly closest?: { readonly violated: number; readonly assignment: Record<string, unknown> };
  /** The file that was solved: its base name, and the SHA-256 of its text as UTF-8. */
  readonly input: { readonly name: string; readonly sha256: string };
  readonly curve: readonly CurvePoint[];
  readonly details?: Details;
  /** Counts that describe an instance's solution, such as an allocation's filled, broken and unfilled tasks. */
  readonly measures?: Readonly<Record<string, number>>;
  readonly replanning?: Replanning;
  /** What was assumed. The status and the bound then speak only of the solutions that have it. */
  readonly pins?: readonly string[];
  /** What was doubtful in the input, such as signs that the file was cut short. */
  readonly warnings?: readonly string[];
  /** Why the run ended early, when a worker failed. */
  readonly fault?: string;
}
