// What tells one problem from another: its text, whatever the file is called.
import { createHash } from "node:crypto";
import type { Input } from "../../formats/input";
import { formatOf } from "../../run/formats";
import { isInstance } from "../../run/inputs";
import { sha256Of } from "../../run/result";

const folderKeys = new WeakMap<Input, string>();

export function isPartOfFolder(name: string): boolean {
  return formatOf(name)?.inFolder !== undefined;
}

/** The SHA-256 of the text; for a problem that is a folder of files, of all that was read from them. */
export function keyOf(input: Input): string {
  if (!isInstance(input) || !isPartOfFolder(input.name)) return sha256Of(input);
  if (!folderKeys.has(input)) {
    const hash = createHash("sha256").update(input.bytes);
    folderKeys.set(input, hash.update(JSON.stringify(input.reading.value ?? null)).digest("hex"));
  }
  return folderKeys.get(input) as string;
}

export function isSameText(a: Uint8Array, b: Uint8Array): boolean {
  return a === b || (a.length === b.length && Buffer.compare(a, b) === 0);
}
