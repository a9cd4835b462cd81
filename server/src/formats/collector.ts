// Gathers bytes of unknown length, up to the size limit.
import { InputError } from "../base/errors";
import { grouped } from "../base/numbers";
import { ANY_EXPANSION_BYTES, MAX_BYTES, MAX_EXPANSION } from "./limits";

/** Told how many bytes of text have been read, and what share of the file that is, where it is known. */
export type OnParseProgress = (bytes: number, fraction: number | undefined) => void;

const PROGRESS_STEP = 1 << 22;

export function refuseSize(): never {
  throw new InputError(`the text is larger than the limit of ${MAX_BYTES / 1e9} GB`);
}

export class Collector {
  private readonly chunks: Uint8Array[] = [];
  private size = 0;
  private reported = 0;

  constructor(
    private readonly onProgress?: OnParseProgress,
    /** The size of the compressed data that the bytes come from. */
    private readonly packedSize = 0,
  ) {}

  /** `consumed` is how much of the compressed data has been used so far. */
  add(chunk: Uint8Array, consumed?: number): void {
    this.size += chunk.length;
    if (this.size > MAX_BYTES) refuseSize();
    if (consumed !== undefined && this.size > Math.max(ANY_EXPANSION_BYTES, MAX_EXPANSION * consumed)) {
      throw new InputError(
        `the text passes ${ANY_EXPANSION_BYTES / 1e6} MB and the limit of ${grouped(MAX_EXPANSION)} times its compressed size`,
      );
    }
    this.chunks.push(chunk);
    if (this.size - this.reported < PROGRESS_STEP) return;
    this.onProgress?.((this.reported = this.size), consumed && consumed / this.packedSize);
  }

  finish(): Uint8Array {
    return Buffer.concat(this.chunks.splice(0));
  }
}
