import type { Random } from "../../../base/random";
import { type Formula, slackOf, slotOf } from "../../../formula/formula";
import { mostOccurrences, occurrenceEnds } from "../../../formula/occurrences";
import { MAX_BREAKS, type Walker } from "./walker";

/** Slot 0 is always false, and fills up clauses of under three literals. Slot 1 is always true. */
const FALSE = 0;
const TRUE = 1;

/**
 * For clauses of up to three literals. There is no state for a clause: each occurrence of a literal holds the clause's
 * other two, so a break count is one sequential read plus look-ups in the small table of values. On large formulas,
 * where cache misses set the speed, that is a few misses a flip in place of one for each clause touched.
 *
 * It is a closure and not a class because V8 then compiles the arrays' addresses and lengths into the loop, and `| 0`
 * spares it overflow checks. Together with reading two occurrences at a time, that nearly doubles the speed.
 */
export function shortClauseWalker(formula: Formula, random: Random, chances: Float64Array): Walker {
  const { starts, pairs } = listOccurrences(formula);
  /** By slot: 1 where the literal is false. */
  const isFalse = new Uint8Array(2 * formula.variables + 2);
  /** The most that one flip can add to the queue. */
  const margin = 2 * mostOccurrences(starts) + 3;
  /** Violated clauses, first in first out, as three slots each. One that has been satisfied is dropped when it is met. */
  const queue = { slots: new Int32Array(0), head: 0, tail: 0 };

  const breaksAt = (i: number): number => isFalse[pairs[i]] & isFalse[pairs[(i + 1) | 0]];

  const chanceOf = (slot: number): number => {
    const end = starts[((slot ^ 1) + 1) | 0];
    let breaks = 0;
    for (let i = starts[slot ^ 1]; i < end; i = (i + 4) | 0)
      breaks = (breaks + breaksAt(i) + breaksAt((i + 2) | 0)) | 0;
    return slot === FALSE ? 0 : chances[breaks > MAX_BREAKS ? MAX_BREAKS : breaks];
  };

  const walk = (flipLimit: number): number => {
    const { slots } = queue;
    const full = slots.length - margin;
    let { head, tail } = queue;
    let flips = 0;
    while (head < tail && tail <= full && flips < flipLimit) {
      const a = slots[head];
      const b = slots[(head + 1) | 0];
      const c = slots[(head + 2) | 0];
      head = (head + 3) | 0;
      if ((isFalse[a] & isFalse[b] & isFalse[c]) === 0) continue;

      const upToA = chanceOf(a);
      const upToB = upToA + chanceOf(b);
      const draw = random.fraction() * (upToB + chanceOf(c));
      const falling = (draw < upToA ? a : draw < upToB ? b : c) ^ 1;
      isFalse[falling] = 1;
      isFalse[falling ^ 1] = 0;
      for (let i = starts[falling], end = starts[(falling + 1) | 0]; i < end; i = (i + 2) | 0) {
        const first = (slots[(tail + 1) | 0] = pairs[i]);
        const second = (slots[(tail + 2) | 0] = pairs[(i + 1) | 0]);
        slots[tail] = falling;
        tail = (tail + Math.imul(3, isFalse[first] & isFalse[second])) | 0;
      }
      flips++;
    }
    queue.head = head;
    queue.tail = tail;
    return flips;
  };

  function makeRoom(): void {
    if (queue.tail + margin <= queue.slots.length) return;
    const live = queue.slots.subarray(queue.head, queue.tail);
    const wanted = 2 * (live.length + margin) + 12_000;
    if (wanted > queue.slots.length) queue.slots = new Int32Array(wanted);
    queue.slots.set(live);
    queue.head = 0;
    queue.tail = live.length;
  }

  const workOfFlip = 8 + Math.ceil((2 * formula.literals.length) / formula.variables);
  return {
    flips: 0,
    work: 0,
    restart(values) {
      for (let v = 0; v < values.length; v++) {
        isFalse[2 * v] = 1 - values[v];
        isFalse[2 * v + 1] = values[v];
      }
      queue.head = queue.tail = 0;
      forEachClause(formula, (a, b, c) => {
        if ((isFalse[a] & isFalse[b] & isFalse[c]) === 0) return;
        makeRoom();
        queue.slots[queue.tail++] = a;
        queue.slots[queue.tail++] = b;
        queue.slots[queue.tail++] = c;
      });
      this.work += formula.literals.length;
    },
    walk(flipLimit, workLimit) {
      makeRoom();
      const flips = walk(Math.min(flipLimit, Math.ceil(workLimit / workOfFlip)) | 0);
      this.flips += flips;
      this.work += flips * workOfFlip;
    },
    violated() {
      const { slots, head, tail } = queue;
      // Sweeping costs as much as the queue is long, so it waits until about that much has been taken from it.
      if (2 * head < tail) return (tail - head) / 3;
      let kept = 0;
      for (let i = head; i < tail; i += 3) {
        const a = (slots[kept] = slots[i]);
        const b = (slots[kept + 1] = slots[i + 1]);
        const c = (slots[kept + 2] = slots[i + 2]);
        kept += 3 * (isFalse[a] & isFalse[b] & isFalse[c]);
      }
      queue.head = 0;
      queue.tail = kept;
      return kept / 3;
    },
    copyValues(into) {
      for (let v = 1; v < into.length; v++) into[v] = isFalse[2 * v + 1];
    },
    forEachViolated(visit) {
      const values = new Uint8Array(formula.variables + 1);
      this.copyValues(values);
      for (let c = 0; c < formula.count; c++) if (slackOf(formula, c, values) < 0) visit(c);
    },
  };
}

/** The pairs of slot `s` are `pairs[starts[s]..starts[s + 1])`, made an even number by one that cannot break. */
function listOccurrences(formula: Formula): { starts: Int32Array; pairs: Int32Array } {
  const ends = occurrenceEnds(formula);
  const starts = new Int32Array(ends.length);
  for (let slot = 1; slot < ends.length; slot++) {
    starts[slot] = starts[slot - 1] + 4 * ((ends[slot] - ends[slot - 1] + 1) >> 1);
  }
  const pairs = new Int32Array(starts[starts.length - 1]);
  const list = (slot: number, first: number, second: number): void => {
    if (slot === FALSE) return;
    const place = (starts[slot] -= 2);
    pairs[place] = first;
    pairs[place + 1] = second;
  };
  for (let slot = 2; slot < ends.length; slot++) if ((ends[slot] - ends[slot - 1]) % 2 === 1) list(slot, TRUE, TRUE);
  forEachClause(formula, (a, b, c) => {
    list(a, b, c);
    list(b, c, a);
    list(c, a, b);
  });
  return { starts, pairs };
}

function forEachClause({ count, offsets, literals }: Formula, visit: (a: number, b: number, c: number) => void): void {
  for (let clause = 0; clause < count; clause++) {
    const start = offsets[clause];
    const size = offsets[clause + 1] - start;
    const second = size > 1 ? slotOf(literals[start + 1]) : FALSE;
    visit(slotOf(literals[start]), second, size > 2 ? slotOf(literals[start + 2]) : FALSE);
  }
}
