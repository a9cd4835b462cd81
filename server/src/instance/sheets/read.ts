// A CSV file or an XLSX workbook as sheets of text.
import { open } from "node:fs/promises";
import { InputError } from "../../base/errors";
import { readBytes } from "../../formats/read";
import { rowOf, type Sheet } from "./sheet";

const MAX_CSV_MEGABYTES = 64;
const DELIMITERS = [",", ";", "\t", "|"];

/** Throws an `InputError` for a file that is neither kind of table. */
export async function readSheets(file: string): Promise<Sheet[]> {
  return (await readWorkbook(file)) ?? [await parseCsv(await readBytes(file), file)];
}

/** Nothing if the file is no workbook. */
export async function readWorkbook(file: string): Promise<Sheet[] | undefined> {
  const handle = file === "-" ? undefined : await open(file).catch(() => undefined);
  try {
    if (!handle || !(await handle.stat()).isFile()) return undefined;
    const magic = (await handle.read(Buffer.alloc(4), 0, 4, 0)).buffer.toString("hex");
    if (magic === "d0cf11e0") throw new InputError(`${file}: this is an old or a locked workbook; save it as .xlsx`);
    if (magic !== "504b0304") return undefined;
    return await (await import("./workbook")).parseWorkbook(handle, file);
  } finally {
    await handle?.close();
  }
}

/** `bytes` are UTF-8. */
export async function parseCsv(bytes: Uint8Array, file: string): Promise<Sheet> {
  if (bytes.length > MAX_CSV_MEGABYTES * 2 ** 20)
    throw new InputError(`${file}: a table may have at most ${MAX_CSV_MEGABYTES} MB`);
  const { parse } = (await import("papaparse")).default;
  const whole = new TextDecoder()
    .decode(bytes)
    .replace(/\r*\n|\r/g, "\n")
    .replace(/^```\w*$|\p{Cc}\[[\d;]+m/gmu, "");
  // DOS programs end a file with Ctrl-Z, and Excel may name the delimiter in a first line.
  const text = whole.replace(/\p{Cc}(?<![\t\n])/gu, "").replace(/^"?sep=."?\n/i, "\n");
  const fitOf = (delimiter: string): number => {
    const widths = parse<string[]>(text, { delimiter, preview: 200 }).data.map(({ length }) => length);
    const split = widths.filter((width) => width > 1);
    const alike = Math.max(0, ...split.map((width) => split.filter((other) => other === width).length));
    return 1e6 * split.length + 1e3 * alike + Math.min(999, Math.max(0, ...split));
  };
  const delimiter = DELIMITERS.reduce((best, other) => (fitOf(other) > fitOf(best) ? other : best));
  const { data, errors } = parse<string[]>(text, { delimiter });
  const unclosed = errors.find(({ type }) => type === "Quotes");
  if (unclosed)
    throw new InputError(`${file}:${(unclosed.row ?? 0) + 1}: a quotation mark is not closed where its cell ends`);
  // We write an apostrophe before what a spreadsheet would run as a formula, and Excel users write ="007".
  const plain = (field: string): string =>
    field.replace(/^'(?=\s*[=+\-@＝＋－＠]|[\t\n])|^="(.*)"$|^ +"(.*)" *$/, "$1$2");
  return { file, rows: data.flatMap((fields, i) => rowOf(i + 1, fields.map(plain))) };
}
