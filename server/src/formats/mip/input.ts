// An LP or MPS file as the commands and the editor see it: a pseudo-Boolean problem that speaks the file's words.
import { InputError } from "../../base/errors";
import { check } from "../../model/check";
import type { Span } from "../diagnostic";
import type { BooleanInput, Occurrence, ParseOptions } from "../input";
import { MAX_PROGRAM_BYTES } from "../limits";
import { booleanInput } from "../parse";
import type { Reading } from "../reading";
import { Reporter } from "../reporter";
import { wrappedValues } from "../solution";
import { countUpTo } from "../text";
import { Expansions } from "./expansion";
import { lower, type Lowered } from "./lower";
import { readLp } from "./lp";
import { readMps } from "./mps";
import { Program } from "./program";
import { View } from "./view";

export function parseLp(bytes: Uint8Array, options: ParseOptions): BooleanInput {
  const program = begin(bytes, options);
  readLp(program);
  return inputOf(program, options);
}

export function parseMps(bytes: Uint8Array, options: ParseOptions): BooleanInput {
  const free = begin(bytes, options);
  readMps(free, "free");
  if (!free.reporter.hasErrors) return inputOf(free, options);
  const fixed = begin(bytes, options);
  readMps(fixed, "fixed");
  const { shown, counts } = fixed.reporter.finish();
  const fits =
    counts.error < free.reporter.finish().counts.error && !shown.some(({ code }) => code === "unsupported-format");
  return inputOf(fits ? fixed : free, options);
}

function begin(bytes: Uint8Array, { name }: ParseOptions): Program {
  if (bytes.length > MAX_PROGRAM_BYTES)
    throw new InputError(`${name}: an LP or MPS file may have at most ${MAX_PROGRAM_BYTES / 1e6} MB`);
  // No competition has rules for these formats, so `strict` changes nothing.
  return new Program(bytes, new Reporter());
}

/** After a syntax error the declarations may be missing, and every variable would be called continuous. */
function translate(program: Program): { expansions: Expansions; lowered: Lowered } {
  try {
    const expansions = program.reporter.hasErrors ? undefined : new Expansions(program);
    if (expansions && !program.reporter.hasErrors) return { expansions, lowered: lower(program, expansions) };
  } catch (fault) {
    program.survives(fault);
  }
  return translate(new Program(new Uint8Array(), new Reporter()));
}

function inputOf(program: Program, { name }: ParseOptions): BooleanInput {
  const { expansions, lowered } = translate(program);
  const { problem, origins } = lowered;
  const view = new View(expansions, lowered, name);
  const starts = Int32Array.from(origins, ({ span }) => span.start);
  const reading: Reading = {
    problem,
    reporter: program.reporter,
    objectiveSpan: problem.objective && program.objective?.span,
    starts,
    comments: program.comments.finish(),
    named: true,
    variableName: (variable) => view.variableName(variable),
    variableNamed: (written) => view.variableNamed(written),
    endOf: (start) => origins[countUpTo(starts, start) - 1].span.end,
    literalsOf: () => [],
  };
  const plain = booleanInput(reading, { format: "opb", name, bytes: program.bytes, native: false });

  const { mentions } = program;
  /** An integer is found under its lowest digit. */
  function* occurrences(within: Span, wanted?: number): Iterable<Occurrence> {
    for (let i = countUpTo(mentions.ends.finish(), within.start - 1); i < mentions.starts.length; i++) {
      const [start, end] = [mentions.starts.data[i], mentions.ends.data[i]];
      if (start > within.end) return;
      const variable = expansions.ofColumn[mentions.columns.data[i]]?.digits?.[0];
      if (variable !== undefined && variable === (wanted ?? variable))
        yield { start, end, variable, negated: false, constraint: plain.constraintAt(start) ?? -1 };
    }
  }

  return {
    ...plain,
    program: view,
    occurrencesIn: (span) => occurrences(span),
    occurrencesOf: (variable) => occurrences({ start: 0, end: Infinity }, variable),
    violation: (constraint, values) => view.violation(constraint, values),
    displayCost: (cost) => view.objectiveOf(cost),
    measuresOf(values) {
      const { cost } = check(problem, values);
      return cost === undefined ? undefined : { objective: Number(view.objectiveOf(cost)) };
    },
    solutionLines: (values) =>
      wrappedValues(
        Array.from(view.columnValues(values), ({ name, value, isZeroOne }) => {
          const word = /^[-+~]|[\s=]/.test(name) ? `"${name}"` : name;
          return isZeroOne ? `${value === "1" ? "" : "-"}${word}` : `${word}=${value}`;
        }),
      ),
    solutionToJson(values) {
      const entries = Array.from(view.columnValues(values), ({ name, value }) => [
        name,
        String(Number(value)) === value ? Number(value) : value,
      ]);
      return { ...plain.solutionToJson(values), values: Object.fromEntries(entries) };
    },
    solutionFromJson(solution) {
      const { values } = (solution ?? {}) as { values?: unknown };
      if (typeof values !== "object" || values === null) return plain.solutionFromJson(solution);
      return view.assignment(
        Object.entries(values).map(([column, value]) => [column, String(value)]),
        false,
      );
    },
  };
}
