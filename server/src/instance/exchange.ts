// An encoding as a file for another solver, and that solver's answer back in the instance's terms.
import { InputError, UsageError } from "../base/errors";
import { readAnswer } from "../formats/answer";
import { withoutCosts } from "../formats/convert/convert";
import { type Conversion, convertFile, convertForFile } from "../formats/convert/file";
import type { BooleanInput } from "../formats/input";
import { parseBoolean } from "../formats/parse";
import { writeProblem } from "../formats/write";
import { check, UNASSIGNED } from "../model/check";
import { type Assignment, type BooleanProblem, hasObjective } from "../model/problem";
import { encodeWithin, findFormulation, type Formulation } from "./formulation";
import type { InstanceInput, ModelFlags } from "./input";
import { preferredFormulations, wholeFormulation } from "./methods";

export const EXPORT_FORMATS = ["opb", "wcnf", "cnf", "lp"] as const;

export interface ExportFlags extends ModelFlags {
  readonly to?: (typeof EXPORT_FORMATS)[number];
  readonly headerless?: boolean;
}

function chooseFormulation(
  { kind: { methods }, format, problem }: InstanceInput,
  { model, to, k }: ExportFlags,
): Formulation {
  const chosen =
    model !== undefined
      ? findFormulation(methods.formulations, model, format)
      : to === undefined
        ? preferredFormulations(methods, problem)[0]
        : wholeFormulation(methods, problem, to);
  if (chosen.needsK && k === undefined) throw new UsageError(`${chosen.id} needs --k; 'walkbench stats' suggests one`);
  if (model === undefined && k !== undefined) throw new UsageError("--k needs a --model with K");
  return chosen;
}

/** Throws an `InputError` at once when the encoding is too large. */
export function encodeInstance(input: InstanceInput, flags: ExportFlags): Conversion {
  const [formulation, options] = [chooseFormulation(input, flags), input.modelOptions(flags)];
  const { id, needsK, description, format, verbatim } = formulation;
  const { problem, blocks, labels } = encodeWithin(formulation, input.problem, options);
  const names = labels(input.instance.json)[Symbol.iterator]();
  const title = `model: ${id} of ${input.format}${needsK ? `, K = ${options.k}` : ""} (${description})`;
  const comments = [title, ...(formulation.notes?.(input.instance, options) ?? [])];
  // The writer asks for each variable once, in order.
  const label = (): string | undefined => names.next().value as string | undefined;
  const { headerless, to = headerless ? "wcnf" : format } = flags;
  if (headerless && to !== "wcnf") throw new UsageError("--headerless goes with --to wcnf");
  const isUnasked = flags.to === "cnf" && format === "cnf" && flags.model === undefined;
  const chosen = isUnasked ? [`CNF has no costs, so this is the ${id} model (${description}); --model has others`] : [];
  if (to === format && verbatim)
    return { lines: writeProblem(problem, format, { comments, label, blocks, headerless }), notes: chosen };
  const dropped = to === "cnf" && hasObjective(problem) ? ["CNF has no costs, so only the hard rules are written"] : [];
  const source = {
    problem: to === "cnf" ? withoutCosts(problem) : problem,
    comments: [...comments, ...dropped],
    label,
  };
  const { lines, notes } = convertFile({ ...source, blocks }, to, { headerless });
  return { lines, notes: [...chosen, ...dropped, ...notes] };
}

export interface Decoded {
  readonly model: string;
  readonly values: Assignment;
  /** Hard constraints of the encoding that the answer breaks. */
  readonly faults: number;
}

/**
 * Without flags that say which file the answer is to, it is tried on each that `encodeInstance` could have written.
 * Throws an `InputError` if it fits none, or has no values.
 */
export function decodeAnswer(input: InstanceInput, flags: ExportFlags, bytes: Uint8Array, name: string): Decoded {
  const targets = flags.to === undefined ? [undefined, ...EXPORT_FORMATS] : [flags.to];
  const refusals: InputError[] = [];
  let closest: Decoded | undefined;
  for (const formulation of new Set(targets.map((to) => chooseFormulation(input, { ...flags, to })))) {
    try {
      const { problem, decode } = encodeWithin(formulation, input.problem, input.modelOptions(flags));
      const bits = readBits(
        { title: `the ${formulation.id} encoding`, format: formulation.format, problem },
        bytes,
        name,
      );
      const decoded = { model: formulation.id, values: decode(bits), faults: check(problem, bits).violated.length };
      if (decoded.faults === 0 && !bits.includes(UNASSIGNED, 1)) return decoded;
      if (!closest || decoded.faults < closest.faults) closest = decoded;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
    }
  }
  if (closest) return closest;
  throw refusals[0];
}

/** A Boolean file's values, from an answer to any conversion of it. */
export function decodeConverted({ name: file, problem }: BooleanInput, bytes: Uint8Array, name: string): Assignment {
  const format = problem.kind === "linear" ? "opb" : problem.weights ? "wcnf" : "cnf";
  return readBits({ title: `any conversion of ${file}`, format, problem }, bytes, name);
}

interface Exported {
  readonly title: string;
  readonly format: Formulation["format"];
  readonly problem: BooleanProblem;
}

/** A conversion keeps the variables' numbers, and adds its own after them. */
function readBits({ title, format, problem }: Exported, bytes: Uint8Array, name: string): Assignment {
  let refusal: unknown;
  for (const to of [undefined, "opb", "wcnf", "cnf"] as const) {
    const { variables } = to ? convertForFile(to === "cnf" ? withoutCosts(problem) : problem, to).problem : problem;
    // An answer is read against a file's variables, and a header alone declares them.
    const headers = {
      cnf: `p cnf ${variables} 0`,
      wcnf: `p wcnf ${variables} 0 1`,
      opb: `* #variable= ${variables} #constraint= 0`,
    };
    const declared = parseBoolean(Buffer.from(`${headers[to ?? format]}\n`), { name: `encoding.${to ?? format}` });
    try {
      const { status, values } = readAnswer({ ...declared, name: title }, bytes, name);
      // A file may end before variables that occur nowhere.
      if (values) return new Uint8Array(problem.variables + 1).map((_, variable) => values[variable] ?? 0);
      refusal = new InputError(`${name} has no solution to decode${status ? `; it says ${status}` : ""}`);
      break;
    } catch (error) {
      refusal ??= error;
    }
  }
  throw refusal;
}
