import { UsageError } from "../base/errors";
import { checkWritable, saveText } from "../formats/save";
import type { ImportOptions } from "../instance/sheets/tables";
import { importTables, templateFiles } from "../run/import";
import { complain, emit, print } from "./output";
import { expanded } from "./wildcards";

interface Options extends ImportOptions {
  readonly out?: string;
  readonly force?: boolean;
  readonly template?: boolean;
}

export async function run(
  kind: string,
  tables: string[],
  { out, force, template, ...options }: Options,
): Promise<number> {
  if (template ? tables.length > 0 || out === undefined : tables.length === 0)
    throw new UsageError("give the tables to import, or else --template with --out NAME.xlsx");
  if (template) {
    const files = await templateFiles(kind, out ?? "");
    for (const { file } of files) checkWritable(file, { force });
    for (const { file, content } of files) await saveText(file, content, { force });
    await print(files.map(({ file }) => file));
    return 0;
  }
  if (/\.(xlsx|csv)$/i.test(out ?? "")) throw new UsageError("an instance is JSON: write it to NAME.instance.json");
  const { text, warnings } = await importTables(kind, await expanded(tables), options);
  for (const warning of warnings) complain(`warning: ${warning}`);
  await emit([text.trimEnd()], { out, force });
  return 0;
}
