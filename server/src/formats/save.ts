// Writes a file whole or not at all, and never over another unless asked.
import { accessSync, constants, rmSync, type Stats, statSync, writeFileSync } from "node:fs";
import { type FileHandle, link, lstat, open, realpath, rename } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../base/errors";
import { fileError } from "./faults";

export interface SaveOptions {
  /** Replace the file if it exists. */
  readonly force?: boolean;
}

class FileExistsError extends InputError {
  constructor(file: string) {
    super(`${file} already exists; choose another name, or replace it with --force`);
  }
}

const CHUNK = 1 << 16;

export function saveLines(file: string, lines: Iterable<string>, options: SaveOptions = {}): Promise<void> {
  return save(file, chunksOf(lines), options);
}

export function saveText(file: string, text: string | Uint8Array, options: SaveOptions = {}): Promise<void> {
  return save(file, [text], options);
}

/** Lines, each ended, in pieces large enough to write efficiently. */
export function* chunksOf(lines: Iterable<string>): Iterable<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk) yield chunk;
}

/** Throws what saving would, so that long work is not done in vain. An empty file, as `mktemp` makes, may be replaced. */
export function checkWritable(file: string, { force }: SaveOptions = {}): Stats | undefined {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError(`cannot write ${file}: it is a folder`);
    if (existing?.isFile() && existing.size > 0 && !force) throw new FileExistsError(file);
    accessSync(existing ? file : path.dirname(file), constants.W_OK);
    return existing;
  } catch (error) {
    throw error instanceof InputError ? error : fileError("write", file, error);
  }
}

async function save(file: string, chunks: Iterable<string | Uint8Array>, options: SaveOptions): Promise<void> {
  const existing = checkWritable(file, options);
  try {
    // A device or a pipe, such as /dev/stdout, is written to and never replaced.
    if (existing && !existing.isFile()) return await writeAll(await open(file, "w"), chunks, false);
    const target = existing ? await realpath(file) : file;
    const temporary = path.join(path.dirname(target), `.walkbench-${Math.random().toString(36).slice(2)}.tmp`);
    const remove = removeAtExit(temporary);
    try {
      // Made at once, so that it cannot appear after a signal has removed it.
      writeFileSync(temporary, "", { flag: "wx", mode: existing?.mode });
      await writeAll(await open(temporary, "r+"), chunks, true);
      await (options.force || existing ? rename(temporary, target) : claim(temporary, target));
    } finally {
      remove();
    }
  } catch (error) {
    throw error instanceof Error && "syscall" in error ? fileError("write", file, error) : error;
  }
}

const ENDS = ["exit", "SIGINT", "SIGTERM", "SIGHUP"] as NodeJS.Signals[];
const temporaries = new Set<string>();

/** Removes a file if the process ends, by a signal too, before the function returned has done so. */
export function removeAtExit(file: string): () => void {
  if (temporaries.size === 0) for (const event of ENDS) process.prependListener(event, onEnd);
  temporaries.add(file);
  return () => removeTemporary(file);
}

function removeTemporary(file: string): void {
  rmSync(file, { force: true });
  temporaries.delete(file);
  if (temporaries.size === 0) for (const event of ENDS) process.off(event, onEnd);
}

function onEnd(cause: string | number): void {
  // A signal that something else handles ends the process, if at all, by an ordinary exit.
  if (typeof cause === "string" && process.listenerCount(cause) > 1) return;
  temporaries.forEach(removeTemporary);
  if (typeof cause === "string") process.kill(process.pid, cause);
}

async function writeAll(handle: FileHandle, chunks: Iterable<string | Uint8Array>, sync: boolean): Promise<void> {
  try {
    for (const chunk of chunks) await handle.writeFile(chunk);
    if (sync) await handle.sync();
  } finally {
    await handle.close();
  }
}

/** A link fails if the name was taken meanwhile. Where the file system has no links, looking first must do. */
async function claim(temporary: string, target: string): Promise<void> {
  try {
    await link(temporary, target);
  } catch {
    if (await lstat(target).catch(() => undefined)) throw new FileExistsError(target);
    await rename(temporary, target);
  }
}
