// A dual simplex method on a dense tableau, for packing problems with few rows: maximise c·x with Ax ≤ b, 0 ≤ x ≤ 1.
// Rows come and go, and variables are fixed and freed, without starting again. Nothing relies on its accuracy:
// `certify` turns whatever multipliers it has into a bound from the rows themselves. HiGHS is slower on so
// many small changes, and takes longer to load than most allocations take to solve.

/** Σ coefficient × x[column] ≤ limit, in whole numbers that are not negative. */
export interface SimplexRow {
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
  readonly limit: number;
}

interface Slack {
  readonly row: SimplexRow;
  value: number;
  /** Solves since the row was last tight. */
  idle: number;
}

/** A column's number, or a row's slack. */
type Variable = number | Slack;

const INFEASIBLE = 1e-7;
const SMALLEST_PIVOT = 1e-7;
/** Pivots, for each row, after which the tableau is made anew to shed rounding errors. */
const LIFETIME = 200;

export class Simplex {
  readonly x: Float64Array;
  readonly lower: Uint8Array;
  readonly upper: Uint8Array;
  /** After `certify`: what each column gains beyond the price of its rows. */
  readonly gains: Float64Array;
  work = 0;
  private slacks: Slack[] = [];
  /** `basic[i]` falls by `tableau[i][j]` for each unit that `nonbasic[j]` rises. */
  private tableau: Float64Array[] = [];
  private basic: Variable[] = [];
  private nonbasic: Variable[] = [];
  private readonly reduced: Float64Array;
  /** Scaled, and slightly disturbed to break ties. */
  private readonly costs: Float64Array;
  private readonly scale: number;
  private pivots = 0;

  constructor(private readonly values: Float64Array) {
    const n = values.length;
    this.x = new Float64Array(n);
    this.lower = new Uint8Array(n);
    this.upper = new Uint8Array(n).fill(1);
    this.gains = new Float64Array(n);
    this.reduced = new Float64Array(n);
    this.scale = values.reduce((most, value) => Math.max(most, value), 1);
    this.costs = values.map((value, j) => (value / this.scale) * (1 + 1e-7 * ((j * 0.6180339887) % 1)));
    this.rebuild();
  }

  get rowCount(): number {
    return this.slacks.length;
  }

  tightRows(): SimplexRow[] {
    return this.slacks.filter(({ value }) => value < INFEASIBLE).map(({ row }) => row);
  }

  add(row: SimplexRow): void {
    const { x, nonbasic, basic, tableau } = this;
    const dense = new Float64Array(x.length);
    const slack = { row, value: row.limit, idle: 0 };
    row.columns.forEach((column, i) => (slack.value -= (dense[column] = row.coefficients[i]) * x[column]));
    const line = new Float64Array(x.length);
    nonbasic.forEach((variable, j) => (line[j] = typeof variable === "number" ? dense[variable] : 0));
    basic.forEach((variable, i) => {
      if (typeof variable === "number" && dense[variable] !== 0) this.subtract(line, tableau[i], dense[variable]);
    });
    this.slacks.push(slack);
    basic.push(slack);
    tableau.push(line);
    this.work += 4 * x.length;
  }

  /** Drops the rows that have been slack for more than this many solves. */
  prune(patience: number): void {
    const stale = (variable: Variable): boolean => typeof variable !== "number" && variable.idle > patience;
    if (!this.slacks.some(stale)) return;
    this.tableau = this.tableau.filter((_, i) => !stale(this.basic[i]));
    this.basic = this.basic.filter((variable) => !stale(variable));
    this.slacks = this.slacks.filter((slack) => !stale(slack));
  }

  /** Call after changing bounds, before `pivot`. */
  begin(): void {
    if (this.pivots > LIFETIME * (10 + this.rowCount)) this.rebuild();
    const { nonbasic, reduced, x, lower, upper } = this;
    for (let j = 0; j < nonbasic.length; j++) {
      const variable = nonbasic[j];
      if (typeof variable !== "number") continue;
      const high = reduced[j] > 1e-11 || (reduced[j] > -1e-11 && x[variable] === 1);
      const change = (high ? upper[variable] : lower[variable]) - x[variable];
      if (change !== 0) this.move(j, change);
    }
    this.work += x.length;
  }

