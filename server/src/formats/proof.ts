// DRAT proofs, as text or in the binary form that competition solvers write.
import { InputError } from "../base/errors";
import type { ProofStep } from "../model/drat";

const [ADD, DELETE, COMMENT, MINUS, ZERO, NEWLINE] = [..."adc-0\n"].map((character) => character.charCodeAt(0));
const LARGEST_VARIABLE = 2 ** 31 - 1;

/** Every step of a binary proof ends in a zero byte, which no text has. */
function isBinary(bytes: Uint8Array): boolean {
  return (bytes[0] === ADD || bytes[0] === DELETE) && bytes.subarray(0, 1 << 16).includes(0);
}

/** A solver's values are one list of literals, whereas a proof has several, or an empty one, or deletes. */
export function looksLikeProof(name: string, bytes: Uint8Array): boolean {
  if (isBinary(bytes) || /\.(dra[tp]|drup|proof)(\.\w+)?$/i.test(name)) return true;
  const head = Buffer.from(bytes.subarray(0, 1 << 16))
    .toString("latin1")
    .replace(/^c\b.*$/gm, "");
  const ends = head.match(/(^|\s)0(?=\s|$)/g) ?? [];
  const hasLongLiteral = /-\d|\b[2-9]|\d\d/.test(head);
  return /^[\s\dd-]+$/.test(head) && (head.includes("d") || (ends.length > 1 && hasLongLiteral));
}

export class ProofReader {
  private readonly binary: boolean;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly name: string,
  ) {
    this.binary = isBinary(bytes);
  }

  /** Throws an `InputError` where the file is not a proof. */
  steps(): Iterable<ProofStep & { readonly start: number }> {
    return this.binary ? this.binarySteps() : this.textSteps();
  }

  /** Where the step with this number stands. */
  placeOf(step: number): string {
    for (const { start } of this.steps()) if (step-- === 0) return this.placeAt(start);
    return this.name;
  }

  private placeAt(offset: number): string {
    if (this.binary) return `${this.name}, byte ${offset}`;
    return `${this.name}:${this.bytes.subarray(0, offset).reduce((line, byte) => line + Number(byte === NEWLINE), 1)}`;
  }

  private refuse(offset: number, cause: string): never {
    throw new InputError(`${this.placeAt(offset)}: ${cause}`);
  }

  private *binarySteps(): Iterable<ProofStep & { start: number }> {
    const { bytes } = this;
    for (let at = 0; at < bytes.length; at++) {
      const start = at++;
      if (bytes[start] !== ADD && bytes[start] !== DELETE) this.refuse(start, "expected a step of a binary DRAT proof");
      const literals: number[] = [];
      while (bytes[at] !== 0) {
        let code = 0;
        for (let place = 1, more = true; more; place *= 128) {
          if (at === bytes.length) this.refuse(start, "the proof is cut short in this step");
          code += (bytes[at] & 127) * place;
          more = bytes[at++] > 127;
        }
        if (!(code >= 2 && code <= 2 * LARGEST_VARIABLE + 1)) this.refuse(start, "a literal is out of range");
        literals.push(code % 2 === 0 ? code / 2 : (1 - code) / 2);
      }
      yield { deletes: bytes[start] === DELETE, literals, start };
    }
  }

  private *textSteps(): Iterable<ProofStep & { start: number }> {
    const { bytes } = this;
    let step: { deletes: boolean; literals: number[]; start: number } | undefined;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] === COMMENT && !step) while (at < bytes.length && bytes[at] !== NEWLINE) at++;
      if (!(bytes[at] > 32)) continue;
      const opens = !step;
      step ??= { deletes: bytes[at] === DELETE, literals: [], start: at };
      if (opens && step.deletes) continue;
      const negative = bytes[at] === MINUS;
      const first = negative ? ++at : at;
      let variable = 0;
      for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) variable = 10 * variable + bytes[at] - ZERO;
      if (at === first || bytes[at] > 32 || variable > LARGEST_VARIABLE)
        this.refuse(first, "expected a literal of a DRAT proof");
      if (variable > 0) {
        step.literals.push(negative ? -variable : variable);
        continue;
      }
      yield step;
      step = undefined;
    }
    if (step) this.refuse(step.start, "the proof is cut short in this step");
  }
}
