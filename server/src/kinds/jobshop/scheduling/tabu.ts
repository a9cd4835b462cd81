// Tabu search for makespan. It moves activities to, and from, the ends of the blocks of one critical path (Zhang, Li,
// Guan and Rao 2007), and judges a move by the paths through its block alone (Balas and Vazacopoulos 1998).
// A critical activity with other modes may also go to the best place on another resource (Mastrolilli and Gambardella,
// "Effective Neighbourhood Functions for the Flexible Job Shop Problem").
import type { Random } from "../../../base/random";
import { hasAlternatives, type Shop } from "../shop";
import { larger, Sequences } from "./sequences";

const TABU_BITS = 16;
/** An activity passes at most this many others in one move. */
const LONGEST_MOVE = 40;
const SAME_MODE = -1;
/** The score of a tabu move. When every move is tabu, one is taken at random. */
const FORBIDDEN = 2 ** 31;
/** Of equal moves, the one that adds the least work leaves the most room. This share of the work counts in a score. */
const WORK_SHARE = 0.01;

export class TabuSearch {
  readonly sequences: Sequences;
  /** For a hash of two activities, the step until which the first may not return to before the second. */
  private readonly tabu = new Float64Array(1 << TABU_BITS);
  /** For each mode, the step until which its activity may not return to it. */
  private readonly tabuModes: Float64Array;
  private readonly path: Int32Array;
  private readonly starts = new Int32Array(LONGEST_MOVE + 1);
  private readonly tenure: number;
  private steps = 0;
  /** The best move so far in this step: from which place on the path to which, or to which mode and after whom. */
  private mode = SAME_MODE;
  private from = 0;
  private to = 0;
  private score = 0;
  private ties = 0;

  constructor(
    private readonly shop: Shop,
    private readonly random: Random,
  ) {
    this.sequences = new Sequences(shop);
    this.path = new Int32Array(shop.activities);
    this.tabuModes = new Float64Array(shop.resource.length);
    this.tenure = 5 + Math.min(10, Math.floor(shop.orders / Math.max(1, shop.resources)));
  }

  /** Makes the best move that is not tabu or promises less than `record`. Returns false if there is no move. */
  step(record: number): boolean {
    const { path, sequences } = this;
    const { next, end, duration } = sequences;
    const begin = this.tracePath();
    this.score = Infinity;
    this.steps++;
    for (let first = begin, last = begin; first < path.length; first = ++last) {
      while (last + 1 < path.length && next[path[last]] === path[last + 1]) last++;
      // Only a new first or last activity can shorten a block, and not at either end of the schedule.
      const front = end[path[first]] > duration[path[first]];
      const back = last + 1 < path.length;
      for (let i = first + 1; front && i <= last && i - first <= LONGEST_MOVE; i++) {
        this.consider(i, first, record);
        if (i > first + 1) this.consider(first, i, record);
      }
      for (let i = last - 1; back && i >= first + Number(front) && last - i <= LONGEST_MOVE; i--) {
        this.consider(i, last, record);
        if (i < last - 1) this.consider(last, i, record);
      }
    }
    if (hasAlternatives(this.shop)) for (let i = begin; i < path.length; i++) this.considerModes(i, record);
    if (this.score === Infinity) return false;

    const { from, to } = this;
    const until = this.steps + this.tenure + this.random.below(this.tenure + 1);
    if (this.mode !== SAME_MODE) {
      this.tabuModes[sequences.modes[path[from]]] = until;
      sequences.reassign(path[from], this.mode, to);
      return true;
    }
    for (let i = from + 1; i <= to; i++) this.tabu[slot(path[from], path[i])] = until;
    for (let i = to; i < from; i++) this.tabu[slot(path[i], path[from])] = until;
    if (from < to) sequences.delay(path[from], path[to]);
    else sequences.advance(path[to], path[from]);
    return true;
  }

