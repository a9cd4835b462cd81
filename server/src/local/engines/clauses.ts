import { type Formula, holds, variableOf } from "../../formula/formula";
import { BooleanEngine } from "./boolean";

/** Local search state for clauses. */
export class ClauseEngine extends BooleanEngine {
  /** As `countTrue` fills it. */
  private readonly state = new Int32Array(2 * this.constraintCount);

  distanceOf(clause: number): number {
    return this.state[2 * clause] === 0 ? 1 : 0;
  }

  breakCost(variable: number): number {
    const { state, occurrences, weights } = this;
    const slot = 2 * variable + 1 - this.values[variable];
    const end = this.starts[slot + 1];
    let cost = 0;
    for (let i = this.starts[slot]; i < end; i++) if (state[2 * occurrences[i]] === 1) cost += weights[occurrences[i]];
    this.work += end - this.starts[slot];
    return cost;
  }

  forEachEffect(variable: number, visit: (clause: number, distance: number) => void): void {
    const { state, occurrences, starts } = this;
    const falling = 2 * variable + 1 - this.values[variable];
    for (let slot = 2 * variable; slot < 2 * variable + 2; slot++) {
      const critical = slot === falling ? 1 : 0;
      for (let i = starts[slot]; i < starts[slot + 1]; i++) {
        if (state[2 * occurrences[i]] === critical) visit(occurrences[i], critical);
      }
    }
    this.work += starts[2 * variable + 2] - starts[2 * variable];
  }

  make(variable: number): void {
    const { state, occurrences, starts, scores } = this;
    const score = scores[variable];
    const rising = this.toggle(variable);
    for (let i = starts[rising], end = starts[rising + 1]; i < end; i++) {
      const clause = occurrences[i];
      const before = state[clause << 1];
      const others = state[(clause << 1) | 1];
      state[clause << 1] = (before + 1) | 0;
      state[(clause << 1) | 1] = others ^ variable;
      if (before === 1) this.lower(others, this.weightOf(clause));
      else if (before === 0) this.repaired(clause);
    }
    for (let i = starts[rising ^ 1], end = starts[(rising ^ 1) + 1]; i < end; i++) {
      const clause = occurrences[i];
      const after = (state[clause << 1] - 1) | 0;
      const others = state[(clause << 1) | 1] ^ variable;
      state[clause << 1] = after;
      state[(clause << 1) | 1] = others;
      if (after === 1) scores[others] += this.weightOf(clause);
      else if (after === 0) this.broke(clause);
    }
    // Flipping back undoes exactly what this flip did.
    scores[variable] = 0;
    this.lower(variable, score);
    this.work += starts[2 * variable + 2] - starts[2 * variable];
  }

  private repaired(clause: number): void {
    const { scores, literals, offsets } = this;
    const weight = this.weightOf(clause);
    const end = offsets[clause + 1];
    for (let i = offsets[clause]; i < end; i++) scores[variableOf(literals[i])] += weight;
    this.work += 4 + end - offsets[clause];
    this.becameSatisfied(clause);
  }

  private broke(clause: number): void {
    const { literals, offsets } = this;
    const weight = this.weightOf(clause);
    const end = offsets[clause + 1];
    for (let i = offsets[clause]; i < end; i++) this.lower(variableOf(literals[i]), weight);
    this.work += 4 + end - offsets[clause];
    this.becameViolated(clause);
  }

  /** Spares a method without weights a cache miss. */
  private weightOf(clause: number): number {
    return this.weighted ? this.weights[clause] : 1;
  }

  protected override recount(clause: number): void {
    countTrue(this.formula, clause, this.values, this.state);
  }

  protected override addScores(clause: number, weight: number): void {
    const count = this.state[2 * clause];
    this.work += 2;
    if (count === 1) this.lower(this.state[2 * clause + 1], -weight);
    if (count !== 0) return;
    const end = this.offsets[clause + 1];
    for (let i = this.offsets[clause]; i < end; i++) this.lower(variableOf(this.literals[i]), weight);
    this.work += end - this.offsets[clause];
  }
}

/**
 * Sets a clause's two entries in `state`: how many of its literals are true, and the XOR of their variables.
 * With one true literal, the XOR names the variable that the clause depends on.
 */
export function countTrue({ offsets, literals }: Formula, clause: number, values: Uint8Array, state: Int32Array): void {
  let count = 0;
  let variables = 0;
  for (let i = offsets[clause]; i < offsets[clause + 1]; i++) {
    const truth = Number(holds(literals[i], values));
    count += truth;
    variables ^= variableOf(literals[i]) & -truth;
  }
  state[2 * clause] = count;
  state[2 * clause + 1] = variables;
}
