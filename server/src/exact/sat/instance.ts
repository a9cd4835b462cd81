// One instance of the kernel, and the passing of lists to it and back.
import { readFileSync } from "node:fs";
import { builtFile } from "../../base/built";
import type { Answer, Count, Option } from "./names";

/** As `kernel/index.ts` exports it. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  reserveBuffer(size: number): number;
  bufferAddress(): number;
  setOption(option: Option, value: number): void;
  countOf(what: Count): number;
  work(): number;
  glue(): number;
  isRefuted(): number;
  startProof(): void;
  addVariables(count: number, frozen: boolean): number;
  freeze(slot: number): void;
  prefer(): void;
  addClauses(): void;
  addRow(degree: number): number;
  raiseRow(row: number, amount: number): void;
  removeRow(row: number): void;
  assume(confined: boolean): void;
  setPhases(count: number, forcing: boolean): void;
  receive(): void;
  search(ticks: number, conflicts: number): Answer;
  readModel(): number;
  readCore(): number;
  readUnits(): number;
  readEquivalences(): number;
  readOutbox(): number;
  readImplied(): number;
  readDecisions(given: number): number;
}

export interface Callbacks {
  flushProof(steps: Int32Array): void;
  /** May write over the phases, which begin with these bytes. */
  hint(phases: Uint8Array): void;
}

let compiled: WebAssembly.Module | undefined;

export class Kernel {
  readonly call: Exports;

  constructor(callbacks: Callbacks) {
    const imports = {
      proof: { flushProof: (start: number, size: number) => callbacks.flushProof(this.integersAt(start, size)) },
      phases: { hint: (start: number) => callbacks.hint(new Uint8Array(this.call.memory.buffer, start >>> 0)) },
      env: {
        abort() {
          throw new RangeError("allocation failed in clause learning");
        },
      },
    };
    compiled ??= new WebAssembly.Module(readFileSync(builtFile("sat.wasm")));
    this.call = new WebAssembly.Instance(compiled, imports).exports as unknown as Exports;
  }

  /** The buffer, made this long, for the arguments of the next call. */
  write(size: number): Int32Array {
    return this.integersAt(this.call.reserveBuffer(size), size);
  }

  /** What a call has left in the buffer. It is good until the next call. */
  read(size: number): Int32Array {
    return this.integersAt(this.call.bufferAddress(), size);
  }

  private integersAt(address: number, size: number): Int32Array {
    return new Int32Array(this.call.memory.buffer, address >>> 0, size);
  }
}
