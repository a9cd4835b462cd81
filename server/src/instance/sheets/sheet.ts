// A sheet of text, and the addresses of its cells.
import { InputError } from "../../base/errors";
import { quoted } from "../../base/words";

export interface Cell {
  /** Without outer spaces. */
  readonly text: string;
  /** The file and the cell's address, for messages. */
  readonly place: string;
}

export interface Row {
  /** From 1, as a spreadsheet program shows it. */
  readonly number: number;
  readonly texts: readonly string[];
}

export interface Sheet {
  readonly file: string;
  /** Only in a workbook. */
  readonly name?: string;
  /** Without the empty ones. */
  readonly rows: readonly Row[];
}

export function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

export function cellAt({ file, name }: Sheet, { number, texts }: Row, column: number): Cell {
  const where = name === undefined ? `${file}:${number}:` : `${file}: sheet ${quoted(name)},`;
  return { text: texts[column] ?? "", place: `${where} cell ${columnLetters(column)}${number}` };
}

export function sheetTitle({ file, name }: Sheet): string {
  return name === undefined ? file : `${file}: sheet ${quoted(name)}`;
}

export function refuse({ place }: Pick<Cell, "place">, message: string): never {
  throw new InputError(`${place}: ${message}`);
}

export function rowOf(number: number, raw: readonly string[]): Row[] {
  const texts = raw.map((text) => text.replace(/[\u200b\ufeff]/g, "").trim());
  return texts.some((text) => text !== "") ? [{ number, texts }] : [];
}
