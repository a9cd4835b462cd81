// Any solver's output, or our own result file, read against the input that it answers.
import { InputError } from "../base/errors";
import type { Assignment } from "../model/problem";
import type { Status } from "../protocol/run";
import { type BooleanInput, type Input, isBoolean } from "./input";
import { MAX_DIGITS } from "./limits";
import { assign, emptyAssignment } from "./solution";
import { lineEnd, quote, skipSpace, textOf } from "./text";

export interface SolverOutput {
  /** What the solver claims. Nothing here has been checked. */
  readonly status?: Status;
  /** The costs that it claims, minimised and in order. The last one is that of `values`. */
  readonly costs: readonly bigint[];
  /** In a Boolean problem, a variable that the answer leaves out is `UNASSIGNED`. */
  readonly values?: Assignment;
}

const STATUSES: readonly (readonly [RegExp, Status])[] = [
  [/^SAT(ISFIABLE)?$/i, "satisfiable"],
  [/^OPTIM(UM( FOUND)?|AL)$/i, "optimal"],
  [/^UNSAT(ISFIABLE)?$/i, "unsatisfiable"],
  [/^(UNKNOWN|INDET(ERMINATE)?|UNSUPPORTED)$/i, "unknown"],
];
const INTEGER = new RegExp(`^[+-]?\\d{1,${2 * MAX_DIGITS}}$`);

/** `name` is the answer's own file name, for messages. Throws an `InputError` if the answer does not fit the input. */
export function readAnswer(input: Input, bytes: Uint8Array, name: string): SolverOutput {
  const place = { line: 0 };
  try {
    if (bytes[skipSpace(bytes, 0)] === "{".charCodeAt(0))
      return readResult(input, textOf(bytes, { start: 0, end: bytes.length }));
    if (!isBoolean(input))
      throw new InputError("expected a Walkbench result file; 'walkbench decode' reads a solver's lines");
    return readLines(input, bytes, place);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${name}${place.line > 0 ? `:${place.line}` : ""}: ${error.message}`);
  }
}

/** The minimised cost that an `o` line claims. */
export function costOfLine(input: Input, line: string): bigint | undefined {
  const cost = /^o\s+(\S+)/.exec(line)?.[1];
  // Showing a cost at most negates it, so showing it again takes it back.
  return cost !== undefined && INTEGER.test(cost) ? input.displayCost(BigInt(cost)) : undefined;
}

function statusOf(text: string): Status | undefined {
  return STATUSES.find(([pattern]) => pattern.test(text))?.[1];
}

function readResult(input: Input, text: string): SolverOutput {
  let result: Record<string, unknown>;
  try {
    result = JSON.parse(text);
  } catch (error) {
    throw new InputError(`this is not valid JSON: ${(error as Error).message}`);
  }
  const { format = 1, status, cost, solution } = result;
  if (format !== 1) throw new InputError("this result is in a format that this version of Walkbench does not know");
  const claimed = typeof cost === "number" || typeof cost === "string" ? String(cost) : "";
  if (cost !== undefined && !INTEGER.test(claimed)) throw new InputError('"cost" must be an integer');
  if (solution === undefined && typeof status !== "string")
    throw new InputError('a result needs a "solution" or a "status"');
  return {
    status: typeof status === "string" ? statusOf(status) : undefined,
    costs: cost === undefined ? [] : [BigInt(claimed)],
    values: solution === undefined ? undefined : input.solutionFromJson(solution),
  };
}

interface ValueLine {
  readonly number: number;
  readonly words: readonly string[];
}

function readLines(input: BooleanInput, bytes: Uint8Array, place: { line: number }): SolverOutput {
  let status: Status | undefined;
  const costs: bigint[] = [];
  let marked: ValueLine[] = [];
  const bare: ValueLine[] = [];
  let superseded = false;
  for (let start = 0, number = 1; start < bytes.length; number++) {
    const end = lineEnd(bytes, start);
    const line = textOf(bytes, { start, end }).trim();
    start = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
    const cost = costOfLine(input, line);
    if (cost !== undefined) costs.push(cost);
    // Some solvers print each solution that they find; the last one counts.
    if (cost !== undefined || /^(c )?Answer:/.test(line)) superseded = true;
    else if (/^v(\s|$)/.test(line)) {
      if (superseded) marked = [];
      superseded = false;
      marked.push({ number, words: wordsOf(line.slice(1)) });
    } else if (line !== "" && !/^c(\s|$)/.test(line)) {
      const claimed = statusOf(line.replace(/^s\s+/, ""));
      if (claimed) status = claimed;
      else if (isBareValues(input, line)) bare.push({ number, words: wordsOf(line) });
    }
  }
  const lines = marked.length > 0 ? marked : bare;
  if (lines.length === 0 && status === undefined && costs.length === 0) {
    throw new InputError("found no 's' line and no 'v' line; this is not a solver's output");
  }
  return { status, costs, values: lines.length > 0 ? valuesOf(input, lines, place) : undefined };
}

function wordsOf(text: string): string[] {
  return text.match(/[-~]?"[^"]*"|\S+/g) ?? [];
}

/** MiniSat's result file has its literals without a `v`. */
function isBareValues(input: BooleanInput, line: string): boolean {
  if (input.problem.kind === "clauses") return /^[-\d\s]+$/.test(line) && /\d/.test(line);
  return wordsOf(line).every((word) => input.variableNamed(word.replace(/^[-~]/, "")) > 0);
}

function valuesOf(input: BooleanInput, lines: readonly ValueLine[], place: { line: number }): Assignment {
  const values = emptyAssignment(input);
  const bits = bitsOf(input, lines);
  if (bits !== undefined) {
    for (let variable = 1; variable <= bits.length; variable++) values[variable] = bits.charCodeAt(variable - 1) - 48;
    return values;
  }
  let closed = false;
  for (const { number, words } of lines) {
    place.line = number;
    for (const word of words) {
      if (closed && word !== "0") throw new InputError(`${quote(word)} follows the 0 that ends the solution`);
      if ((closed = word === "0")) continue;
      const name = word.replace(/^[-~+]/, "");
      const variable = input.variableNamed(name) || input.variableNamed(/^x\d/.test(name) ? name.slice(1) : `x${name}`);
      assign(input, values, variable, !/^[-~]/.test(word), name);
    }
  }
  return values;
}

/** The values as a string of bits, if that is what they are. `v 1 0` and `v 10` are decided by the variable count. */
function bitsOf({ format, name, problem }: BooleanInput, lines: readonly ValueLine[]): string | undefined {
  if (!lines.every(({ words }) => words.every((word) => /^[01]+$/.test(word)))) return undefined;
  const bits = lines.map(({ words }) => words.join("")).join("");
  const words = lines.flatMap((line) => line.words);
  const literals = words.at(-1) === "0" ? words.slice(0, -1) : words;
  const couldBeLiterals = literals.every((word) => word[0] === "1" && Number(word) <= problem.variables);
  if (format === "cnf" && couldBeLiterals) return undefined;
  if (bits.length === problem.variables) return bits;
  if (couldBeLiterals) return undefined;
  throw new InputError(`the solution has ${bits.length} bits, but ${name} has ${problem.variables} variables`);
}
