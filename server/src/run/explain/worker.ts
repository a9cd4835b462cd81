// The entry point of an explanation. It reports as it goes, so it can be ended at any moment.
import { InputError } from "../../base/errors";
import { diagnosticLines } from "../../formats/positions";
import { serve } from "../host";
import { openInput, parseInput } from "../inputs";
import { explain } from "./explain";
import type { ExplainJob, ExplainMessage } from "./messages";

serve<ExplainJob, ExplainMessage>(async ({ name, bytes, strict, ...questions }, { send }) => {
  const input = await (bytes ? parseInput(bytes, { name, strict }) : openInput(name, { strict }));
  const shown = input.diagnostics.shown.filter(({ severity }) => severity === "error");
  if (shown.length > 0) {
    const [first] = diagnosticLines({ name, bytes: input.bytes, diagnostics: { ...input.diagnostics, shown } });
    throw new InputError(`Fix the errors first. ${first}`);
  }
  send("begun");
  for await (const explanation of explain(input, questions)) send(explanation);
});
