import { grown, Table, table } from "./memory";

/** Variables, with the highest score on top. */
@unmanaged
export class Heap {
  scores: Table<f64> = table<f64>();
  size: i32 = 0;
  /** From index 1, so that a place of 0 means "absent". */
  private items: Table<i32> = table<i32>();
  private places: Table<i32> = table<i32>();

  grow(from: i32, to: i32): void {
    this.scores = grown(this.scores, from, to);
    this.items = grown(this.items, from, to);
    this.places = grown(this.places, from, to);
  }

  @inline get top(): i32 {
    return this.items[1];
  }

  @inline insert(variable: i32): void {
    if (this.places[variable] === 0) this.rise(variable, ++this.size);
  }

  pop(): i32 {
    const top = this.top;
    this.sink(this.items[this.size--], 1);
    this.places[top] = 0;
    return top;
  }

  @inline update(variable: i32, score: f64): void {
    const rises = score > this.scores[variable];
    const place = this.places[variable];
    this.scores[variable] = score;
    if (place === 0) return;
    if (rises) this.rise(variable, place);
    else this.sink(variable, place);
  }

  private rise(variable: i32, place: i32): void {
    const items = this.items;
    const places = this.places;
    const scores = this.scores;
    const score = scores[variable];
    for (; place > 1; place >>= 1) {
      const parent = items[place >> 1];
      if (scores[parent] >= score) break;
      items[place] = parent;
      places[parent] = place;
    }
    items[place] = variable;
    places[variable] = place;
  }

  private sink(variable: i32, place: i32): void {
    const items = this.items;
    const places = this.places;
    const scores = this.scores;
    const score = scores[variable];
    const size = this.size;
    for (let next = 2 * place; next <= size; next = 2 * place) {
      if (next < size) next += i32(scores[items[next + 1]] > scores[items[next]]);
      const child = items[next];
      if (scores[child] <= score) break;
      items[place] = child;
      places[child] = place;
      place = next;
    }
    items[place] = variable;
    places[variable] = place;
  }
}
