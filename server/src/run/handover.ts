// The text that an external solver gets. Solvers refuse much that we read, so it is written afresh, in strict form.
import { readAnswer } from "../formats/answer";
import { convertFile, convertForFile, sourceOf } from "../formats/convert/file";
import { type BooleanInput, type Input, isBoolean } from "../formats/input";
import { chunksOf } from "../formats/save";
import { solutionToJson } from "../formats/solution";
import { writeProblem } from "../formats/write";
import { integerToJson } from "../model/integers";

export interface Handover {
  /** The forms to try, in this order, until the solver takes one. */
  readonly texts: readonly (() => Uint8Array | Iterable<string>)[];
  /** The input as the solver knows it, for reading its `o` lines. */
  readonly seen: Input;
  /** The solver's answer as an answer to the input. Throws an `InputError` if it is none. */
  restore(answer: string, solver: string): string;
}

/** With `asWritten`, the solver gets files from elsewhere, and answers in the input's own terms. */
export function handoverOf(input: Input, asWritten = false): Handover {
  const direct = (...texts: Handover["texts"]): Handover => ({ texts, seen: input, restore: (answer) => answer });
  if (asWritten || !isBoolean(input)) return direct(() => input.bytes);
  if (input.program) return direct(() => chunksOf(convertFile(sourceOf(input), "opb").lines));
  const { format, problem, header } = input;
  if (format === "cnf") return direct(() => chunksOf(writeProblem(problem, format)));
  if (format !== "wcnf") return renumbered(input);
  // Some solvers know only the form of 2022, and others only the one with a header. The file's own comes first.
  const form = (headerless: boolean) => () => chunksOf(writeProblem(problem, format, { headerless }));
  return direct(form(!header), form(!!header));
}

/** Variables become x1, x2 and so on, the objective is minimised, and products and != get variables of their own. */
function renumbered(input: BooleanInput): Handover {
  const { format } = input;
  const { problem } = convertForFile(input.problem, format);
  const variables = Math.max(problem.variables, input.problem.variables);
  const seen: BooleanInput = {
    ...input,
    problem: { ...problem, variables },
    displayCost: (cost) => cost,
    variableName: (variable) => `x${variable}`,
    variableNamed: (name) =>
      /^x[1-9]\d*$/.test(name) && Number(name.slice(1)) <= variables ? Number(name.slice(1)) : 0,
  };
  function restore(answer: string, solver: string): string {
    const { status, costs, values } = readAnswer(seen, Buffer.from(answer), solver);
    // A soft constraint that became several may be paid for although it holds, so that cost is no claim.
    const isExact = format === "opb" || problem.offsets.length === input.problem.offsets.length;
    const cost = isExact ? costs.map(integerToJson).at(-1) : undefined;
    const claim = values ? status : (status ?? "unknown");
    return JSON.stringify({ status: claim, cost, solution: values && solutionToJson(input, values, false) });
  }
  return { texts: [() => chunksOf(writeProblem(problem, format))], seen, restore };
}
