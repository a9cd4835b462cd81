// Re-plans some nurses over a stretch of days by column generation and diving, after Strandmark, Qu and Curtois,
// "First-order linear programming in a column generation-based heuristic approach to the nurse rostering problem".
// Each nurse works a mixture of lines. An augmented Lagrangian prices the cover, weight moves between a nurse's lines
// by pairwise Frank-Wolfe steps, and the pricer adds lines. Then the nurses are settled on one line, the surest first.
import type { Random } from "../../../base/random";
import type { Stretch } from "./graph";
import { lineCost } from "./model";
import type { Pricer, Workspace } from "./pricer";
import type { Roster } from "./roster";

/** The penalty of the augmented Lagrangian, as a share of the geometric mean of the extreme prices. */
const STIFFNESS = 0.4;
/** The share of the way to the current prices that the multipliers go after each pass. */
const DAMPING = 0.5;
/** Passes over the mixtures for each round of new lines. */
const PASSES = 6;
const WIDTH = 16;
const SUBGRADIENT_ROUNDS = 3;
/** A line is dropped when it has had no weight for this many passes. */
const LIFETIME = 30;
/** A line with this weight is settled without waiting its turn. */
const SURE = 0.95;
const SETTLED_A_STEP = 0.05;

interface Column {
  readonly line: Uint8Array;
  readonly rows: Int32Array;
  readonly cost: number;
  weight: number;
  idle: number;
  /** The cost and the prices of its rows, when last worked out. */
  value: number;
}

export interface Mixture {
  readonly nurse: number;
  readonly pricer: Pricer;
  columns: Column[];
}

export class Dive {
  private readonly staff: Float64Array;
  private readonly rowPrices: Float64Array;
  private readonly cellPrices: Float64Array;
  private readonly marks: Int8Array;
  private readonly stiffness: number;
  private readonly rows: Int32Array;
  private open: Mixture[];

  /** `multipliers` are by cover row, and are changed. */
  constructor(
    private readonly roster: Roster,
    private readonly stretch: Stretch,
    pricers: ReadonlyMap<number, Pricer>,
    readonly multipliers: Float64Array,
    private readonly space: Workspace,
    private readonly random: Random,
  ) {
    const { cover, days, codes, cheapest, dearest } = roster.model;
    this.staff = roster.staff.slice();
    this.rowPrices = new Float64Array(cover.count);
    this.cellPrices = new Float64Array(days * codes);
    this.marks = new Int8Array(cover.count);
    this.stiffness = STIFFNESS * Math.sqrt(cheapest * dearest);
    this.rows = cover.rows.subarray(cover.first[stretch.from * codes], cover.first[stretch.to * codes]);
    this.open = Array.from(pricers, ([nurse, pricer]) => ({
      nurse,
      pricer,
      columns: [this.columnOf(nurse, roster.lines[nurse] as Uint8Array, 1)],
    }));
    for (const row of this.rows) this.reprice(row);
  }

  /** So many rounds of a new line for each open nurse. It ends early when there are none. */
  *relax(rounds: number): Generator<void> {
    for (let round = 0, quiet = 0; round < rounds && quiet < 2; round++) {
      this.random.shuffle(this.open);
      quiet++;
      for (const mixture of this.open) {
        if (this.generate(mixture)) quiet = 0;
        this.balance(mixture);
        yield;
      }
      for (let pass = 0; pass < PASSES; pass++) {
        for (const row of this.rows) {
          this.multipliers[row] += DAMPING * (this.rowPrices[row] - this.multipliers[row]);
          this.reprice(row);
        }
        this.space.work += 5 * this.rows.length;
        for (const mixture of this.open) this.balance(mixture);
      }
    }
  }

