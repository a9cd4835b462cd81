// Writes a file whole or not at all, and never over another unless asked.
import * as fs from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import path from "node:path";
import { sharedInts } from "../base/arrays";
import { InputError } from "../base/errors";
import { fileError } from "./faults";
import { faultInName } from "./paths";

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
/** On Windows a virus scanner or an indexer opens each new file for a moment, and nothing can replace it meanwhile. */
const RENAME_WAITS_MS = process.platform === "win32" ? [10, 30, 100, 300] : [];

export function saveLines(file: string, lines: Iterable<string>, options: SaveOptions = {}): Promise<void> {
  return save(file, chunksOf(lines), options);
}

export function saveText(file: string, text: string | Uint8Array, options: SaveOptions = {}): Promise<void> {
  return save(file, [text], options);
}

/** For a file of our own, which it replaces without asking. It does not wait for the disk, and throws the system's error. */
export function replaceNow(file: string, content: string | NodeJS.ArrayBufferView): void {
  const temporary = temporaryBeside(file);
  try {
    fs.writeFileSync(temporary, content, { flag: "wx" });
    rename(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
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
export function checkWritable(file: string, { force }: SaveOptions = {}): fs.Stats | undefined {
  try {
    const fault = faultInName(file);
    if (fault) throw new InputError(`cannot write ${file}: ${fault}`);
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError(`cannot write ${file}: it is a folder`);
    if (existing?.isFile() && existing.size > 0 && !force) throw new FileExistsError(file);
    fs.accessSync(existing ? file : path.dirname(file), fs.constants.W_OK);
    return existing;
  } catch (error) {
    throw error instanceof InputError ? error : fileError("write", file, error);
  }
}

/** A file in the making. It is written under another name, and takes its own once it is whole. */
export class PendingFile {
  readonly temporary: string;
  private readonly target: string;

  constructor(
    private readonly file: string,
    private readonly options: SaveOptions,
  ) {
    const existing = checkWritable(file, options);
    if (existing && !existing.isFile()) throw new InputError(`cannot write ${file}: it is not an ordinary file`);
    this.target = existing ? fs.realpathSync(file) : file;
    this.temporary = temporaryBeside(this.target);
  }

  /** The caller removes the temporary file, if it is still there. */
  publish(): void {
    const { file, options, temporary, target } = this;
    try {
      if (checkWritable(file, options) || options.force) rename(temporary, target);
      else claim(temporary, target);
    } catch (error) {
      throw error instanceof InputError ? error : fileError("write", file, error);
    }
  }
}

function temporaryBeside(file: string): string {
  return path.join(path.dirname(file), `.walkbench-${Math.random().toString(36).slice(2)}.tmp`);
}

async function save(file: string, chunks: Iterable<string | Uint8Array>, options: SaveOptions): Promise<void> {
  const existing = checkWritable(file, options);
  try {
    // A device or a pipe, such as /dev/stdout, is written to and never replaced.
    if (existing && !existing.isFile()) return await writeAll(await open(file, "w"), chunks, false);
    const pending = new PendingFile(file, options);
    const remove = removeAtExit(pending.temporary);
    try {
      // Made at once, so that it cannot appear after a signal has removed it.
      fs.writeFileSync(pending.temporary, "", { flag: "wx", mode: existing?.mode });
      await writeAll(await open(pending.temporary, "r+"), chunks, true);
      pending.publish();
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
  fs.rmSync(file, { force: true });
  temporaries.delete(file);
  if (temporaries.size === 0) for (const event of ENDS) process.off(event, onEnd);
}

function onEnd(cause: string | number): void {
  // A signal that something else handles ends the process, if at all, by an ordinary exit.
  if (typeof cause === "string" && process.listenerCount(cause) > 1) return;
  temporaries.forEach(removeTemporary);
  // Windows reports a closed console as SIGHUP, but cannot send that.
  if (typeof cause === "string") process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : cause);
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
function claim(temporary: string, target: string): void {
  try {
    fs.linkSync(temporary, target);
  } catch {
    if (fs.lstatSync(target, { throwIfNoEntry: false })) throw new FileExistsError(target);
    rename(temporary, target);
  }
}

function rename(temporary: string, target: string): void {
  for (const wait of RENAME_WAITS_MS) {
    try {
      return fs.renameSync(temporary, target);
    } catch {
      Atomics.wait(sharedInts(1), 0, 0, wait);
    }
  }
  fs.renameSync(temporary, target);
}
