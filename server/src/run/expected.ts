// An answer that the user expects, whole or in part.
import { InputError } from "../base/errors";
import { type Input, isBoolean } from "../formats/input";
import type { InstanceInput } from "../instance/input";
import { GONE, OPEN } from "../instance/plans/draft";
import { UNASSIGNED } from "../model/check";
import type { Pin, Setting } from "../protocol/questions";
import { nameOf } from "./inputs";
import { pinText, settingsIn } from "./pins";
import { readDraft, readPlan } from "./plans";

/** A pin for each value that the file gives. */
export async function readExpected(input: Input, file: string): Promise<Pin[]> {
  return (await settingsOf(input, file)).map((setting) => ({ text: pinText(input, setting), settings: [setting] }));
}

async function settingsOf(input: Input, file: string): Promise<Setting[]> {
  if (isBoolean(input)) {
    const { values } = await readPlan(input, file);
    if (values) return settingsIn(input, values, UNASSIGNED);
    throw new InputError(`${nameOf(file)} holds no values`);
  }
  const { values, faults } = await readDraft(input as InstanceInput, file);
  if (values.includes(GONE)) throw new InputError(faults.find((fault) => fault.includes("is no value")) ?? faults[0]);
  return settingsIn(input, values, OPEN);
}
