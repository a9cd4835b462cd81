import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The last part of a URI, as the user knows it. */
export function nameOf(uri: string): string {
  const last = uri
    .replace(/[?#].*/, "")
    .split(/[/:]/)
    .at(-1) as string;
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

/** Where a file is on disk. An unsaved or remote document is nowhere. */
export function pathOf(uri: string): string | undefined {
  try {
    return uri.startsWith("file:") ? fileURLToPath(uri) : undefined;
  } catch {
    // It is another system's: one with a host is a path only on Windows, and one without a drive only elsewhere.
    return undefined;
  }
}

/** It changes when the file does. A file that is not there has none. */
export function stampOfFile(file: string): string | undefined {
  try {
    const { size, mtimeMs } = statSync(file);
    return `${size} ${mtimeMs}`;
  } catch {
    return undefined;
  }
}
