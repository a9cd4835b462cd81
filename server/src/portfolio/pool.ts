// Learnt clauses that the solvers of one formula pass to one another, within a thread or between threads. Each thread
// writes to a ring of its own in shared memory, so nobody waits. A reader that falls behind loses clauses.
import { sharedInts } from "../base/arrays";

const RING = 1 << 18;
/** A ring ends with how much has been written to it. */
const WRITTEN = RING;

/** Plain data, which a thread can be sent. */
export type Rings = readonly Int32Array[];

/** Gives out some clauses, and returns those of the others since the last call. Each is its glue, its slots, and 0. */
export type Exchange = (own: ArrayLike<number>) => number[];

export function newRings(threads: number): Rings {
  return Array.from({ length: threads }, () => sharedInts(RING + 1));
}

export class ClausePool {
  private members = 0;

  constructor(
    private readonly rings: Rings = newRings(1),
    private readonly thread = 0,
  ) {}

  /** Only clauses on the first `variables` are passed on: each solver's further ones are its own. */
  join(variables: number): Exchange {
    const { rings, thread } = this;
    const author = ++this.members;
    const cursors = rings.map(() => 0);
    return (own) => {
      this.write(author, own, 2 * variables + 1);
      return rings.flatMap((ring, other) => {
        const [from, to] = [cursors[other], Atomics.load(ring, WRITTEN)];
        cursors[other] = to;
        const clauses = ((to - from) | 0) > RING / 2 ? [] : read(ring, from, to, other === thread ? author : 0);
        // The writer may have come round while they were being read.
        return ((Atomics.load(ring, WRITTEN) - from) | 0) > RING / 2 ? [] : clauses;
      });
    };
  }

  private write(author: number, clauses: ArrayLike<number>, lastSlot: number): void {
    const ring = this.rings[this.thread];
    for (let i = 0; i < clauses.length; i++) {
      let end = ring[WRITTEN];
      let fits = true;
      ring[end++ & (RING - 1)] = author;
      ring[end++ & (RING - 1)] = clauses[i++];
      for (; clauses[i] !== 0; i++) {
        fits &&= clauses[i] <= lastSlot;
        ring[end++ & (RING - 1)] = clauses[i];
      }
      ring[end++ & (RING - 1)] = 0;
      if (fits) Atomics.store(ring, WRITTEN, end);
    }
  }
}

function read(ring: Int32Array, from: number, to: number, skipped: number): number[] {
  const clauses: number[] = [];
  let wanted: boolean | undefined;
  for (let at = from; at !== to; at = (at + 1) | 0) {
    const item = ring[at & (RING - 1)];
    if (wanted) clauses.push(item);
    wanted = item === 0 ? undefined : (wanted ?? item !== skipped);
  }
  return clauses;
}
