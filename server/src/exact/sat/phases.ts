import { grown } from "./lists";
import type { Trail } from "./trail";

/** Which value a decision gives its variable. Arrays are by variable and hold 0 or 1. */
export class Phases {
  /** The value that each variable last had. */
  saved = new Uint8Array(0);
  /** The longest conflict-free assignment since the last reset, which the stable mode heads back to. */
  target = new Uint8Array(0);
  /** Where set, decisions follow this alone. */
  forced: Uint8Array | undefined;
  /** An assignment from elsewhere, such as a local search's best, to start from at some resets. */
  hint: (() => ArrayLike<number> | undefined) | undefined;
  private targetSize = 0;

  reserve(variables: number): void {
    this.saved = grown(this.saved, variables + 1);
    this.target = grown(this.target, variables + 1);
  }

  literalFor(variable: number, stable: boolean): number {
    const { forced } = this;
    const source = forced !== undefined && variable < forced.length ? forced : stable ? this.target : this.saved;
    return 2 * variable + 1 - source[variable];
  }

  /** Called at a conflict, with how much of the trail had propagated without one. */
  noteProgress({ literals }: Trail, size: number): void {
    if (size <= this.targetSize) return;
    this.targetSize = size;
    for (let i = 0; i < size; i++) this.target[literals[i] >> 1] = 1 - (literals[i] & 1);
  }

  adopt(values: ArrayLike<number>): void {
    this.saved.set(values);
    this.target.set(values);
    this.targetSize = 0;
  }

  /** Cycles through the target, the hint, all false and all true. */
  reset(round: number): void {
    const hint = round % 4 === 1 ? this.hint?.() : undefined;
    if (hint) this.saved.set(hint);
    else if (round % 4 === 3) this.saved.fill((round >> 2) & 1);
    else this.saved.set(this.target);
    this.adopt(this.saved);
  }
}
