// Questions about the solutions of a file. An entry is a Boolean variable, or one decision of an instance.

export type Setting = readonly [entry: number, value: number];

/** What a user has asked to hold, as they wrote it. An integer of an LP file takes several entries. */
export interface Pin {
  readonly text: string;
  readonly settings: readonly Setting[];
  /** It asks that they do not all hold, as `NAME!=VALUE` does. Only an explanation takes such a pin. */
  readonly denies?: boolean;
}

export interface ForcedQuestion {
  readonly ask: "forced";
  readonly pins: readonly Pin[];
  /** Only solutions that cost no more count. */
  readonly atMost?: string;
  /** A solution that counts, to start from. */
  readonly known?: ArrayLike<number>;
}

export interface SolutionsQuestion {
  readonly ask: "solutions";
  readonly pins: readonly Pin[];
  /** Solutions differ only if they do in these entries. By default, in any. */
  readonly projection?: readonly number[];
  /** Solutions that are not to come again. */
  readonly known: readonly ArrayLike<number>[];
  /** No solution costs less. */
  readonly atLeast?: string;
  readonly count: number;
}

export interface Forced {
  readonly status: "satisfiable" | "unsatisfiable" | "unknown";
  /** In every solution, and in none. For a Boolean file both have the value 1; for an LP file an entry is a column. */
  readonly always: readonly Setting[];
  readonly never: readonly Setting[];
  /** Whether nothing else is forced. What is listed is proved either way. */
  readonly complete: boolean;
}
