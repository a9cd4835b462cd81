// Whether a file is an instance. This is asked of every file, so it loads nothing.
import { readdirSync } from "node:fs";
import path from "node:path";
import { asBuffer, skipSpace } from "../formats/text";
import type { ForeignFormat } from "../instance/entry";
import { KINDS } from "../kinds";

const INSTANCE_NAME = /\.instance\.json(\.(gz|xz|bz2|lzma))?$/i;

export function hasInstanceName(name: string): boolean {
  return INSTANCE_NAME.test(name);
}

/** No Boolean format starts with a brace or has this extension. */
export function isJson(name: string, bytes: Uint8Array): boolean {
  return /\.json(\.\w+)?$/i.test(name) || asBuffer(bytes)[skipSpace(bytes, 0)] === "{".charCodeAt(0);
}

function foreignFormats(): ForeignFormat[] {
  return KINDS.flatMap((kind) => kind.foreign ?? []);
}

export function foreignFormatOf(name: string, bytes: Uint8Array): ForeignFormat | undefined {
  return foreignFormats().find((format) => format.recognises(name, bytes));
}

/** For a problem that is a folder of files: the one that stands for it. */
export function fileOfFolder(folder: string): string | undefined {
  try {
    const name = readdirSync(folder).find((file) => foreignFormats().some(({ inFolder }) => inFolder?.test(file)));
    return name === undefined ? undefined : path.join(folder, name);
  } catch {
    return undefined;
  }
}
