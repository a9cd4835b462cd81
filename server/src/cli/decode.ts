import path from "node:path";
import { UsageError } from "../base/errors";
import { isBoolean } from "../formats/input";
import { readBytes } from "../formats/read";
import { decodeAnswer, decodeConverted, type ExportFlags } from "../instance/exchange";
import type { InstanceInput } from "../instance/input";
import { integerToJson } from "../model/integers";
import { sha256Of } from "../run/result";
import { openShowingProgress, usable } from "./open";
import { complain, emit, print } from "./output";

interface Options extends ExportFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

/** Exits 0 when the answer satisfies the encoding and the checker passes what it decodes to. */
export async function run(file: string, solution: string, options: Options): Promise<number> {
  if (file === "-" && solution === "-") throw new UsageError("only one of the two files can be standard input");
  const input = await openShowingProgress(file);
  if (!usable(input)) return 1;
  if (isBoolean(input) && options.model !== undefined)
    throw new UsageError(`a model encodes an instance file, not a ${input.format} file`);
  const name = solution === "-" ? "<stdin>" : solution;
  const answer = await readBytes(solution);
  const { model, values, faults } = isBoolean(input)
    ? { model: undefined, values: decodeConverted(input, answer, name), faults: 0 }
    : decodeAnswer(input as InstanceInput, options, answer, name);
  const { valid, violated, cost } = input.check(values);
  const json = input.solutionToJson(values);
  const result = {
    format: 1,
    status: valid ? "satisfiable" : "unknown",
    cost: valid && cost !== undefined ? integerToJson(cost) : undefined,
    model,
    solution: valid ? json : undefined,
    closest: valid ? undefined : { violated: violated.length, assignment: json },
    measures: input.measuresOf?.(values),
    input: { name: path.basename(input.name), sha256: sha256Of(input) },
  };
  const heading = valid
    ? `Status: satisfiable${cost === undefined ? "" : `, cost ${input.displayCost(cost)}`}`
    : "Not a solution:";
  if (options.json || options.out === "-") await print([JSON.stringify(result)]);
  else await print([heading, ...input.solutionLines(values)]);
  if (options.out !== undefined && options.out !== "-") await emit([JSON.stringify(result)], options);
  if (faults > 0)
    complain(`${name} breaks ${faults} of the hard constraints of ${model}; is it an answer to this encoding?`);
  for (const constraint of violated.slice(0, 20)) complain(input.violation(constraint, values));
  return valid && faults === 0 ? 0 : 1;
}
