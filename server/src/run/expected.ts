// An answer that the user expects, whole or in part.
import { InputError } from "../base/errors";
import { type Input, isBoolean } from "../formats/input";
import type { InstanceInput } from "../instance/input";
import { OPEN } from "../instance/plans/draft";
import { UNASSIGNED } from "../model/check";
import type { Pin, Setting } from "../protocol/questions";
import { nameOf } from "./inputs";
import { pinText, settingsIn } from "./pins";
import { readDraft, readPlan } from "./plans";

/** A pin for each value that the file gives. */
export async function readExpected(input: Input, file: string): Promise<Pin[]> {
  const pinOf = (setting: Setting): Pin => ({ text: pinText(input, setting), settings: [setting] });
  if (!isBoolean(input)) {
    const { values, misfits } = await readDraft(input as InstanceInput, file);
    if (misfits.length > 0) throw new InputError(misfits[0]);
    return settingsIn(input, values, OPEN).map(pinOf);
  }
  const { values } = await readPlan(input, file);
  if (!values) throw new InputError(`${nameOf(file)} holds no values`);
  const { program } = input;
  if (!program) return settingsIn(input, values, UNASSIGNED).map(pinOf);
  return program.columns().flatMap(({ name, terms, count }) => {
    const value = count && terms.length > 0 ? program.valueOf(name, values) : undefined;
    const settings = terms.map(([, digit]): Setting => [digit, values[digit]]);
    return value === undefined ? [] : { text: `${name}=${value}`, settings };
  });
}
