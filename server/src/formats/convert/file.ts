// A conversion as text, with what its reader needs to know.
import type { BooleanProblem, LinearProblem } from "../../model/problem";
import { labelsOf } from "../comments";
import type { BooleanFormat, BooleanInput } from "../input";
import { writeLp } from "../mip/write";
import { highestVariable, softWeights, type WriteOptions, writeProblem } from "../write";
import { type Converted, convertProblem } from "./convert";

export type TargetFormat = BooleanFormat | "lp";

export interface Source extends Pick<WriteOptions, "comments" | "blocks"> {
  readonly problem: BooleanProblem;
  /** The costs are those of the original file times this. */
  readonly costScale?: bigint;
  /** A name to keep for a variable, in a comment. */
  label(variable: number): string | undefined;
}

export interface Conversion {
  readonly lines: Iterable<string>;
  /** Where the new file's costs need explaining. The file has these as comments too. */
  readonly notes: readonly string[];
}

export function sourceOf(input: BooleanInput): Source {
  const labels = labelsOf(input);
  const label = (variable: number): string | undefined => {
    const name = input.variableName(variable);
    return name === `${variable}` || name === `x${variable}` ? labels.get(variable) : name;
  };
  return { problem: input.problem, label, costScale: input.program?.costScale };
}

/** The competitions' rules let no header count variables beyond the highest that occurs. */
export function convertForFile(source: BooleanProblem, format: TargetFormat): Converted {
  const { problem, offset } = convertProblem(source, format === "lp" ? "opb" : format);
  const hasEmptySum = problem.offsets.some((start, c) => start === problem.offsets[c + 1]);
  const writesX1 = problem.kind === "linear" && (hasEmptySum || problem.objective !== undefined);
  const variables = format === "lp" ? problem.variables : Math.max(highestVariable(problem), Number(writesX1));
  return { problem: { ...problem, variables }, offset };
}

/** Throws an `InputError` if the format cannot state the problem. */
export function convertFile(
  source: Source,
  format: TargetFormat,
  { headerless }: Pick<WriteOptions, "headerless"> = {},
): Conversion {
  const { variables } = source.problem;
  const { problem, offset } = convertForFile(source.problem, format);
  const maximise = source.problem.kind === "linear" && source.problem.objective?.maximise === true;
  const notes: string[] = [];
  if (offset !== 0n) {
    notes.push(
      `cost offset ${offset}: ${format.toUpperCase()} has no negative costs, so add ${offset} to each cost of this file`,
    );
  }
  if ((source.costScale ?? 1n) > 1n)
    notes.push(`the costs were multiplied by ${source.costScale} to make them integers`);
  if (maximise && format !== "lp" && format !== "cnf")
    notes.push("the original maximises: its objective is minus the cost");
  if (format === "wcnf" && softWeights(problem).sum >= 2n ** 63n - 1n)
    notes.push("the weights pass 2^63, which most MaxSAT solvers refuse");
  const added = problem.variables > variables ? [`variables above ${variables} were added by the conversion`] : [];
  const options = {
    headerless,
    comments: [...(source.comments ?? []), ...notes, ...added],
    // Only linear constraints that stay linear keep their numbers.
    blocks: format === "opb" && source.problem.kind === "linear" ? source.blocks : undefined,
    label: (v: number) => (v <= variables ? source.label(v) : undefined),
  };
  const lines =
    format === "lp" ? writeLp(problem as LinearProblem, maximise, options) : writeProblem(problem, format, options);
  return { lines, notes };
}
