import type { Random } from "./random";

/** A set of integers below a limit, with constant-time change and random choice. Its members are `items[0..size)`. */
export class IndexSet {
  readonly items: Int32Array;
  size = 0;
  /** One more than a member's place in `items`, so that untouched pages mean "absent" and cost no memory. */
  private readonly places: Int32Array;

  constructor(limit: number) {
    this.items = new Int32Array(limit);
    this.places = new Int32Array(limit);
  }

  has(item: number): boolean {
    return this.places[item] !== 0;
  }

  /** The item must be absent. */
  add(item: number): void {
    this.items[this.size] = item;
    this.places[item] = ++this.size;
  }

  /** The item must be present. The last member takes its place. */
  remove(item: number): void {
    const place = this.places[item];
    const last = this.items[--this.size];
    this.items[place - 1] = last;
    this.places[last] = place;
    this.places[item] = 0;
  }

  pick(random: Random): number {
    return this.items[random.below(this.size)];
  }

  clear(): void {
    while (this.size > 0) this.places[this.items[--this.size]] = 0;
  }
}
