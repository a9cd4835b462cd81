// Bytes to a Boolean problem with its diagnostics and source positions. Bad input never throws.
import { check } from "../model/check";
import { identify, variantOf } from "./detect";
import { parseDimacs } from "./dimacs/parser";
import { variableFigures } from "./figures";
import { sampleOf } from "./format";
import type { BooleanFormat, BooleanInput, ParseOptions } from "./input";
import { parseOpb } from "./opb/parser";
import { reviewSpelling } from "./opb/spelling";
import { placesIn } from "./places";
import type { Reading } from "./reading";
import { Reporter } from "./reporter";
import { solutionFromJson, solutionLines, solutionToJson, violation } from "./solution";
import { lineEnd, skipSpace } from "./text";

export function parseBoolean(bytes: Uint8Array, options: ParseOptions): BooleanInput {
  const { name } = options;
  const file = sampleOf(name, bytes);
  const { id, refusal } = identify(file);
  const format = variantOf(id, file);
  const reading = refusal ? refuse(bytes, format, refusal) : read(bytes, format, options);
  return booleanInput(reading, { format, name, bytes, native: true, foreign: id === "configuration" });
}

function read(bytes: Uint8Array, format: BooleanFormat, options: ParseOptions): Reading {
  // One kind of array, whether or not the caller's is a Buffer, keeps the hot loops monomorphic.
  const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  if (format === "cnf" || format === "wcnf") return parseDimacs(plain, format === "wcnf", options);
  const reading = parseOpb(plain, format === "wbo", options);
  if (reading.named) reviewSpelling(reading, bytes.length);
  return reading;
}

function refuse(bytes: Uint8Array, format: BooleanFormat, message: string): Reading {
  const reporter = new Reporter();
  const start = skipSpace(bytes, 0);
  reporter.add("unsupported-format", { start, end: lineEnd(bytes, start) }, message);
  return { ...read(new Uint8Array(), format, { name: "" }), reporter };
}

/** Gives any parser's reading all that the commands and the editor need. */
export function booleanInput(
  reading: Reading,
  file: Pick<BooleanInput, "format" | "name" | "bytes" | "native" | "foreign">,
): BooleanInput {
  const { problem, reporter, header, objectiveSpan, variableName, variableNamed } = reading;
  const maximise = problem.kind === "linear" && problem.objective?.maximise;
  const input: BooleanInput = {
    ...file,
    problem,
    diagnostics: reporter.finish(),
    caveats: reporter.caveats,
    header,
    objectiveSpan,
    variableName,
    variableNamed,
    ...placesIn(reading, file.bytes.length),
    check: (values) => check(problem, values),
    violation: (constraint, values) => violation(input, constraint, values),
    solutionToJson: (values) => solutionToJson(input, values, reading.named),
    solutionFromJson: (solution) => solutionFromJson(input, solution),
    solutionLines: (values) => solutionLines(input, values),
    figuresOf: (values) => variableFigures(input, values),
    displayCost: (cost) => (maximise ? -cost : cost),
  };
  return input;
}
