import { grown, PairLists } from "./lists";
import { NO_REASON, ROW, type Trail } from "./trail";

/** Linear constraints, Σ coefficient × literal ≥ degree. They propagate by counting and explain themselves as clauses. */
export class LinearPropagator {
  count = 0;
  work = 0;
  private offsets = new Int32Array(1);
  private literals = new Int32Array(0);
  private coefficients = new Float64Array(0);
  /** How much of its left side a row can lose: with nothing assigned, and now. */
  private initialSlack = new Float64Array(0);
  private slack = new Float64Array(0);
  /** By literal: (row, term). */
  private readonly occurrences = new PairLists();

  constructor(private readonly trail: Trail) {}

  reserve(variables: number): void {
    this.occurrences.reserve(2 * variables + 2);
  }

  /** The terms must be unassigned, with coefficients in falling order. Returns the row. */
  add(terms: readonly (readonly [coefficient: number, literal: number])[], degree: number): number {
    const row = this.count++;
    let term = this.offsets[row];
    this.offsets = grown(this.offsets, row + 2);
    this.initialSlack = grown(this.initialSlack, row + 1);
    this.slack = grown(this.slack, row + 1);
    this.literals = grown(this.literals, term + terms.length);
    this.coefficients = grown(this.coefficients, term + terms.length);
    let total = 0;
    for (const [coefficient, literal] of terms) {
      this.occurrences.push(literal, row, term);
      this.literals[term] = literal;
      total += this.coefficients[term++] = coefficient;
    }
    this.offsets[row + 1] = term;
    this.initialSlack[row] = this.slack[row] = total - degree;
    return row;
  }

  sizeOf(row: number): number {
    return this.offsets[row + 1] - this.offsets[row];
  }

  raiseDegree(row: number, amount: number): void {
    this.initialSlack[row] -= amount;
    this.slack[row] -= amount;
  }

  /** Assigns what the row forces. Returns false if it is violated. */
  enforce(row: number): boolean {
    const { literals, coefficients, trail } = this;
    const slack = this.slack[row];
    if (slack < 0) return false;
    const end = this.offsets[row + 1];
    let i = this.offsets[row];
    for (; i < end && coefficients[i] > slack; i++)
      if (trail.truth[literals[i]] === 0) trail.assign(literals[i], ROW - row);
    this.work += i - this.offsets[row];
    return true;
  }

  /** Counts a literal as false in all its rows. Returns the reason code of a violated one, or `NO_REASON`. */
  propagate(falsified: number): number {
    const { pool, bounds } = this.occurrences;
    const end = bounds[4 * falsified + 1];
    let conflict = NO_REASON;
    for (let i = bounds[4 * falsified]; i < end; i += 2) {
      this.slack[pool[i]] -= this.coefficients[pool[i + 1]];
      if (conflict === NO_REASON && !this.enforce(pool[i])) conflict = ROW - pool[i];
    }
    this.work += 2 * (end - bounds[4 * falsified]);
    return conflict;
  }

  /** Undoes `propagate`. */
  release(falsified: number): void {
    const { pool, bounds } = this.occurrences;
    const end = bounds[4 * falsified + 1];
    for (let i = bounds[4 * falsified]; i < end; i += 2) this.slack[pool[i]] += this.coefficients[pool[i + 1]];
  }

  /**
   * Writes false literals that are enough to force `implied`, or, if that is 0, to violate the row.
   * It takes the largest terms first, for a short clause. Returns their count.
   */
  explain(row: number, implied: number, out: Int32Array): number {
    const { literals, coefficients } = this;
    const { truth, places } = this.trail;
    const start = this.offsets[row];
    const before = implied === 0 ? this.trail.size : places[implied >> 1];
    let initialSlack = this.initialSlack[row];
    let i = start;
    if (implied !== 0) {
      while (literals[i] !== implied) i++;
      initialSlack -= coefficients[i];
    }
    this.work += (i - start) >> 1;
    let count = 0;
    for (i = start; initialSlack >= 0; i++) {
      const literal = literals[i];
      if (truth[literal] >= 0 || places[literal >> 1] >= before) continue;
      out[count++] = literal;
      initialSlack -= coefficients[i];
    }
    this.work += 2 * (i - start);
    return count;
  }
}
