import { type Formula, holds, slackOf, variableOf } from "../../formula/formula";
import { occurrencesOf } from "../../formula/occurrences";
import { BooleanEngine } from "./boolean";

/** Local search state for linear constraints. A constraint's distance is by how much it misses its degree. */
export class LinearEngine extends BooleanEngine {
  /** Two entries a constraint: its left side minus its degree, and its largest coefficient. */
  private readonly state = new Float64Array(2 * this.constraintCount);
  private readonly occurrenceCoefficients = occurrencesOf(this.formula).coefficients;

  constructor(
    formula: Formula,
    private readonly coefficients: Float64Array,
  ) {
    super(formula);
    const { offsets } = formula;
    this.strides = new Float64Array(formula.count);
    for (let c = 0; c < formula.count; c++) {
      let total = 0;
      for (let i = offsets[c]; i < offsets[c + 1]; i++) total += coefficients[i];
      this.strides[c] = total / (offsets[c + 1] - offsets[c]);
      this.state[2 * c + 1] = coefficients[offsets[c]];
    }
  }

  distanceOf(constraint: number): number {
    return shortfall(this.state[2 * constraint]);
  }

  override movesFor(constraint: number): number {
    const { literals, moves, values } = this;
    const end = this.offsets[constraint + 1];
    let count = 0;
    for (let i = this.offsets[constraint]; i < end; i++) {
      if (!holds(literals[i], values)) moves[count++] = variableOf(literals[i]);
    }
    this.work += end - this.offsets[constraint];
    return count;
  }

  breakCost(variable: number): number {
    const { starts, occurrences, occurrenceCoefficients } = this;
    const slot = 2 * variable + 1 - this.values[variable];
    let cost = 0;
    for (let i = starts[slot]; i < starts[slot + 1]; i++) {
      cost += this.weights[occurrences[i]] * lossOf(occurrenceCoefficients[i], this.state[2 * occurrences[i]]);
    }
    this.work += starts[slot + 1] - starts[slot];
    return cost;
  }

  forEachEffect(variable: number, visit: (constraint: number, distance: number) => void): void {
    const { starts, occurrences, occurrenceCoefficients } = this;
    const falling = 2 * variable + 1 - this.values[variable];
    for (let slot = 2 * variable; slot < 2 * variable + 2; slot++) {
      for (let i = starts[slot]; i < starts[slot + 1]; i++) {
        const slack = this.state[2 * occurrences[i]];
        const distance = shortfall(slack + (slot === falling ? -1 : 1) * occurrenceCoefficients[i]);
        if (distance !== shortfall(slack)) visit(occurrences[i], distance);
      }
    }
    this.work += starts[2 * variable + 2] - starts[2 * variable];
  }

  make(variable: number): void {
    const { state, occurrences, occurrenceCoefficients, starts, scores } = this;
    const score = scores[variable];
    const rising = this.toggle(variable);
    for (let i = starts[rising], end = starts[rising + 1]; i < end; i++) {
      const c = occurrences[i];
      const before = state[2 * c];
      const after = (state[2 * c] = before + occurrenceCoefficients[i]);
      if (before >= state[2 * c + 1]) continue;
      this.rescore(c, before, after, this.weights[c]);
      if (before < 0 && after >= 0) this.becameSatisfied(c);
    }
    for (let i = starts[rising ^ 1], end = starts[(rising ^ 1) + 1]; i < end; i++) {
      const c = occurrences[i];
      const before = state[2 * c];
      const after = (state[2 * c] = before - occurrenceCoefficients[i]);
      if (after >= state[2 * c + 1]) continue;
      this.rescore(c, after, before, -this.weights[c]);
      if (before >= 0 && after < 0) this.becameViolated(c);
    }
    // Flipping back undoes exactly what this flip did.
    scores[variable] = 0;
    this.lower(variable, score);
    this.work += starts[2 * variable + 2] - starts[2 * variable];
  }

  /** Updates scores for a slack that rose from `low` to `high`; with a negative weight, for the way back. */
  private rescore(constraint: number, low: number, high: number, weight: number): void {
    const { literals, coefficients, values } = this;
    const start = this.offsets[constraint];
    const end = this.offsets[constraint + 1];
    // A term no larger than this has the same effect at both slacks, and the terms only get smaller.
    const negligible = low >= 0 ? low : high <= 0 ? -high : 0;
    let i = start;
    for (; i < end; i++) {
      const size = coefficients[i];
      if (size <= negligible) break;
      const literal = literals[i];
      const variable = variableOf(literal);
      if (values[variable] !== literal >>> 31) {
        if (high > 0) this.lower(variable, weight * (lossOf(size, low) - lossOf(size, high)));
      } else if (low < 0) {
        this.lower(variable, weight * (gainOf(size, high) - gainOf(size, low)));
      }
    }
    this.work += 2 * (i - start);
  }

  protected override recount(constraint: number): void {
    this.state[2 * constraint] = slackOf(this.formula, constraint, this.values);
  }

  protected override addScores(constraint: number, weight: number): void {
    const { literals, coefficients, values } = this;
    const slack = this.state[2 * constraint];
    const end = this.offsets[constraint + 1];
    let i = this.offsets[constraint];
    for (; i < end && coefficients[i] > slack; i++) {
      const relief = holds(literals[i], values) ? -lossOf(coefficients[i], slack) : gainOf(coefficients[i], slack);
      this.lower(variableOf(literals[i]), weight * relief);
    }
    this.work += 2 + 2 * (i - this.offsets[constraint]);
  }
}

function shortfall(slack: number): number {
  return slack < 0 ? -slack : 0;
}

/** How much the distance grows when a true term turns false. */
function lossOf(size: number, slack: number): number {
  return slack <= 0 ? size : slack < size ? size - slack : 0;
}

/** How much the distance shrinks when a false term turns true. */
function gainOf(size: number, slack: number): number {
  return slack >= 0 ? 0 : -slack < size ? -slack : size;
}
