import type { Verdict } from "../model/check";
import type { Assignment, BooleanProblem } from "../model/problem";
import type { Figure } from "../protocol/figures";
import type { Diagnostics, Span } from "./diagnostic";

export type BooleanFormat = "cnf" | "wcnf" | "opb" | "wbo";

export interface ParseOptions {
  /** The file's name or path, for messages and as a hint at the format. */
  readonly name: string;
  /** Apply the competitions' rules: what solvers commonly let pass is an error. */
  readonly strict?: boolean;
  /** Told now and then what share of a large text has been parsed. */
  readonly onProgress?: (fraction: number) => void;
}

/** A parsed file as the commands see it, whatever its format. */
export interface Input<P = unknown> {
  /** A Boolean format or an instance kind: what a solver's `accepts` lists. */
  readonly format: string;
  readonly name: string;
  /** The text that spans point into, as UTF-8. */
  readonly bytes: Uint8Array;
  readonly diagnostics: Diagnostics;
  /** Plain data that a worker can be sent. With errors it is only what could be read: never solve that. */
  readonly problem: P;
  /** Doubts to state beside any answer, such as that the file may be cut short. */
  readonly caveats?: readonly string[];
  /** The checker. */
  check(values: Assignment): Verdict;
  /** How the values break a constraint, in the file's words. */
  violation(constraint: number, values: Assignment): string;
  /** Where a constraint stands in the text. */
  spanOf(constraint: number): Span;
  /** The `solution` field of a result. */
  solutionToJson(values: Assignment): Record<string, unknown>;
  /** The reverse. Throws an `InputError` when the solution does not fit this input. */
  solutionFromJson(solution: unknown): Assignment;
  /** What `solve` prints after the status: `v` lines in the format's dialect, or a table. */
  solutionLines(values: Assignment): Iterable<string>;
  /** A cost in the file's own units, for `o` lines. It is a string if it has decimals. */
  displayCost(cost: bigint): bigint | string;
  /** Numbers that describe a solution, for results and experiments' tables. */
  measuresOf?(values: Assignment): Record<string, number> | undefined;
  /** Pictures of an assignment, for the panel's Solution tab. It may break constraints. */
  figuresOf?(values: Assignment): readonly Figure[];
}

/** A variable's place in the text. The span takes in its `-` or `~`. */
export interface Occurrence extends Span {
  readonly variable: number;
  readonly negated: boolean;
  /** -1 in the objective. */
  readonly constraint: number;
}

export interface BooleanInput extends Input<BooleanProblem> {
  readonly format: BooleanFormat;
  /** A configuration file such as `my.cnf`, which an editor should leave alone. */
  readonly foreign?: boolean;
  /** Whether the text itself is in `format`. Otherwise it is only solved as that. */
  readonly native?: boolean;
  /** For an LP or MPS file. */
  readonly program?: ProgramView;
  readonly caveats: readonly string[];
  /** The `p` line or the count line. */
  readonly header?: Span;
  readonly objectiveSpan?: Span;
  /** The variable as the file writes it: `7`, `x7` or `flow_a`. */
  variableName(variable: number): string;
  /** The reverse; 0 if there is no such variable. */
  variableNamed(name: string): number;
  /** The occurrences that overlap or touch a span, in file order. */
  occurrencesIn(span: Span): Iterable<Occurrence>;
  occurrencesOf(variable: number): Iterable<Occurrence>;
  constraintAt(offset: number): number | undefined;
  /** The constraints that overlap or touch a span: from `first` up to, not including, `end`. */
  constraintsIn(span: Span): [first: number, end: number];
  comments(): Iterable<Span>;
}

/** An integer program's own variables (its columns) and units, of which `problem` holds only binary digits and multiples. */
export interface ProgramView {
  /** Costs are the objective's values times this. */
  readonly costScale: bigint;
  /** How many variables the columns have between them. */
  readonly digits: number;
  /** In the order of their variables. */
  columns(): readonly ProgramColumn[];
  /** The name of the column that a variable is a digit of. */
  columnOf(variable: number): string;
  hasColumn(name: string): boolean;
  valueOf(column: string, values: Assignment): string | undefined;
  /** Throws an `InputError` if a name is no column's, or the column cannot take the value. */
  assignment(given: Iterable<readonly [name: string, value: string]>, othersAreZero: boolean): Assignment;
  /** A value of either side of a constraint. */
  inFileUnits(constraint: number, side: bigint): string;
  distanceInFileUnits(constraint: number, distance: bigint): string;
  /** The cost that is nearest to a value of the objective. */
  costOf(objective: string): bigint | undefined;
}

/** Its value rises with the sum of its terms. */
export interface ProgramColumn {
  readonly name: string;
  readonly terms: readonly (readonly [weight: bigint, variable: number])[];
  /** If the terms are its own binary digits, lowest first: its bounds leave the sums from 0 to one less than this. */
  readonly count?: bigint;
  /** Its value at a sum. */
  text(sum: number): string;
}

export function isBoolean(input: Input): input is BooleanInput {
  return "variableNamed" in input;
}
