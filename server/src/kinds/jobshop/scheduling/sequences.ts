// The sequence on each resource, with the longest paths that lead to and from each activity.
import { lastOf, type Shop, usersOf, writtenModes } from "../shop";

/** Arrays have one entry more, `none`, which stands for a missing neighbour and keeps its times at 0. */
export class Sequences {
  readonly none: number;
  readonly duration: Int32Array;
  readonly release: Int32Array;
  readonly orderPrevious: Int32Array;
  readonly orderNext: Int32Array;
  /** On the resource. */
  readonly previous: Int32Array;
  readonly next: Int32Array;
  /** By resource: its first activity. */
  readonly first: Int32Array;
  readonly modes: Int32Array;
  /** The earliest end. */
  readonly end: Int32Array;
  /** The longest path from the activity's start to the end of all work. */
  readonly tail: Int32Array;
  /** Each activity comes after both of its predecessors. */
  readonly list: Int32Array;
  makespan = 0;
  private readonly place: Int32Array;
  private readonly dragged: Uint8Array;
  private readonly held: Int32Array;

  constructor(private readonly shop: Shop) {
    const none = (this.none = shop.activities);
    const array = (): Int32Array => new Int32Array(none + 1);
    [this.duration, this.release, this.end, this.tail, this.place, this.held] = Array.from({ length: 6 }, array);
    [this.orderPrevious, this.orderNext, this.previous, this.next] = Array.from({ length: 4 }, array);
    this.first = new Int32Array(shop.resources);
    this.modes = writtenModes(shop);
    this.list = new Int32Array(none);
    this.dragged = new Uint8Array(none + 1);
    shop.orderOf.forEach((order, a) => {
      this.release[a] = shop.release[order];
      this.orderPrevious[a] = a === shop.first[order] ? none : a - 1;
      this.orderNext[a] = a === lastOf(shop, order) ? none : a + 1;
    });
  }

  load(list: Int32Array, modes = this.modes): void {
    this.list.set(list);
    this.modes.set(modes);
    list.forEach((a, i) => (this.place[a] = i));
    modes.forEach((mode, a) => (this.duration[a] = this.shop.duration[mode]));
    this.previous.fill(this.none);
    this.next.fill(this.none);
    usersOf(this.shop, modes, list).forEach((users, resource) => {
      this.first[resource] = users[0] ?? this.none;
      for (let i = 1; i < users.length; i++) this.join(users[i - 1], users[i]);
    });
    this.update(0, this.none - 1);
  }

  starts(): Int32Array {
    const starts = this.end.slice(0, this.none);
    for (let a = 0; a < starts.length; a++) starts[a] -= this.duration[a];
    return starts;
  }

  /** Whether putting `a` just after the later `b` surely makes no cycle: no path leads from its order to `b`. */
  canDelay(a: number, b: number): boolean {
    const { end, tail, duration } = this;
    const after = this.orderNext[a];
    return after !== b && (tail[after] - duration[after] < tail[b] || end[after] > end[b] - duration[b]);
  }

  /** Likewise for putting `b` just before the earlier `a`. */
  canAdvance(a: number, b: number): boolean {
    const { end, tail, duration } = this;
    const before = this.orderPrevious[b];
    return before !== a && (end[before] - duration[before] < end[a] || tail[before] > tail[a] - duration[a]);
  }

  delay(a: number, b: number): void {
    this.join(this.previous[a], this.next[a]);
    this.join(a, this.next[b]);
    this.join(b, a);
    this.reorder(this.place[a], this.place[b], 1, this.orderPrevious, this.previous);
  }

  advance(a: number, b: number): void {
    this.join(this.previous[b], this.next[b]);
    this.join(this.previous[a], b);
    this.join(b, a);
    this.reorder(this.place[b], this.place[a], -1, this.orderNext, this.next);
  }

  /** Gives `a` another mode, just after `before` on that mode's resource, or first if that is `none`. */
  reassign(a: number, mode: number, before: number): void {
    const { shop, place, none } = this;
    const resource = shop.resource[this.modes[a]];
    if (this.first[resource] === a) this.first[resource] = none;
    this.join(this.previous[a], this.next[a]);
    this.modes[a] = mode;
    this.duration[a] = shop.duration[mode];
    this.previous[a] = none;
    this.next[a] = none;
    const after = this.duration[a] === 0 ? none : before === none ? this.first[shop.resource[mode]] : this.next[before];
    if (this.duration[a] > 0) {
      this.join(before, a);
      this.join(a, after);
    }
    if (before !== none && place[before] > place[a])
      this.reorder(place[a], place[before], 1, this.orderPrevious, this.previous);
    else if (after !== none && place[after] < place[a])
      this.reorder(place[a], place[after], -1, this.orderNext, this.next);
    else this.update(place[a], place[a]);
  }

  private join(a: number, b: number): void {
    if (a === this.none && b !== this.none) this.first[this.shop.resource[this.modes[b]]] = b;
    this.next[a] = b;
    this.previous[b] = a;
  }

  /** Carries the activity at `from` past the one at `to` in the list, and with it all that must stay beyond it. */
  private reorder(from: number, to: number, step: number, inOrder: Int32Array, onResource: Int32Array): void {
    const { list, place, dragged, held } = this;
    let count = 0;
    let free = from;
    for (let i = from; i !== to + step; i += step) {
      const a = list[i];
      if (i === from || dragged[inOrder[a]] || dragged[onResource[a]]) dragged[(held[count++] = a)] = 1;
      else {
        list[(place[a] = free)] = a;
        free += step;
      }
    }
    for (let i = 0; i < count; i++, free += step) {
      list[(place[held[i]] = free)] = held[i];
      dragged[held[i]] = 0;
    }
    this.update(Math.min(from, to), Math.max(from, to));
  }

  private update(from: number, to: number): void {
    const { list, end, tail, duration, release, orderPrevious, orderNext, previous, next } = this;
    for (let i = from; i < list.length; i++) {
      const a = list[i];
      end[a] = larger(larger(end[orderPrevious[a]], release[a]), end[previous[a]]) + duration[a];
    }
    for (let i = to; i >= 0; i--) {
      const a = list[i];
      tail[a] = larger(tail[orderNext[a]], tail[next[a]]) + duration[a];
    }
    const { first } = this.shop;
    let makespan = 0;
    for (let o = 1; o < first.length; o++) makespan = larger(makespan, end[first[o] - 1]);
    this.makespan = makespan;
  }
}

/** Without a branch, which here would be mispredicted half of the time. */
export function larger(a: number, b: number): number {
  return (a - ((a - b) & ((a - b) >> 31))) | 0;
}
