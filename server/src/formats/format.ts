// What a file format provides, and how one is chosen for a file. `run/formats.ts` lists them.
import type { Input, ParseOptions } from "./input";
import { lineEnd, skipSpace, textOf } from "./text";

/** The part of a format that every command loads, and asks of every file. It must be light and quick. */
export interface Signature {
  readonly id: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Content that is `certain` overrules the extension, and the extension overrules content that is `likely`. */
  sniff?(file: Sample): "certain" | "likely" | false;
  /** For a problem that is a folder: matches the name of the file that stands for it. */
  readonly inFolder?: RegExp;
}

export interface Format extends Signature {
  /** The Boolean format or the kind that solvers take it as, if that is not `id`. */
  readonly solvedAs?: string;
  /** `parse` gives diagnostics for bad input. It throws only an `InputError`, for a file that it cannot begin to read. */
  load(): Promise<{ parse(bytes: Uint8Array, options: ParseOptions): Input | Promise<Input> }>;
}

export interface Sample {
  readonly name: string;
  /** In lower case, and without that of a compressor. */
  readonly extension: string;
  readonly bytes: Uint8Array;
  /** The first 16 kB. */
  readonly head: string;
  /** The beginnings of the first lines that are no comments. OPB's count line is kept. */
  readonly lines: readonly string[];
}

const LINES_EXAMINED = 20;

export function uncompressedName(name: string): string {
  return name.replace(/\.(gz|xz|bz2|lzma|zstd?)$/i, "");
}

export function sampleOf(name: string, bytes: Uint8Array): Sample {
  const lines: string[] = [];
  for (let start = skipSpace(bytes, 0); start < bytes.length && lines.length < LINES_EXAMINED;) {
    const end = lineEnd(bytes, start);
    // There may be millions of `c ` and `* x` lines that name variables.
    const plainComment =
      bytes[start + 1] === 32 && (bytes[start] === 99 || (bytes[start] === 42 && bytes[start + 2] === 120));
    if (!plainComment) {
      const line = textOf(bytes, { start, end }, 300).trimEnd();
      if (!/^(#|;|\*(?! *#variable)|c(?!\w*:|[\w.-]+\s*=))/.test(line)) lines.push(line);
    }
    start = skipSpace(bytes, end);
  }
  const extension = /\.(\w+)$/.exec(uncompressedName(name))?.[1].toLowerCase() ?? "";
  return { name, extension, bytes, head: textOf(bytes, { start: 0, end: 16_384 }), lines };
}

/** Among equally good claims, the first in the list wins. */
export function choose<F extends Signature>(formats: readonly F[], file: Sample): F | undefined {
  let likely: F | undefined;
  for (const format of formats) {
    const claim = format.sniff?.(file);
    if (claim === "certain") return format;
    if (claim) likely ??= format;
  }
  return formats.find(({ extensions }) => extensions.includes(file.extension)) ?? likely;
}
