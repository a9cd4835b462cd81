// A conversion as text, with what its reader needs to know.
import type { BooleanProblem, LinearProblem } from "../../model/problem";
import { labelsOf } from "../comments";
import type { BooleanFormat, BooleanInput } from "../input";
import { writeLp } from "../lp/write";
import { softWeights, type WriteOptions, writeProblem } from "../write";
import { convertProblem } from "./convert";

export type TargetFormat = BooleanFormat | "lp";

export interface Source extends Omit<WriteOptions, "label"> {
  readonly problem: BooleanProblem;
  /** A part of every cost. */
  readonly constant?: bigint;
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
  return { problem: input.problem, label };
}

/** Throws an `InputError` if the format cannot state the problem. */
export function convertFile(source: Source, format: TargetFormat): Conversion {
  const { variables } = source.problem;
  const { problem, offset } = convertProblem(source.problem, format === "lp" ? "opb" : format, source.constant);
  const maximise = source.problem.kind === "linear" && source.problem.objective?.maximise === true;
  const notes: string[] = [];
  if (offset !== 0n) {
    notes.push(
      `cost offset ${offset}: ${format.toUpperCase()} has no negative costs, so add ${offset} to each cost of this file`,
    );
  }
  if (maximise && format !== "lp" && format !== "cnf")
    notes.push("the original maximises: its objective is minus the cost");
  if (format === "wcnf" && softWeights(problem).sum >= 2n ** 63n - 1n)
    notes.push("the weights pass 2^63, which most MaxSAT solvers refuse");
  const added = problem.variables > variables ? [`variables above ${variables} were added by the conversion`] : [];
  const options = {
    comments: [...(source.comments ?? []), ...notes, ...added],
    // Only linear constraints that stay linear keep their numbers.
    blocks: format === "opb" && source.problem.kind === "linear" ? source.blocks : undefined,
    label: (v: number) => (v <= variables ? source.label(v) : undefined),
  };
  const lines =
    format === "lp" ? writeLp(problem as LinearProblem, maximise, options) : writeProblem(problem, format, options);
  return { lines, notes };
}
