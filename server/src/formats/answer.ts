// Any solver's output, or our own result file, read against the input that it answers.
import { InputError } from "../base/errors";
import type { Assignment } from "../model/problem";
import type { Status } from "../protocol/run";
import { type BooleanInput, type Input, isBoolean, type ProgramView } from "./input";
import { MAX_DIGITS, MAX_PROGRAM_BYTES } from "./limits";
import { readSolutionFile, type NamedValues } from "./mip/solution-file";
import { variablesCalled } from "./names";
import { assign, emptyAssignment } from "./solution";
import { lineEnd, quote, skipSpace, textOf } from "./text";
import { highestVariable } from "./write";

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
/** How far from a whole number a MIP solver's value may be. */
const INTEGRALITY = 1e-5;
/** Variables that SCIP adds when it reads products and soft constraints. */
const SCIP_OWN = /^(andresultant_|indslack_|indicatorvar)/;
const INTEGER = new RegExp(`^[+-]?\\d{1,${2 * MAX_DIGITS}}$`);

/** `name` is the answer's own file name, for messages. Throws an `InputError` if the answer does not fit the input. */
export function readAnswer(input: Input, bytes: Uint8Array, name: string): SolverOutput {
  const place = { line: 0 };
  try {
    if (bytes[skipSpace(bytes, 0)] === "{".charCodeAt(0))
      return readResult(input, textOf(bytes, { start: 0, end: bytes.length }));
    if (!isBoolean(input))
      throw new InputError("expected a Walkbench result file; 'walkbench decode' reads a solver's lines");
    const file = bytes.length <= MAX_PROGRAM_BYTES && readSolutionFile(textOf(bytes, { start: 0, end: bytes.length }));
    // A MIP solver's objective value is rounded, so it is no claim to hold the solution to.
    if (file && !isLiterals(input, file.values))
      return { status: file.status, costs: [], values: file.values && columnValues(input, file.values) };
    return readLines(input, bytes, place);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${name}${place.line > 0 ? `:${place.line}` : ""}: ${error.message}`);
  }
}

/** The minimised cost that an `o` line claims. */
export function costOfLine(input: Input, line: string): bigint | undefined {
  const cost = /^o\s+(\S+)/.exec(line)?.[1];
  if (cost === undefined) return undefined;
  if (isBoolean(input) && input.program) return input.program.costOf(cost);
  // Showing a cost at most negates it, so showing it again takes it back.
  return INTEGER.test(cost) ? BigInt(input.displayCost(BigInt(cost))) : undefined;
}

/** `rain -4` is two literals, although it looks like a name and its value. */
function isLiterals({ problem }: BooleanInput, given: NamedValues = []): boolean {
  return problem.kind === "clauses" && given.some(([, value]) => /^(-[1-9]|[2-9]|[1-9]\d)\d*$/.test(value));
}

function columnValues(input: BooleanInput, given: NamedValues): Assignment {
  if (input.program) return programValues(input, input.program, given, true);
  const values = emptyAssignment(input);
  for (const [name, text] of given) {
    if (SCIP_OWN.test(name) && variableOf(input, name) === 0) continue;
    const value = [0, 1].find((bit) => Math.abs(Number(text) - bit) <= INTEGRALITY);
    if (value === undefined) throw new InputError(`the solution sets ${quote(name)} to ${text}, not to 0 or 1`);
    assign(input, values, variableOf(input, name), value === 1, name);
  }
  return values.map((value) => (value === 1 ? 1 : 0));
}

/** A solver that was given the program as OPB names its binary digits x1 to xN, and may have a few variables more. */
function isNumbered(program: ProgramView, given: NamedValues): boolean {
  const isDigit = given.every(([name, value]) => /^x[1-9]\d*$/.test(name) && /^[01]$/.test(value));
  return isDigit && given.length >= program.digits && !given.every(([name]) => program.hasColumn(name));
}

function programValues(
  input: BooleanInput,
  program: ProgramView,
  given: NamedValues,
  othersAreZero = false,
): Assignment {
  if (!isNumbered(program, given)) return program.assignment(given, othersAreZero);
  const values = emptyAssignment(input);
  for (const [name, value] of given) values[Number(name.slice(1))] = Number(value);
  return values;
}

function variableOf(input: BooleanInput, name: string): number {
  const [variable = 0, twin] = variablesCalled(input, name);
  if (twin) throw new InputError(`several variables are called ${quote(name)}`);
  return variable;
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
    if (cost !== undefined || /^(c )?(Answer:|(Solution|Model) #?\d+:?$)/i.test(line)) superseded = true;
    else if (/^v(\s|$)/.test(line)) {
      if (superseded) marked = [];
      superseded = false;
      marked.push({ number, words: wordsOf(line.slice(1)) });
    } else if (line !== "" && !/^c(\s|$)/.test(line)) {
      const claimed = statusOf(line.replace(/^s\s+/, ""));
      // A solver that lists all solutions ends by saying that there is no other.
      if (claimed && !(claimed === "unsatisfiable" && status === "satisfiable")) status = claimed;
      if (!claimed && isBareValues(input, line)) bare.push({ number, words: wordsOf(line) });
      superseded ||= claimed !== undefined;
    }
  }
  const lines = lastSolution(input, marked.length > 0 ? marked : bare);
  if (lines.length === 0 && status === undefined && costs.length === 0) {
    throw new InputError("found no 's' line and no 'v' line; this is not a solver's output");
  }
  // The costs of an answer to a converted program are in the units of that file.
  if (input.program && lines.length > 0 && isNumbered(input.program, namedValues(lines))) costs.length = 0;
  return { status, costs, values: lines.length > 0 ? valuesOf(input, lines, place) : undefined };
}

/** Of solutions that follow each other with nothing between: one ends at a 0, or when every variable has its value. */
function lastSolution({ problem, format, program }: BooleanInput, lines: readonly ValueLine[]): readonly ValueLine[] {
  const isBits = ({ words }: ValueLine): boolean => words.every((word) => /^[01]+$/.test(word));
  if (format !== "cnf" && !program && lines.every(isBits))
    return lines.every(({ words }) => words.join("").length === problem.variables) ? lines.slice(-1) : lines;
  const subject = (word = ""): string => word.replace(/^[-~+]|=[^="]*$/g, "");
  let first = 0;
  let count = 0;
  lines.forEach(({ words }, i) => {
    const closed = !program && lines[i - 1]?.words.at(-1) === "0" && words.some((word) => word !== "0");
    const isFull = program !== undefined || count >= problem.variables;
    if (closed || (isFull && subject(words[0]) === subject(lines[first].words[0]))) {
      first = i;
      count = 0;
    }
    count += words.length;
  });
  return lines.slice(first);
}

function wordsOf(text: string): string[] {
  return text.match(/[-~]?"[^"]*"(=\S+)?|\S+/g) ?? [];
}

/** MiniSat's result file has its literals without a `v`. */
function isBareValues(input: BooleanInput, line: string): boolean {
  if (input.problem.kind === "clauses" && /^[-\d\s]+$/.test(line)) return /\d/.test(line);
  const isColumn = (word: string): boolean => input.program?.hasColumn(word.replace(/=[^=]*$/, "")) ?? false;
  return wordsOf(line).every((word) => isColumn(word) || variablesCalled(input, word.replace(/^[-~]/, "")).length > 0);
}

function valuesOf(input: BooleanInput, lines: readonly ValueLine[], place: { line: number }): Assignment {
  if (input.program) return programValues(input, input.program, namedValues(lines));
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
      assign(input, values, variableOf(input, name), !/^[-~]/.test(word), name);
    }
  }
  return values;
}

/** Each word is `x`, `-x` or `n=7`. */
function namedValues(lines: readonly ValueLine[]): NamedValues {
  return lines.flatMap(({ words }) =>
    words.map((word) => {
      const [, sign, quoted, bare, value] = /^([-~+]?)(?:"(.*)"|([^=]*))(?:=(.*))?$/.exec(word) ?? [];
      return [quoted ?? bare ?? word, value ?? (sign === "-" || sign === "~" ? "0" : "1")] as const;
    }),
  );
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
  // A solver of headerless WCNF knows no variable above the highest that occurs.
  if (bits.length > 0 && bits.length === highestVariable(problem)) return bits;
  throw new InputError(`the solution has ${bits.length} bits, but ${name} has ${problem.variables} variables`);
}
