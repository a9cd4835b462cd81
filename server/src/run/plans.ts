// A plan from a file: a result, a solver's output, one of our tables, or a benchmark's solution file.
import { InputError } from "../base/errors";
import { quoted } from "../base/words";
import { readAnswer, type SolverOutput } from "../formats/answer";
import type { Input } from "../formats/input";
import { readBytes } from "../formats/read";
import { InstanceInput } from "../instance/input";
import { valueAt } from "../instance/json/value";
import { type Draft, draftOfSheets, draftOfSolution, OPEN, valuesOfDraft, wholeDraft } from "../instance/plans/draft";
import { parseCsv, readWorkbook } from "../instance/sheets/read";
import { nameOf } from "./inputs";

export interface PlanFile extends SolverOutput {
  /** In a table: the cell that holds an entry. */
  readonly placeOf?: Draft["placeOf"];
}

/** A whole plan of this very input. Throws an `InputError` that names the place of whatever does not fit. */
export async function readPlan(input: Input, file: string, name = nameOf(file)): Promise<PlanFile> {
  const read = input instanceof InstanceInput ? await readTable(input, file) : await readBytes(file);
  if (read instanceof Uint8Array) return readAnswer(input, read, name);
  return { costs: [], values: valuesOfDraft(read), placeOf: read.placeOf };
}

/** As much of a plan as fits the instance. Throws an `InputError` if nothing does. */
export async function readDraft(input: InstanceInput, file: string): Promise<Draft> {
  const read = await readTable(input, file);
  const draft = read instanceof Uint8Array ? draftOfResult(input, read, nameOf(file)) : read;
  if (draft.values.every((value) => value === OPEN)) valuesOfDraft(draft);
  return draft;
}

function draftOfResult(input: InstanceInput, bytes: Uint8Array, name: string): Draft {
  let solution: unknown;
  readAnswer(
    { ...input, solutionFromJson: (given: unknown) => void (solution = given) } as unknown as Input,
    bytes,
    name,
  );
  if (solution === undefined) throw new InputError(`${name} holds no solution to start from`);
  try {
    return wholeDraft(input.solutionFromJson(solution));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const draft = draftOfSolution(input.decisions, solution, name);
    const [field] = Object.keys(input.solutionToJson(new Int32Array(draft.values.length)));
    if (valueAt(solution, [field]) === undefined) throw new InputError(`${name}: ${error.message}`);
    return draft.faults.length > 0 ? draft : { ...draft, faults: [`${name}: ${error.message}`] };
  }
}

/** The file's bytes if it is JSON. */
async function readTable(input: InstanceInput, file: string): Promise<Draft | Uint8Array> {
  const name = nameOf(file);
  let sheets = await readWorkbook(file);
  if (!sheets) {
    const bytes = await readBytes(file);
    const text = new TextDecoder().decode(bytes);
    if (/^\s*\{/.test(text)) return bytes;
    const values = await input.kind.solutionFiles?.read(input.instance, text, name);
    if (values) return wholeDraft(values);
    sheets = [await parseCsv(bytes, name)];
  }
  const draft = draftOfSheets(input.decisions, sheets);
  if (draft) return draft;
  const table = `a table with a column ${quoted(input.decisions.heading)}`;
  throw new InputError(
    `${name}: expected a Walkbench result file, or ${table}; 'walkbench decode' reads a solver's lines`,
  );
}
