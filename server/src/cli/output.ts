// Where the commands' text goes.
import { InputError } from "../base/errors";
import { chunksOf, saveLines } from "../formats/save";

/** A failed write reaches its caller through `print`; without listeners it would crash the process as well. */
export function guardStreams(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}

export function complain(message: string): void {
  process.stderr.write(`walkbench: ${message}\n`);
}

/** Writes lines to standard output. Throws an `InputError` when that is closed or full. */
export async function print(lines: Iterable<string>): Promise<void> {
  for (const chunk of chunksOf(lines)) await write(chunk);
}

/** The same for text as it is. */
export async function write(text: string): Promise<void> {
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => process.stdout.write(text, done));
  if (error) throw new InputError(`cannot write to standard output: ${causeOf(error)}`);
}

/** Writes lines to the `--out` file, or else to standard output. */
export function emit(lines: Iterable<string>, { out, force }: { out?: string; force?: boolean }): Promise<void> {
  return out === undefined || out === "-" ? print(lines) : saveLines(out, lines, { force });
}

/** Shows a line of progress in place, on a terminal only. Without text, it clears the line. */
export function showProgress(text = ""): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

function causeOf({ code, message }: NodeJS.ErrnoException): string {
  if (code === "EPIPE" || code === "ERR_STREAM_DESTROYED") return "the pipe was closed";
  return code === "ENOSPC" ? "the disk is full" : message;
}
