// An encoding as a file for another solver, and that solver's answer back in the instance's terms.
import { InputError, UsageError } from "../base/errors";
import { readAnswer } from "../formats/answer";
import { parseBoolean } from "../formats/parse";
import { writeProblem } from "../formats/write";
import { check } from "../model/check";
import type { Assignment } from "../model/problem";
import { encodeWithin, findModel, type Model, type ModelOptions } from "./encoding";
import type { InstanceInput, ModelFlags } from "./input";

export interface ChosenEncoding {
  readonly input: InstanceInput;
  readonly model: Model;
  readonly options: ModelOptions;
}

export function chooseEncoding(input: InstanceInput, flags: ModelFlags): ChosenEncoding {
  const { models = [] } = input.kind;
  if (models.length === 0) throw new UsageError(`${input.format} instances have no encoding`);
  const id = flags.model ?? (models.length === 1 ? models[0].id : undefined);
  if (id === undefined) throw new UsageError(`choose a --model: ${models.map((model) => model.id).join(", ")}`);
  const model = findModel(input.format, models, id);
  if (model.needsK && flags.k === undefined) throw new UsageError(`${id} needs --k; 'walkbench stats' suggests one`);
  return { input, model, options: input.modelOptions(flags) };
}

/** Throws an `InputError` at once when the encoding is too large. */
export function encodedLines({ input: { instance, format }, model, options }: ChosenEncoding): Iterable<string> {
  const { problem, blocks } = encodeWithin(model, instance.problem, options);
  const labels = model.labels(instance, options)[Symbol.iterator]();
  const title = `model: ${model.id} of ${format}${model.needsK ? `, K = ${options.k}` : ""} (${model.description})`;
  return writeProblem(problem, model.format, {
    comments: [title, ...(model.notes?.(instance, options) ?? [])],
    // The writer asks for each variable once, in order.
    label: () => labels.next().value as string | undefined,
    blocks,
  });
}

/** `faults` counts the encoding's hard constraints that the answer breaks. Throws an `InputError` if it has no values. */
export function decodeAnswer(
  { input, model, options }: ChosenEncoding,
  bytes: Uint8Array,
  name: string,
): { values: Assignment; faults: number } {
  const { problem } = encodeWithin(model, input.problem, options);
  const { variables } = problem;
  // An answer is read against a file's variables, and a header alone declares them.
  const header = {
    cnf: `p cnf ${variables} 0`,
    wcnf: `p wcnf ${variables} 0 1`,
    opb: `* #variable= ${variables} #constraint= 0`,
  };
  const declared = parseBoolean(Buffer.from(`${header[model.format]}\n`), { name: `encoding.${model.format}` });
  const { status, values } = readAnswer({ ...declared, name: `the ${model.id} encoding` }, bytes, name);
  if (!values) throw new InputError(`${name} has no solution to decode${status ? `; it says ${status}` : ""}`);
  return { values: model.decode(input.problem, options, values), faults: check(problem, values).violated.length };
}
