// What a kind of problem provides so that every command and editor feature works on its files.
import type { z } from "zod";
import type { Parameters, ValuesOf } from "../base/parameters";
import type { Random } from "../base/random";
import type { Verdict } from "../model/check";
import type { Assignment } from "../model/problem";
import type { Figure } from "../protocol/figures";
import type { Instance, ModelOptions } from "./formulation";
import type { Findings } from "./findings";
import type { Path } from "./json/outline";
import type { Methods } from "./methods";
import type { NameRule, Names } from "./names";
import type { Decisions } from "./plans/decisions";
import type { Section } from "./sections";
import type { Importer } from "./sheets/tables";

export interface Kind<J = unknown, P = unknown, G extends Parameters = Parameters> {
  /** Made by `instanceSchema`. Describe every field: the descriptions are the editor's documentation. */
  readonly schema: z.ZodType<J>;
  /** Gives unknown and duplicate names with their fixes, completion, definitions, references and rename. */
  readonly names: readonly NameRule[];
  /** Checks of meaning that need only the right shape. Runs even when some names are unknown. */
  inspect?(json: J, findings: Findings): void;
  /** Makes plain data (typed arrays, numbers, no functions). Runs only without errors so far, and may report more. */
  build(json: J, names: Names, findings: Findings): P;

  /** The checker: exact, and sharing no code with the search. The kind numbers its constraints as it likes. */
  check(instance: Instance<J, P>, values: Assignment): Verdict;
  /** Where a constraint stands in the file. */
  pathOf(instance: Instance<J, P>, constraint: number): Path;
  /** What a hard constraint asks, where the text at its path would not tell. */
  demand?(instance: Instance<J, P>, constraint: number): string;
  /** How the values break a hard or soft constraint, in the instance's words. */
  violation(instance: Instance<J, P>, constraint: number, values: Assignment): string;

  /** Build records keyed by users' names with `Object.fromEntries`, which is safe for `__proto__`. */
  solutionToJson(instance: Instance<J, P>, values: Assignment): Record<string, unknown>;
  /** Throws an `InputError` for unknown names or a wrong shape. What is merely invalid is for `check`. */
  solutionFromJson(instance: Instance<J, P>, solution: unknown): Assignment;
  /** The entries of an assignment, in the instance's words. */
  decisions(instance: Instance<J, P>): Decisions;
  /** The hard rules that the values break, each with the entries that are to blame. */
  blame?(instance: Instance<J, P>, values: Assignment): Blame[];
  /** Instances from spreadsheets. */
  readonly importer?: Importer;
  readonly solutionFiles?: SolutionFiles<J, P>;
  /** The plan as appointments, for calendars. Throws a `UsageError` if the instance has no dates. */
  appointments?(instance: Instance<J, P>, values: Assignment): Appointment[];
  /** What `solve` prints. */
  table(instance: Instance<J, P>, values: Assignment): readonly Section[];
  /** The solution beside the text. */
  inline(instance: Instance<J, P>, values: Assignment): Iterable<Inline>;
  /** Pictures of a solution, for the panel and the report. */
  figures?(instance: Instance<J, P>, values: Assignment): Figure[];
  /** Counts that describe a solution, for results and experiments' tables. */
  measures?(instance: Instance<J, P>, values: Assignment): Record<string, number>;

  /** For `stats`, and the hover on the `problem` field. */
  statistics(instance: Instance<J, P>, options: ModelOptions & { readonly model?: string }): KindStatistics;
  /** The hover on the value at `path`. On a use of a name, `path` is that of its definition. */
  hover?(instance: Instance<J, P>, path: Path, values?: Assignment): readonly Section[] | undefined;

  readonly generator: {
    readonly parameters: G;
    /** Throws a `UsageError` for parameters that do not go together. */
    generate(parameters: ValuesOf<G>, random: Random): object;
  };
  /** The same that the entry's `loadSearch` gives. */
  readonly methods: Methods<J, P>;
}

export interface Appointment {
  /** Whose calendar it is in. */
  readonly person: string;
  /** The same in every plan of the instance, so that a calendar program replaces the earlier one. */
  readonly key: string;
  readonly title: string;
  readonly place?: string;
  /** Local time, in minutes since 1970. */
  readonly start: number;
  readonly end: number;
  readonly allDay?: boolean;
}

export interface Blame {
  readonly text: string;
  readonly entries: readonly number[];
}

/** The solution format of a public benchmark. */
export interface SolutionFiles<J, P> {
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Nothing for a text in another format. Throws an `InputError` with the line for one that does not fit. */
  read(instance: Instance<J, P>, text: string, name: string): Assignment | undefined | Promise<Assignment | undefined>;
  write(
    instance: Instance<J, P>,
    values: Assignment,
    extension: string,
    instanceName: string,
  ): string | Promise<string>;
}

export interface Inline {
  /** The label goes after the value at this path. */
  readonly path: Path;
  readonly label: string;
  readonly tooltip?: string;
}

export interface KindStatistics {
  /** `stats --json`. */
  readonly json: { readonly variables: number; readonly constraints: number; readonly [field: string]: unknown };
  readonly sections: readonly Section[];
}

export function defineKind<J, P, G extends Parameters>(kind: Kind<J, P, G>): Kind<J, P, G> {
  return kind;
}
