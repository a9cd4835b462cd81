import type { Assignment } from "../model/problem";

/** Like a `Search`, but it may also yield a promise, which must be awaited before it goes on. */
export type Steps<T = void> = Generator<unknown, T, void>;

export interface Wishes {
  readonly conflict: boolean;
  readonly relaxations: boolean;
  /** Go on until the cheapest relaxation is proved, however long that takes. */
  readonly persist?: boolean;
}

/** An assignment that is a solution once some demands are relaxed. */
export interface Remedy {
  readonly values: Assignment;
  readonly changed: readonly number[];
  readonly cost: bigint;
}

export const MOST_REMEDIES = 3;

/** What is known so far of a problem's demands. A field is replaced when it changes, never altered. */
export class Inquiry {
  /** It meets them all. */
  solution: Assignment | undefined = undefined;
  /** These are proved not to hold together. */
  conflict: { readonly members: readonly number[]; readonly minimal: boolean } | undefined = undefined;
  /** Cheapest first. None changes all that a cheaper one does. */
  remedies: readonly Remedy[] = [];
  /** If there is a conflict, no remedy costs less. */
  leastCost = 0n;

  /** Adds a remedy, unless a known one makes it pointless. It takes the place of `earlier`. */
  propose(remedy: Remedy, earlier?: Remedy): void {
    const kept: Remedy[] = [];
    const all = [...this.remedies.filter((other) => other !== earlier), remedy];
    for (const next of all.sort((a, b) => Number(a.cost - b.cost))) {
      const changed = new Set(next.changed);
      if (!kept.some((cheaper) => cheaper.changed.every((demand) => changed.has(demand)))) kept.push(next);
    }
    this.remedies = kept.slice(0, MOST_REMEDIES);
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