  /** Fills the end of `path` with a random critical path, and returns where it begins. */
  private tracePath(): number {
    const { path, random, shop } = this;
    const { end, duration, previous, orderPrevious, makespan, none } = this.sequences;
    let a = none;
    for (let o = 1, ties = 0; o <= shop.orders; o++)
      if (end[shop.first[o] - 1] === makespan && (++ties === 1 || random.below(ties) === 0)) a = shop.first[o] - 1;
    let begin = path.length;
    while (a !== none) {
      path[--begin] = a;
      const start = end[a] - duration[a];
      const byOrder = end[orderPrevious[a]] === start;
      const byResource = end[previous[a]] === start;
      a = byResource && (!byOrder || random.bits() < 0) ? previous[a] : byOrder ? orderPrevious[a] : none;
    }
    return begin;
  }

  private consider(from: number, to: number, record: number): void {
    const { path, sequences, tabu, steps } = this;
    const moved = path[from];
    if (!(from < to ? sequences.canDelay(moved, path[to]) : sequences.canAdvance(path[to], moved))) return;
    let score = this.estimate(from, to);
    if (score > this.score) return;
    if (score >= record) {
      let isTabu = false;
      for (let i = from + 1; i <= to; i++) isTabu ||= tabu[slot(path[i], moved)] > steps;
      for (let i = to; i < from; i++) isTabu ||= tabu[slot(moved, path[i])] > steps;
      if (isTabu) score = FORBIDDEN;
    }
    this.propose(score, from, to, SAME_MODE);
  }

  /** Tries the activity at `from` in each of its other modes, at each place that surely makes no cycle. */
  private considerModes(from: number, record: number): void {
    const { shop, sequences } = this;
    const { end, tail, next, none, modes } = sequences;
    const a = this.path[from];
    const ready = larger(end[sequences.orderPrevious[a]], sequences.release[a]);
    const rest = tail[sequences.orderNext[a]];
    for (let mode = shop.firstMode[a]; mode < shop.firstMode[a + 1]; mode++) {
      const duration = shop.duration[mode];
      const extra = WORK_SHARE * (duration - sequences.duration[a]);
      if (mode === modes[a] || ready + duration + rest + extra > this.score) continue;
      const isTabu = this.tabuModes[mode] > this.steps;
      const offer = (length: number, before: number): void =>
        this.propose(isTabu && length >= record ? FORBIDDEN : length + extra, from, before, mode);
      if (duration === 0) offer(ready + rest, none);
      else if (shop.resource[mode] === shop.resource[modes[a]] && sequences.duration[a] > 0)
        offer(end[a] + tail[a] - 2 * sequences.duration[a] + duration, sequences.previous[a]);
      else
        for (let before = none, after = sequences.first[shop.resource[mode]]; ; before = after, after = next[after]) {
          if (before !== none && !sequences.canDelay(a, before)) break;
          if (after === none || sequences.canAdvance(after, a))
            offer(larger(ready, end[before]) + duration + larger(rest, tail[after]), before);
          if (after === none || tail[after] <= rest) break;
        }
    }
  }

  private propose(score: number, from: number, to: number, mode: number): void {
    if (score < this.score) this.ties = 0;
    if (score > this.score || (++this.ties > 1 && this.random.below(this.ties) > 0)) return;
    this.from = from;
    this.to = to;
    this.mode = mode;
    this.score = score;
  }

  /** The longest path through the activities between two places, once the one at `from` has gone to `to`. */
  private estimate(from: number, to: number): number {
    const { path, starts } = this;
    const { end, tail, duration, release, orderPrevious, orderNext, previous, next } = this.sequences;
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const shift = from < to ? 1 : -1;
    let time = end[previous[path[low]]];
    for (let i = low; i <= high; i++) {
      const a = path[i === to ? from : i + shift];
      time = starts[i - low] = larger(time, larger(end[orderPrevious[a]], release[a]));
      time += duration[a];
    }
    let longest = 0;
    time = tail[next[path[high]]];
    for (let i = high; i >= low; i--) {
      const a = path[i === to ? from : i + shift];
      time = larger(time, tail[orderNext[a]]) + duration[a];
      longest = larger(longest, starts[i - low] + time);
    }
    return longest;
  }
}

function slot(a: number, b: number): number {
  return Math.imul(Math.imul(a, 0x85ebca6b) + b, 0x9e3779b1) >>> (32 - TABU_BITS);
}
