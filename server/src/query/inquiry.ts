import type { Assignment } from "../model/problem";

/** Like a `Search`, but it may also yield a promise, which must be awaited before it goes on. */
export type Steps<T = void> = Generator<unknown, T, void>;

export interface Questions {
  readonly conflict: boolean;
  readonly relaxations: boolean;
  /** Go on until the cheapest relaxation is proved, however long that takes. */
  readonly persist?: boolean;
}

/** An assignment that is a solution once some groups are relaxed. */
export interface Correction {
  readonly values: Assignment;
  readonly changed: readonly number[];
  readonly cost: bigint;
}

export const MOST_CORRECTIONS = 3;

/** What is known so far of a problem's groups. A field is replaced when it changes, never altered. */
export class Inquiry {
  /** It meets them all. */
  solution: Assignment | undefined = undefined;
  /** These are proved not to hold together. */
  conflict: { readonly members: readonly number[]; readonly minimal: boolean } | undefined = undefined;
  /** Cheapest first. None changes all that a cheaper one does. */
  corrections: readonly Correction[] = [];
  /** If there is a conflict, no correction costs less. */
  leastCost = 0n;

  /** Adds a correction, unless a known one makes it pointless. It takes the place of `earlier`. */
  propose(correction: Correction, earlier?: Correction): void {
    const kept: Correction[] = [];
    const all = [...this.corrections.filter((other) => other !== earlier), correction];
    for (const next of all.sort((a, b) => Number(a.cost - b.cost))) {
      const changed = new Set(next.changed);
      if (!kept.some((cheaper) => cheaper.changed.every((group) => changed.has(group)))) kept.push(next);
    }
    this.corrections = kept.slice(0, MOST_CORRECTIONS);
  }
}

/** Gives each a step in turn, until all have ended. */
export function* together(...parts: Steps[]): Steps {
  for (let part; (part = parts.shift());) {
    const { done, value } = part.next();
    if (done) continue;
    parts.push(part);
    yield value;
  }
}
