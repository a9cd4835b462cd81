// The CPLEX LP format, which MIP solvers read.
import { InputError } from "../../base/errors";
import { constraintCount, type LinearProblem, RELATIONS } from "../../model/problem";
import { preamble, type WriteOptions } from "../write";

const LINE_WIDTH = 100;

/**
 * Takes a problem as `convertProblem` makes it for OPB. With `maximise`, the objective is minus its cost. Throws an
 * `InputError` if a solver that works in doubles would round a number.
 */
export function writeLp(problem: LinearProblem, maximise: boolean, options: WriteOptions): Iterable<string> {
  for (const list of [problem.coefficients, problem.bounds, problem.objective?.coefficients]) {
    if (list?.wide.size)
      throw new InputError("LP solvers would round this problem's numbers, which pass 2^53; convert to opb");
  }
  return lpLines(problem, maximise, options);
}

function* lpLines(problem: LinearProblem, maximise: boolean, options: WriteOptions): Iterable<string> {
  const { variables, offsets, literals, coefficients, relations, bounds, objective } = problem;
  yield* preamble("\\", variables, options, (variable) => `x${variable} =`);
  yield maximise ? "Maximize" : "Minimize";
  const costs = objective?.coefficients.values.map((cost) => (maximise ? -cost : cost));
  yield* wrapped(" obj:", objective && costs ? terms(objective.literals, costs, 0, costs.length) : []);
  yield "Subject To";
  for (let c = 0; c < constraintCount(problem); c++) {
    const sum = terms(literals, coefficients.values, offsets[c], offsets[c + 1]);
    yield* wrapped(` c${c + 1}:`, sum, ` ${RELATIONS[relations[c]]} ${bounds.values[c]}`);
  }
  yield "Binary";
  if (variables > 0) yield* wrapped("", names(variables));
  yield "End";
}

function* terms(literals: Int32Array, coefficients: Float64Array, from: number, to: number): Iterable<string> {
  if (from === to) yield "0 x1";
  for (let i = from; i < to; i++)
    yield `${coefficients[i] < 0 ? "-" : "+"} ${Math.abs(coefficients[i])} x${literals[i]}`;
}

function* names(variables: number): Iterable<string> {
  for (let variable = 1; variable <= variables; variable++) yield `x${variable}`;
}

/** LP readers limit the length of a line. */
function* wrapped(line: string, words: Iterable<string>, ending = ""): Iterable<string> {
  for (const word of words) {
    if (line.length >= LINE_WIDTH) {
      yield line;
      line = "";
    }
    line += ` ${word}`;
  }
  yield line + ending;
}
