import { InputError, UsageError } from "../base/errors";
import { counted } from "../base/numbers";
import { checkWritable, saveText } from "../formats/save";
import { calendarFiles, exporterOf } from "../run/export";
import { readPlan } from "../run/plans";
import { openShowingProgress, usable } from "./open";
import { print } from "./output";

interface Options {
  readonly out: string;
  readonly for?: string;
  readonly each?: boolean;
  readonly force?: boolean;
}

export async function run(file: string, plan: string, { out, for: person, each, force }: Options): Promise<number> {
  if (each && (person !== undefined || !/\.ics$/i.test(out)))
    throw new UsageError("--each needs --out NAME.ics, and no --for");
  const input = await openShowingProgress(file);
  if (!usable(input)) return 1;
  exporterOf(input, out, person);
  const { values } = await readPlan(input, plan);
  if (!values) throw new InputError(`${plan} holds no solution`);
  const { valid, violated } = input.check(values);
  if (!valid)
    throw new InputError(`${plan} breaks ${counted(violated.length, "constraint")}; 'walkbench verify' lists them`);

  const targets = each ? calendarFiles(input, values, out) : [{ person, file: out }];
  for (const target of targets) checkWritable(target.file, { force });
  for (const target of targets)
    await saveText(target.file, await exporterOf(input, target.file, target.person)(values), { force });
  if (each) await print(targets.map((target) => target.file));
  return 0;
}