  /** One step. Returns false when there is none left to make. */
  pivot(): boolean {
    const leaving = this.worstRow();
    if (leaving < 0) return false;
    const line = this.tableau[leaving];
    const excess = this.excessOf(this.basic[leaving]);
    const entering = this.ratioTest(line, Math.sign(excess));
    if (entering < 0) return false;
    this.move(entering, excess / line[entering]);
    const left = this.basic[leaving];
    if (typeof left === "number") this.x[left] = Math.round(this.x[left]);
    else left.value = 0;

    const inverse = 1 / line[entering];
    for (let j = 0; j < line.length; j++) line[j] *= inverse;
    line[entering] = inverse;
    for (const other of this.tableau) if (other !== line) this.eliminate(other, line, entering);
    this.eliminate(this.reduced, line, entering);
    this.basic[leaving] = this.nonbasic[entering];
    this.nonbasic[entering] = left;
    this.pivots++;
    return true;
  }

  /** The value of `x`, which falls towards the optimum with each pivot. */
  get estimate(): number {
    let sum = 0;
    for (let j = 0; j < this.x.length; j++) sum += this.values[j] * this.x[j];
    return sum;
  }

  /** An upper bound by weak duality, and the size of the terms that went into it. Sets `gains`. */
  certify(): { bound: number; magnitude: number } {
    const { gains, lower, upper } = this;
    gains.set(this.values);
    let [bound, magnitude] = [0, 0];
    for (const slack of this.slacks) slack.idle = slack.value < INFEASIBLE ? 0 : slack.idle + 1;
    this.nonbasic.forEach((variable, j) => {
      const price = -this.reduced[j] * this.scale;
      if (typeof variable === "number" || !(price > 0)) return;
      const { columns, coefficients, limit } = variable.row;
      bound += price * limit;
      for (let i = 0; i < columns.length; i++) {
        gains[columns[i]] -= price * coefficients[i];
        magnitude += price * coefficients[i];
      }
      this.work += columns.length;
    });
    for (let j = 0; j < gains.length; j++) bound += gains[j] * (gains[j] > 0 ? upper[j] : lower[j]);
    return { bound, magnitude };
  }

  private rebuild(): void {
    const rows = this.slacks.map(({ row }) => row);
    [this.slacks, this.tableau, this.basic] = [[], [], []];
    this.nonbasic = [...this.x.keys()];
    this.reduced.set(this.costs);
    this.x.set(this.upper);
    this.pivots = 0;
    for (const row of rows) this.add(row);
  }

  /** How far a variable is above its upper bound, or (negative) below its lower one. */
  private excessOf(variable: Variable): number {
    if (typeof variable !== "number") return Math.min(0, variable.value);
    const value = this.x[variable];
    return Math.max(0, value - this.upper[variable]) + Math.min(0, value - this.lower[variable]);
  }

  /** By steepest edge. */
  private worstRow(): number {
    let [worst, steepest] = [-1, 0];
    for (let i = 0; i < this.basic.length; i++) {
      const excess = this.excessOf(this.basic[i]);
      if (Math.abs(excess) < INFEASIBLE || excess * excess <= steepest) continue;
      const line = this.tableau[i];
      let norm = 1;
      for (let j = 0; j < line.length; j++) norm += line[j] * line[j];
      this.work += line.length >> 1;
      if ((excess * excess) / norm > steepest) [worst, steepest] = [i, (excess * excess) / norm];
    }
    return worst;
  }

  /** The variable that moves the leaving one towards its bound at least loss; of near ties, the largest pivot. */
  private ratioTest(line: Float64Array, sign: number): number {
    const { nonbasic, reduced, x, lower, upper } = this;
    let [best, least, largest] = [-1, Infinity, 0];
    for (let j = 0; j < line.length; j++) {
      const size = Math.abs(line[j]);
      if (size < SMALLEST_PIVOT) continue;
      const variable = nonbasic[j];
      const rises = line[j] * sign > 0;
      if (typeof variable === "number" ? x[variable] === (rises ? upper[variable] : lower[variable]) : !rises) continue;
      const ratio = Math.max(0, rises ? -reduced[j] : reduced[j]) / size;
      if (ratio < least - 1e-11 || (ratio < least + 1e-11 && size > largest)) [best, least, largest] = [j, ratio, size];
    }
    this.work += 3 * line.length;
    return best;
  }

  private move(j: number, change: number): void {
    this.shift(this.nonbasic[j], change);
    for (let i = 0; i < this.basic.length; i++) this.shift(this.basic[i], -change * this.tableau[i][j]);
    this.work += 3 * this.basic.length;
  }

  private shift(variable: Variable, change: number): void {
    if (typeof variable === "number") this.x[variable] += change;
    else variable.value += change;
  }

  private eliminate(target: Float64Array, line: Float64Array, entering: number): void {
    const factor = target[entering];
    target[entering] = 0;
    if (Math.abs(factor) > 1e-13) this.subtract(target, line, factor);
  }

  private subtract(target: Float64Array, line: Float64Array, factor: number): void {
    for (let j = 0; j < line.length; j++) target[j] -= factor * line[j];
    this.work += line.length >> 1;
  }
}