  /** Settles every nurse, with so many rounds after each step, and puts the lines into the roster. */
  *settle(rounds: number): Generator<void> {
    while (this.open.length > 0) {
      for (const { columns } of this.open) columns.sort((a, b) => b.weight - a.weight);
      this.open.sort((a, b) => b.columns[0].weight - a.columns[0].weight);
      const sure = this.open.filter(({ columns }) => columns[0].weight >= SURE).length;
      for (const { nurse, columns } of this.open.splice(0, sure + Math.ceil(SETTLED_A_STEP * this.open.length))) {
        for (const column of columns.slice(1)) this.shift(column, columns[0], column.weight);
        this.roster.set(nurse, columns[0].line);
      }
      yield* this.relax(rounds);
    }
  }

  private columnOf(nurse: number, line: Uint8Array, weight: number): Column {
    const { model } = this.roster;
    this.space.work += 500 + 10 * model.days;
    return {
      line,
      rows: this.roster.rowsOf(nurse, line, this.stretch),
      cost: lineCost(model, model.nurses[nurse], line),
      weight,
      idle: 0,
      value: 0,
    };
  }

  /** The slope of the smoothed penalty at the row's present staff. */
  private reprice(row: number): void {
    const { min, max } = this.roster.model.cover;
    const low = this.multipliers[row] + this.stiffness * (this.staff[row] - min[row]);
    const high = this.multipliers[row] + this.stiffness * (this.staff[row] - max[row]);
    this.rowPrices[row] =
      low < 0 ? Math.max(low, -this.roster.under[row]) : high > 0 ? Math.min(high, this.roster.over[row]) : 0;
  }

  /** Returns the cheapest. */
  private evaluate({ columns }: Mixture): Column {
    const { rowPrices } = this;
    let best = columns[0];
    for (const column of columns) {
      const { rows } = column;
      let value = column.cost;
      for (let i = 0; i < rows.length; i++) value += rowPrices[rows[i]];
      column.value = value;
      if (value < best.value) best = column;
    }
    this.space.work += columns.length * (5 + best.rows.length);
    return best;
  }

  private generate(mixture: Mixture): boolean {
    const { nurse, pricer } = mixture;
    const best = this.evaluate(mixture);
    mixture.columns = mixture.columns.filter((column) => column.idle < LIFETIME || column === best);
    const line = best.line.slice();
    this.roster.spread(nurse, this.rowPrices, this.stretch, this.cellPrices);
    this.space.work += 3 * this.rows.length;
    if (
      !pricer.cheapest(this.cellPrices, best.value - 0.01 * this.roster.model.cheapest, line, WIDTH, SUBGRADIENT_ROUNDS)
    )
      return false;
    mixture.columns.push(this.columnOf(nurse, line, 0));
    return true;
  }

  /** Moves weight from the dearest line in use to the cheapest, as far as that pays. */
  private balance(mixture: Mixture): void {
    if (mixture.columns.length === 1) return;
    const best = this.evaluate(mixture);
    let worst = best;
    for (const column of mixture.columns) {
      column.idle = column.weight > 0 ? 0 : column.idle + 1;
      if (column.weight > 0 && column.value > worst.value) worst = column;
    }
    if (worst !== best) this.shift(worst, best, undefined);
  }

  private shift(from: Column, to: Column, given: number | undefined): void {
    const { marks, staff } = this;
    let differing = from.rows.length + to.rows.length;
    for (let i = 0; i < from.rows.length; i++) marks[from.rows[i]] = -1;
    for (let i = 0; i < to.rows.length; i++) if (++marks[to.rows[i]] === 0) differing -= 2;
    const amount = given ?? Math.min(from.weight, (from.value - to.value) / (this.stiffness * differing));
    from.weight -= amount;
    to.weight += amount;
    for (const { rows } of [from, to]) {
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i];
        if (marks[row] === 0) continue;
        staff[row] += amount * marks[row];
        marks[row] = 0;
        this.reprice(row);
      }
    }
    this.space.work += 30 + 6 * from.rows.length + 6 * differing;
  }
}
