// An assignment as `v` lines, as the `solution` of a result, and against a constraint that it breaks.
import { InputError } from "../base/errors";
import { leftSide, UNASSIGNED } from "../model/check";
import type { Assignment } from "../model/problem";
import { labelsOf } from "./comments";
import type { BooleanInput } from "./input";
import { constraintText } from "./names";
import { quote } from "./text";

const LINE_WIDTH = 100;

export function* solutionLines(input: BooleanInput, values: Assignment): Iterable<string> {
  const { variables } = input.problem;
  if (input.format === "wcnf") {
    const bits = Buffer.alloc(variables);
    for (let variable = 1; variable <= variables; variable++) bits[variable - 1] = values[variable] === 1 ? 49 : 48;
    return yield `v ${bits.toString("latin1")}`.trimEnd();
  }
  let last = "";
  for (const line of wrappedValues(literalWords(input, values))) {
    if (last) yield last;
    last = line;
  }
  yield input.format === "cnf" ? `${last} 0` : last;
}

function* literalWords(input: BooleanInput, values: Assignment): Iterable<string> {
  for (let variable = 1; variable <= input.problem.variables; variable++)
    if (values[variable] !== UNASSIGNED) yield (values[variable] === 1 ? "" : "-") + input.variableName(variable);
}

export function* wrappedValues(words: Iterable<string>): Iterable<string> {
  let line = "v";
  for (const word of words) {
    if (line.length >= LINE_WIDTH) {
      yield line;
      line = "v";
    }
    line += ` ${word}`;
  }
  yield line;
}

/** Where the file has names of its own, `names[v - 1]` says which variable is number `v`. `labels` has those of its comments. */
export function solutionToJson(input: BooleanInput, values: Assignment, named: boolean): Record<string, unknown> {
  const { variables } = input.problem;
  const literals: number[] = [];
  for (let v = 1; v <= variables; v++) if (values[v] !== UNASSIGNED) literals.push(values[v] === 1 ? v : -v);
  const known = labelsOf(input);
  const labels = known.size > 0 ? Object.fromEntries(known) : undefined;
  return {
    literals,
    ...(named && { names: Array.from({ length: variables }, (_, i) => input.variableName(i + 1)) }),
    ...(labels && { labels }),
  };
}

export function solutionFromJson(input: BooleanInput, solution: unknown): Assignment {
  const { literals, names } = (solution ?? {}) as { literals?: unknown; names?: unknown };
  if (!Array.isArray(literals) || !literals.every((literal) => Number.isInteger(literal) && literal !== 0)) {
    throw new InputError(`a solution of ${input.name} needs "literals", a list of non-zero integers`);
  }
  const values = emptyAssignment(input);
  for (const literal of literals as number[]) {
    const number = Math.abs(literal);
    const name: unknown = Array.isArray(names) ? names[number - 1] : undefined;
    if (typeof name === "string") assign(input, values, input.variableNamed(name), literal > 0, name);
    else assign(input, values, number, literal > 0, number);
  }
  return values;
}

export function emptyAssignment({ problem }: BooleanInput): Uint8Array {
  return new Uint8Array(problem.variables + 1).fill(UNASSIGNED, 1);
}

/** Throws if there is no such variable or it already has the other value. `written` is how the solution names it. */
export function assign(
  input: BooleanInput,
  values: Uint8Array,
  variable: number,
  value: boolean,
  written: string | number,
): void {
  if (variable < 1 || variable > input.problem.variables) {
    throw new InputError(`the solution sets ${quote(String(written))}, which is not a variable of ${input.name}`);
  }
  if (values[variable] === Number(!value)) {
    throw new InputError(`the solution makes ${quote(String(written))} both true and false`);
  }
  values[variable] = Number(value);
}

export function violation(input: BooleanInput, constraint: number, values: Assignment): string {
  const { problem } = input;
  const excerpt = constraintText(input, constraint);
  if (problem.kind === "clauses") return `clause ${constraint + 1} is violated: ${excerpt}`;
  const left = values.includes(UNASSIGNED) ? "" : ` (its left side is ${leftSide(problem, constraint, values)})`;
  return `constraint ${constraint + 1} is violated: ${excerpt}${left}`;
}
