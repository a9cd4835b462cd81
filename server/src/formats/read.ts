// A file or standard input as UTF-8 text, whatever its compression and encoding.
import { AsyncLocalStorage } from "node:async_hooks";
import { isUtf8 } from "node:buffer";
import { closeSync, createReadStream, fstatSync, openSync, read, readSync } from "node:fs";
import { InputError } from "../base/errors";
import { Collector, type OnParseProgress, refuseSize } from "./collector";
import type { Compression } from "./decompress";
import { fileError } from "./faults";
import { MAX_BYTES } from "./limits";
import { asBuffer } from "./text";

const MAGIC: readonly (readonly [RegExp, Compression | "zip" | "7z"])[] = [
  [/^1f8b/, "gzip"],
  [/^fd377a585a00/, "xz"],
  [/^425a683[1-9]/, "bzip2"],
  // No magic: the properties, the dictionary's size, and a length that is unknown or below 2^40.
  [/^(5d0000|(?!0{10})[0-9a-d].00.{6}(f{16}|(?!0{10}).{10}0{6})00)/, "lzma"],
  [/^504b0304/, "zip"],
  [/^(28b52ffd|5.2a4d18)/, "zstd"],
  [/^377abcaf/, "7z"],
];

const UTF_32 = /^(fffe0000|0000feff|((?!00)..000000){2}|(000000(?!00)..){2})/;
const UTF_16LE = /^(fffe|((?!00)..00){2})/;
const UTF_16BE = /^(feff|(00(?!00)..){2})/;

const BINARY = /^(89504e47|ffd8ff|d0cf11e0|52494646|49492a00|4d4d002a)/;

const CHUNK = 1 << 24;

/** Within `fileReads.run(listener, …)`, the listener is shown every file that is read, as it is on disk. */
export const fileReads = new AsyncLocalStorage<(path: string, bytes: Uint8Array) => void>();

/** `-` is standard input. Throws an `InputError`. */
export async function readBytes(path: string, onProgress?: OnParseProgress): Promise<Uint8Array> {
  const name = path === "-" ? "standard input" : path;
  try {
    let bytes = path === "-" ? await collect(process.stdin, onProgress) : await readFile(path, onProgress);
    fileReads.getStore()?.(path, bytes);
    const magic = asBuffer(bytes).toString("hex", 0, 14);
    const compression = MAGIC.find(([pattern]) => pattern.test(magic))?.[1];
    if (compression === "zip" && /\.(xlsx|xlsm|ods)$/i.test(path))
      throw new InputError("this is a spreadsheet, not a problem; 'walkbench import' makes an instance from tables");
    if (compression === "zip" || compression === "7z")
      throw new InputError(`this is a ${compression} archive; unpack it first, or use gzip, xz, bzip2, lzma or zstd`);
    if (compression) bytes = await (await import("./decompress")).decompress(bytes, compression, onProgress);
    if (/^ustar[\0 ]/.test(asBuffer(bytes).toString("latin1", 257, 263)))
      throw new InputError("this is a tar archive; unpack it first");
    // Recoding would hide the marks by which a picture or a document is named.
    return BINARY.test(asBuffer(bytes).toString("hex", 0, 4)) ? bytes : toUtf8(bytes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : fileError("read", name, error);
  }
}

async function readFile(path: string, onProgress?: OnParseProgress): Promise<Uint8Array> {
  const fd = openSync(path, "r");
  try {
    const stats = fstatSync(fd);
    if (!stats.isFile()) return await collect(createReadStream(path, { fd, autoClose: false }), onProgress);
    if (stats.size > MAX_BYTES) refuseSize();
    const bytes = new Uint8Array(stats.size);
    if (bytes.length <= CHUNK) return bytes.subarray(0, readSync(fd, bytes));
    let done = 0;
    for (let count = -1; count !== 0 && done < bytes.length; done += count) {
      onProgress?.(done, done / bytes.length);
      count = await new Promise<number>((resolve, reject) => {
        read(fd, bytes, done, Math.min(CHUNK, bytes.length - done), null, (error, n) =>
          error ? reject(error) : resolve(n),
        );
      });
    }
    return bytes.subarray(0, done);
  } finally {
    closeSync(fd);
  }
}

async function collect(stream: AsyncIterable<Uint8Array>, onProgress?: OnParseProgress): Promise<Uint8Array> {
  const collector = new Collector(onProgress);
  for await (const chunk of stream) collector.add(chunk);
  return collector.finish();
}

/** Drops a byte-order mark and recodes the text. Without a mark, the zeros beside ASCII give UTF-16 and UTF-32 away. */
function toUtf8(bytes: Uint8Array): Uint8Array {
  const opening = asBuffer(bytes).toString("hex", 0, 8);
  if (opening.startsWith("efbbbf")) return bytes.subarray(opening.startsWith("efbbbfefbbbf") ? 6 : 3);
  if (UTF_32.test(opening)) throw new InputError("the text is in UTF-32; save it as UTF-8");
  if (UTF_16LE.test(opening)) return recode(bytes, "utf-16le");
  if (UTF_16BE.test(opening)) return recode(bytes, "utf-16be");
  // In a legacy code page only names and comments differ from ASCII, so the commonest page is a safe guess.
  return isUtf8(bytes) ? bytes : recode(bytes, "windows-1252");
}

function recode(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const collector = new Collector();
  for (let at = 0; at < bytes.length; at += CHUNK) {
    collector.add(Buffer.from(decoder.decode(bytes.subarray(at, at + CHUNK), { stream: at + CHUNK < bytes.length })));
  }
  return collector.finish();
}
