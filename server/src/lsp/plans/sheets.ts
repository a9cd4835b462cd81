// Spreadsheets in and out, for the editor's commands.
import path from "node:path";
import { InputError } from "../../base/errors";
import { counted } from "../../base/numbers";
import { isSameFile } from "../../formats/paths";
import { checkWritable, saveText } from "../../formats/save";
import { valuesOfDraft } from "../../instance/plans/draft";
import type { ImportRequest } from "../../protocol/plans";
import { calendarFiles, exporterOf } from "../../run/export";
import { importTables, templateFiles } from "../../run/import";
import type { Session } from "../session";
import { pathOf } from "../uris";
import { openPlan } from "./edits";

const WARNINGS_SHOWN = 5;

/** Whoever named `target` has agreed to replace it. The files that are named after it are never replaced. */
async function saveAll(
  target: string,
  files: readonly { file: string; content: string | Uint8Array }[],
): Promise<void> {
  for (const { file } of files) checkWritable(file, { force: file === target });
  for (const { file, content } of files) await saveText(file, content, { force: file === target });
}

/** With `each`, a calendar for each person. Resolves with the paths written. */
export async function exportPlan(session: Session, uri: string, target: string, each = false): Promise<string[]> {
  if (typeof target !== "string") throw new InputError("Name the file to export the plan to.");
  const { input, draft } = await openPlan(session, uri);
  const place = pathOf(target) ?? path.resolve(path.dirname(pathOf(uri) ?? ""), target);
  if (isSameFile(place, pathOf(uri)))
    throw new InputError("The plan would overwrite its instance. Choose another name.");
  const values = valuesOfDraft(draft);
  const { valid, violated } = input.check(values);
  if (!valid) throw new InputError(`The plan breaks ${counted(violated.length, "constraint")}. Repair it first.`);
  const targets = each ? calendarFiles(input, values, place) : [{ file: place, person: undefined }];
  const files = await Promise.all(
    targets.map(async ({ file, person }) => ({ file, content: await exporterOf(input, file, person)(values) })),
  );
  await saveAll(place, files);
  session.messages.info(`Saved ${each ? `${counted(files.length, "calendar")} in ${path.dirname(place)}` : place}`);
  return files.map(({ file }) => file);
}

/** `uri` is the file to write. Resolves with the paths written. */
export async function importInto({ messages }: Session, uri: string, request?: ImportRequest): Promise<string[]> {
  const target = pathOf(uri);
  if (!target || !Array.isArray(request?.tables))
    throw new InputError("An import needs a file on disk to write, a kind and a list of tables.");
  const tables = request.tables.map((table) => pathOf(table) ?? table);
  if (tables.length === 0) {
    const files = await templateFiles(request.kind, target);
    await saveAll(target, files);
    messages.info(`Saved ${files.map(({ file }) => path.basename(file)).join(", ")}. Fill it in, and then import it.`);
    return files.map(({ file }) => file);
  }
  if (tables.some((table) => isSameFile(table, target)))
    throw new InputError("The instance would overwrite one of its tables. Choose another name.");
  const { text, warnings } = await importTables(request.kind, tables, request);
  await saveAll(target, [{ file: target, content: text }]);
  for (const warning of warnings.slice(0, WARNINGS_SHOWN)) messages.warn(warning);
  if (warnings.length > WARNINGS_SHOWN)
    messages.warn(`There are ${warnings.length - WARNINGS_SHOWN} more warnings; 'walkbench import' lists all.`);
  return [target];
}
