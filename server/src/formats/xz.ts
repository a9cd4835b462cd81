// The xz container ("The .xz File Format", Tukaani Project). The decoder that we use knows neither SHA-256 checks nor
// dictionaries above 64 MiB, so each block is handed to it as a stream of its own, with a header that it accepts.
import { createHash } from "node:crypto";
import { InputError } from "../base/errors";
import { asBuffer } from "./text";

export interface XzBlock {
  readonly stream: Uint8Array;
  /** Where the block starts in the file. */
  readonly offset: number;
  /** Takes the decoded bytes, in order. */
  update(chunk: Uint8Array): void;
  /** Throws if the check that the decoder did not see fails. */
  verify(): void;
}

const MAGIC = Buffer.from("fd377a585a00", "hex");
const CHECKS = { none: 0, sha256: 10 };
const LZMA2 = 0x21;
/** 64 MiB, as a dictionary's size is coded. */
const LARGEST_DICTIONARY = 28;

const dictionaryBytes = (code: number): number => (2 + (code & 1)) * 2 ** ((code >> 1) + 11);

/** Throws an `InputError` for a setting that is not supported, and any other error for damage. */
export function* xzBlocks(packed: Uint8Array): Iterable<XzBlock> {
  const file = new Cursor(asBuffer(packed));
  while (file.at < packed.length) {
    const header = file.take(12);
    expect(header.subarray(0, 6).equals(MAGIC) && isSealed(header.subarray(6)));
    let blocks = 0;
    for (; file.peek() !== 0; blocks++) yield readBlock(file, header[7]);
    const index = file.at++;
    expect(file.number() === blocks);
    for (let i = 0; i < 2 * blocks; i++) file.number();
    file.take((-(file.at - index) & 3) + 4);
    expect(isSealed(file.bytes.subarray(index, file.at)) && file.take(12).toString("latin1", 10) === "YZ");
    while (packed[file.at] === 0) file.at++;
  }
}

function readBlock(file: Cursor, check: number): XzBlock {
  const offset = file.at;
  const header = new Cursor(file.take(4 * (file.peek() + 1)));
  expect(isSealed(header.bytes));
  const flags = header.take(2)[1];
  if (flags & 0x40) header.number();
  if (flags & 0x80) header.number();
  const filter = header.number();
  if (filter !== LZMA2) {
    const name = filter === 3 ? "the delta filter" : "a filter for machine code";
    throw new InputError(`this xz file was packed with ${name}, which is not supported; unpack it with 'xz -d'`);
  }
  let dictionary = header.take(2)[1];

  const start = file.at;
  let size = 0;
  for (let control; (control = file.take(1)[0]) !== 0;) {
    const length = file.take(2).readUInt16BE() + 1;
    size += control < 0x80 ? length : length + ((control & 0x1f) << 16);
    file.take(control < 0x80 ? length : file.take(2).readUInt16BE() + (control < 0xc0 ? 1 : 2));
  }
  const data = file.bytes.subarray(start, file.at);
  const padding = file.take(-data.length & 3);
  const digest = file.take(check === CHECKS.none ? 0 : 4 << Math.floor((check - 1) / 3));

  while (dictionary > 0 && dictionaryBytes(dictionary - 1) >= size) dictionary--;
  if (dictionary > LARGEST_DICTIONARY)
    throw new InputError("this xz file needs a dictionary above the limit of 64 MiB; unpack it with 'xz -d'");
  const hash = check === CHECKS.sha256 ? createHash("sha256") : undefined;
  const kept = hash ? Buffer.alloc(0) : digest;
  const streamFlags = [0, hash ? CHECKS.none : check];
  const records = [0, 1, ...coded(12 + data.length + kept.length), ...coded(size)];
  const index = sealed([...records, ...new Array<number>(-records.length & 3).fill(0)]);
  const footer = sealed([index.length / 4 - 1, 0, 0, 0, ...streamFlags]);
  const blockHeader = sealed([2, 0, LZMA2, 1, dictionary, 0, 0, 0]);
  const ending = [index, footer.subarray(6), footer.subarray(0, 6), Buffer.from("YZ")];
  return {
    stream: Buffer.concat([MAGIC, sealed(streamFlags), blockHeader, data, padding, kept, ...ending]),
    offset,
    update: (chunk) => void hash?.update(chunk),
    verify: () => expect(!hash || hash.digest().equals(digest)),
  };
}

class Cursor {
  at = 0;

  constructor(readonly bytes: Buffer) {}

  peek(): number {
    return this.bytes.readUInt8(this.at);
  }

  take(length: number): Buffer {
    this.at += length;
    expect(this.at <= this.bytes.length);
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** Seven bits a byte, lowest first. */
  number(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const [byte] = this.take(1);
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  }
}

function coded(value: number): number[] {
  return value < 128 ? [value] : [128 + (value % 128), ...coded(Math.floor(value / 128))];
}

function expect(holds: boolean): void {
  if (!holds) throw new RangeError("Not a valid xz container");
}

/** The bytes, then their CRC-32. */
function sealed(bytes: readonly number[] | Uint8Array): Buffer {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  const whole = Buffer.concat([Uint8Array.from(bytes), Buffer.alloc(4)]);
  whole.writeInt32LE(~crc, bytes.length);
  return whole;
}

function isSealed(bytes: Buffer): boolean {
  return sealed(bytes.subarray(0, -4)).equals(bytes);
}
