// Each decompressor is loaded only when a file needs it.
import { InputError } from "../base/errors";
import { Collector, type OnParseProgress } from "./collector";
import { xzBlocks } from "./xz";

export type Compression = "gzip" | "xz" | "bzip2" | "lzma" | "zstd";

const CHUNK = 1 << 20;
/** Input is fed in pieces this small, so that the expansion limit is met early. */
const PIECE = 1 << 12;
/** 128 MiB, as a zstd frame codes the size of its window. */
const LARGEST_WINDOW = 17 << 3;

export async function decompress(
  packed: Uint8Array,
  compression: Compression,
  onProgress?: OnParseProgress,
): Promise<Uint8Array> {
  const collector = new Collector(onProgress, packed.length);
  try {
    await DECOMPRESSORS[compression](packed, collector);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the ${compression} data is cut short or damaged`, { cause: error });
  }
  return collector.finish();
}

const DECOMPRESSORS: Record<Compression, (packed: Uint8Array, collector: Collector) => Promise<void>> = {
  async gzip(packed, collector) {
    const gunzip = (await import("node:zlib")).createGunzip({ chunkSize: CHUNK });
    for await (const chunk of gunzip.end(packed)) collector.add(chunk, gunzip.bytesWritten);
  },

  async xz(packed, collector) {
    const library = await import("xz-decompress");
    // Node sees only a default export in this CommonJS module; a bundler sees only the named one.
    const { XzReadableStream } = library.default ?? library;
    for (const block of xzBlocks(packed)) {
      const { stream, offset } = block;
      let read = 0;
      const source = new ReadableStream<Uint8Array>({
        pull: (controller) =>
          read < stream.length ? controller.enqueue(stream.subarray(read, (read += PIECE))) : controller.close(),
      });
      const reader = new XzReadableStream(source).getReader();
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read()) {
          collector.add(next.value, Math.min(offset + read, packed.length));
          block.update(next.value);
        }
      } finally {
        // The library decodes one stream at a time, so one left unfinished would block the next.
        await reader.cancel().catch(() => undefined);
      }
      block.verify();
    }
  },

  async zstd(packed, collector) {
    const decoder = new (await import("zstddec/stream")).ZSTDDecoder();
    await decoder.init();
    const [opening, , , , flags, window] = packed;
    const isFrame = opening === 0x28;
    if (isFrame && (flags & 3) !== 0)
      throw new InputError("this zstd file was packed with a dictionary; unpack it with 'zstd -d -D DICTIONARY'");
    // `zstd --long=31` on a pipe declares a window that a shorter text never uses.
    const isWide = isFrame && (flags & 0x20) === 0 && window > LARGEST_WINDOW;
    let read = 0;
    let idle = 0;
    function* pieces(): Iterable<Uint8Array> {
      while (read < packed.length) {
        const piece = Uint8Array.from(packed.subarray(read, read + PIECE));
        if (isWide && read === 0) piece[5] = LARGEST_WINDOW;
        read += piece.length;
        idle = 0;
        yield piece;
      }
    }
    for (const chunk of decoder.decodeStreaming(pieces())) {
      if (chunk.length > 0) collector.add(chunk, read);
      // The library does not report an error: it takes no more input and gives no more output.
      else if (++idle <= PIECE) continue;
      else if (!isWide && !(isFrame && flags & 0x20 && flags >> 6 >= 2)) throw new RangeError("The decoder is stuck");
      else throw new InputError("the zstd data is damaged, or needs a window above the limit of 128 MiB");
    }
  },

  async bzip2(packed, collector) {
    const library = (await import("seek-bzip")).default;
    new BytePump(packed, collector).run((pump) => library.decode(pump, pump, true));
  },

  async lzma(packed, collector) {
    const library = (await import("lzma-purejs-requirejs")).default;
    new BytePump(packed, collector).run((pump) => library.decompressFile(pump, pump));
  },
};

/** Source and sink for the libraries that work a byte at a time. */
class BytePump {
  private consumed = 0;
  private chunk = new Uint8Array(CHUNK);
  private filled = 0;

  constructor(
    private readonly packed: Uint8Array,
    private readonly collector: Collector,
  ) {}

  run(decode: (pump: this) => void): void {
    // Both libraries call `new Buffer()`, which would print a warning that the user can do nothing about.
    const { noDeprecation } = process;
    Reflect.set(process, "noDeprecation", true);
    try {
      decode(this);
    } finally {
      Reflect.set(process, "noDeprecation", noDeprecation);
    }
    this.flush();
  }

  eof(): boolean {
    return this.consumed === this.packed.length;
  }

  /** Throws at the end of a cut file, where a decoder would go on for ever. */
  readByte(): number {
    if (this.eof()) throw new RangeError("Unexpected end of input");
    return this.packed[this.consumed++];
  }

  read(buffer: Uint8Array, offset: number, length: number): number {
    for (let i = 0; i < length; i++) buffer[offset + i] = this.readByte();
    return length;
  }

  writeByte(byte: number): void {
    this.chunk[this.filled++] = byte;
    if (this.filled === CHUNK) this.flush();
  }

  private flush(): void {
    this.collector.add(this.chunk.subarray(0, this.filled), this.consumed);
    this.chunk = new Uint8Array(CHUNK);
    this.filled = 0;
  }
}
