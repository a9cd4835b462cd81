// A line for every nurse, each within the nurse's own rules, and the cover that they give.
import type { Stretch } from "./graph";
import { lineCost, type LineModel } from "./model";

/** A hard end of the cover is priced like this many of the dearest soft rule, and higher while it stays broken. */
const HARD = 4;
const RISE = 1.2;
const HIGHEST = 2 ** 12;

export class Roster {
  /** A nurse has none until the first is found. */
  readonly lines: (Uint8Array | undefined)[];
  readonly costs: Float64Array;
  /** By cover row. */
  readonly staff: Float64Array;
  readonly under: Float64Array;
  readonly over: Float64Array;

  constructor(readonly model: LineModel) {
    const { nurses, cover, dearest } = model;
    this.lines = nurses.map(() => undefined);
    this.costs = new Float64Array(nurses.length);
    this.staff = new Float64Array(cover.count);
    [this.under, this.over] = [cover.under, cover.over].map((prices) =>
      prices.map((price) => Math.min(price, HARD * dearest)),
    );
  }

  /** The cover rows that a nurse's line counts for within a stretch. */
  rowsOf(n: number, line: Uint8Array, { from, to }: Stretch): Int32Array {
    const { codes, cover, nurses } = this.model;
    const rows: number[] = [];
    for (let day = from; day < to; day++) {
      const cell = day * codes + line[day];
      for (let at = cover.first[cell]; at < cover.first[cell + 1]; at++)
        if (nurses[n].counts[cover.rows[at]] === 1) rows.push(cover.rows[at]);
    }
    return new Int32Array(rows);
  }

  /** Fills in what each shift of a stretch costs a nurse, by `day × codes + code`, given a price for each row. */
  spread(n: number, rowPrices: Float64Array, { from, to }: Stretch, prices: Float64Array): void {
    const { codes, cover, nurses, days } = this.model;
    const { counts } = nurses[n];
    for (let cell = from * codes; cell < to * codes; cell++) {
      let price = 0;
      for (let at = cover.first[cell]; at < cover.first[cell + 1]; at++)
        price += counts[cover.rows[at]] * rowPrices[cover.rows[at]];
      prices[cell] = price;
    }
    prices.fill(0, to * codes, Math.min(days, to + 1) * codes);
  }

  set(n: number, line: Uint8Array): void {
    const whole = { from: 0, to: this.model.days };
    const old = this.lines[n];
    if (old === line) return;
    if (old) for (const row of this.rowsOf(n, old, whole)) this.staff[row]--;
    for (const row of this.rowsOf(n, line, whole)) this.staff[row]++;
    this.lines[n] = line;
    this.costs[n] = lineCost(this.model, this.model.nurses[n], line);
  }

  /** What one more nurse in a row would add to the score, if it had so many. */
  marginal(row: number, staff: number): number {
    const { min, max } = this.model.cover;
    return staff < min[row] ? -this.under[row] : staff >= max[row] ? this.over[row] : 0;
  }

  /** The cost, the hard rows that are broken, and a score that prices those too. */
  assess(): { cost: number; violated: number; score: number } {
    const { cover } = this.model;
    let cost = this.costs.reduce((sum, own) => sum + own, 0);
    let violated = 0;
    let penalty = 0;
    this.staff.forEach((staff, row) => {
      const isShort = staff < cover.min[row];
      const missed = isShort ? cover.min[row] - staff : Math.max(0, staff - cover.max[row]);
      const price = (isShort ? cover.under : cover.over)[row];
      if (price < Infinity) cost += missed * price;
      else if (missed > 0)
        [violated, penalty] = [violated + 1, penalty + missed * (isShort ? this.under : this.over)[row]];
    });
    return { cost, violated, score: cost + penalty };
  }

  raiseBroken(): void {
    const { cover, dearest } = this.model;
    this.staff.forEach((staff, row) => {
      const prices =
        staff < cover.min[row] && cover.under[row] === Infinity
          ? this.under
          : staff > cover.max[row] && cover.over[row] === Infinity
            ? this.over
            : undefined;
      if (prices) prices[row] = Math.min(HIGHEST * dearest, Math.ceil(RISE * prices[row]));
    });
  }

  /** In the kind's layout. */
  values(): Int32Array {
    const { days } = this.model;
    const values = new Int32Array(this.lines.length * days);
    this.lines.forEach((line, n) => line && values.set(line, n * days));
    return values;
  }
}
