// The entry point of an explaining thread. It reports as it goes, so it can be ended at any moment.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { InputError, UsageError } from "../../base/errors";
import { diagnosticLines } from "../../formats/positions";
import { openInput, parseInput } from "../inputs";
import { explain } from "./explain";
import type { ExplainJob, ExplainMessage } from "./messages";

async function work(port: MessagePort, { name, bytes, strict, ...questions }: ExplainJob): Promise<void> {
  const send = (message: ExplainMessage): void => port.postMessage(message);
  try {
    const input = await (bytes ? parseInput(bytes, { name, strict }) : openInput(name, { strict }));
    const shown = input.diagnostics.shown.filter(({ severity }) => severity === "error");
    if (shown.length > 0) {
      const [first] = diagnosticLines({ name, bytes: input.bytes, diagnostics: { ...input.diagnostics, shown } });
      throw new InputError(`Fix the errors first. ${first}`);
    }
    send({ type: "begun" });
    for await (const explanation of explain(input, questions)) send({ type: "found", explanation });
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof InputError)) throw error;
    send({ type: "refused", usage: error instanceof UsageError, message: error.message });
  }
}

if (parentPort) void work(parentPort, workerData as ExplainJob);
