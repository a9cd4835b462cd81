// XLSX workbooks, in and out.
import type { FileHandle } from "node:fs/promises";
import ExcelJS from "exceljs";
import JSZip from "jszip";
import { InputError } from "../../base/errors";
import type { Value } from "../../protocol/figures";
import { type Row, rowOf, type Sheet } from "./sheet";

/** Unpacked. A year's roster for 150 people has about 2. */
const MAX_MEGABYTES = 32;
const MAX_PARTS = 2000;
const MAX_CELLS = 4_000_000;
/** The library would expand the ranges in these cell by cell, and they hold no data. */
const IGNORED = [
  "dataValidations",
  "mergeCells",
  "cols",
  "conditionalFormatting",
  "hyperlinks",
  "drawing",
  "picture",
  "tableParts",
];
const NEEDED = /^\/?(_rels\/\.rels|xl\/(workbook|sharedStrings|styles|worksheets\/[^/]+)\.xml|xl\/_rels\/[^/]+)$/;

export async function parseWorkbook(handle: FileHandle, file: string): Promise<Sheet[]> {
  const workbook = new ExcelJS.Workbook();
  try {
    if ((await handle.stat()).size > MAX_MEGABYTES * 2 ** 20) throw tooLarge(file);
    await workbook.xlsx.load(await repacked(await handle.readFile(), file), { ignoreNodes: IGNORED });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file}: this workbook is damaged or cut short, or it is another kind of archive`);
  }
  let cells = 0;
  return workbook.worksheets.map((worksheet) => {
    const rows: Row[] = [];
    worksheet.eachRow((row, number) => {
      const values = row.values as ExcelJS.CellValue[];
      cells += values.length;
      if (cells > MAX_CELLS)
        throw new InputError(`${file}: a workbook may have at most ${MAX_CELLS / 1e6} million cells`);
      rows.push(...rowOf(number, Array.from(values.slice(1), textOf)));
    });
    return { file, name: worksheet.name, rows };
  });
}

function tooLarge(file: string): InputError {
  return new InputError(`${file}: this workbook expands to more than the limit of ${MAX_MEGABYTES} MB`);
}

/** The parts that hold cells. Their sizes are counted while they unpack, since the stated ones may lie. */
async function repacked(bytes: Buffer, file: string): Promise<ArrayBuffer> {
  const parts = (await JSZip.loadAsync(bytes)).file(NEEDED);
  if (parts.length > MAX_PARTS) throw tooLarge(file);
  if (!parts.some(({ name }) => name.endsWith("xl/workbook.xml")))
    throw new InputError(`${file}: this archive is no XLSX workbook; save the table as .xlsx or .csv`);
  const kept = new JSZip();
  let left = MAX_MEGABYTES * 2 ** 20;
  for (const part of parts) {
    const chunks: Buffer[] = [];
    await new Promise((resolve, reject) => {
      const stream = part.nodeStream();
      stream.on("error", reject).on("end", resolve);
      stream.on("data", (chunk: Buffer) => {
        left -= chunk.length;
        if (left >= 0) return void chunks.push(chunk);
        stream.pause();
        reject(tooLarge(file));
      });
    });
    const content = Buffer.concat(chunks);
    kept.file(part.name, part.name.endsWith("xl/workbook.xml") ? tamed(content.toString()) : content);
  }
  return kept.generateAsync({ type: "arraybuffer" });
}

/** The library expands named ranges too, and makes a list as long as the highest number of a sheet. */
function tamed(workbook: string): string {
  let sheets = 0;
  return workbook
    .replace(/<(\/?)definedName/g, "<$1unusedName")
    .replace(/\bsheetId\s*=\s*["']\d+["']/g, () => `sheetId="${++sheets}"`);
}

/** A formula gives its last result, and is never run. */
function textOf(value: ExcelJS.CellValue): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return momentText(value);
  if ("richText" in value) return value.richText.map(({ text }) => text).join("");
  if ("error" in value) return value.error;
  return textOf("hyperlink" in value ? value.text : value.result);
}

/** A time of day alone is a moment on the first day of the workbook's epoch. */
function momentText(moment: Date): string {
  if (Number.isNaN(moment.getTime())) return "#DATE!";
  const [date, time] = new Date(Math.round(moment.getTime() / 60_000) * 60_000).toISOString().slice(0, 16).split("T");
  return date < "1904-01-03" ? time : time === "00:00" ? date : `${date} ${time}`;
}

export interface NamedRows {
  readonly name: string;
  /** The header first. */
  readonly rows: readonly (readonly Value[])[];
}

/** Text is stored as text, so that nothing in it is a formula. */
export async function workbookOf(sheets: readonly NamedRows[]): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  for (const { name, rows } of sheets) {
    const worksheet = workbook.addWorksheet(name, { views: [{ state: "frozen", xSplit: 1, ySplit: 1 }] });
    worksheet.addRows(rows.map((row) => row.map((value) => (value === "" ? null : value))));
    worksheet.getRow(1).font = { bold: true };
    rows[0]?.forEach((_, c) => {
      const widest = rows.reduce((most, row) => Math.max(most, String(row[c] ?? "").length), 6);
      worksheet.getColumn(c + 1).width = Math.min(60, widest + 2);
    });
  }
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
