import { costOf, slackOf, violationsOf, withFixed } from "../../formula/formula";
import { occurrencesOf } from "../../formula/occurrences";
import type { Run } from "../../portfolio/run";
import type { BooleanEngine } from "../engines/boolean";

/** Between splices the walk does from 1 to this many times their work: less while they find something to take. */
const LONGEST_PAUSE = 32;

/**
 * On a large, loosely knit problem a walk is seldom at its best everywhere at once. This compares the walk with the
 * best solution, splits their differences into groups that share no constraint, and takes over each group that is
 * feasible and no dearer: the partition crossover of Tinós, Whitley and Chicano.
 */
export class Splicer {
  private readonly kept: Uint8Array;
  private keptCost: bigint | undefined;
  /** A solution from outside, such as a warm start, may break what presolve has added. */
  private isFeasible = false;
  /** By soft constraint: whether `kept` violates it. */
  private readonly paid: Uint8Array;
  /** By constraint: a differing variable in it, or 0. */
  private readonly owners: Int32Array;
  private readonly touched: Int32Array;
  private readonly differing: Int32Array;
  /** By variable: a union-find forest of the groups, and at each root what taking that group would add to the cost. */
  private readonly parents: Int32Array;
  private readonly changes: Float64Array;
  private due = 0;
  private pause = 4;

  constructor(
    private readonly engine: BooleanEngine,
    private readonly run: Run,
  ) {
    const { variables, constraintCount, hardCount } = engine;
    this.kept = new Uint8Array(variables + 1);
    this.paid = new Uint8Array(constraintCount - hardCount);
    this.owners = new Int32Array(constraintCount);
    this.touched = new Int32Array(constraintCount);
    this.differing = new Int32Array(variables);
    this.parents = new Int32Array(variables + 1);
    this.changes = new Float64Array(variables + 1);
  }

  /** Call it often: it does nothing until a splice is due. */
  tend(): void {
    const { engine } = this;
    if (engine.work < this.due) return;
    const start = engine.work;
    engine.work += 200 + (engine.variables >> 1);
    if (this.catchUp() && this.splice() < 0) {
      const values = withFixed(engine.formula, this.kept.slice());
      this.keptCost = costOf(engine.formula, values);
      engine.work += this.paid.length;
      this.run.offer({ violated: 0, cost: this.keptCost, values: () => values });
    }
    this.due = engine.work + this.pause * (engine.work - start);
  }

  /** Moves to the run's solution if that is better. Returns whether there is one to splice. */
  private catchUp(): boolean {
    const { solution } = this.run;
    const { formula, hardCount } = this.engine;
    if (solution && (this.keptCost === undefined || solution.cost < this.keptCost)) {
      this.kept.set(solution.values());
      this.keptCost = solution.cost;
      for (let i = 0; i < this.paid.length; i++) this.paid[i] = slackOf(formula, hardCount + i, this.kept) < 0 ? 1 : 0;
      this.isFeasible = violationsOf(formula, this.kept) === 0;
      this.engine.work += formula.literals.length;
    }
    return this.isFeasible;
  }

  /** Returns the change in cost. */
  private splice(): number {
    const { engine, kept, paid, owners, touched, differing, parents, changes } = this;
    const { values, hardCount } = engine;
    const { starts, constraints } = occurrencesOf(engine.formula);
    let variables = 0;
    let count = 0;
    for (let v = 1; v < values.length; v++) {
      if (values[v] === kept[v]) continue;
      differing[variables++] = parents[v] = v;
      changes[v] = 0;
      for (let i = starts[2 * v]; i < starts[2 * v + 2]; i++) {
        const c = constraints[i];
        if (owners[c] === 0) touched[count++] = c;
        else parents[this.rootOf(owners[c])] = v;
        owners[c] = v;
      }
      engine.work += 2 * (starts[2 * v + 2] - starts[2 * v]);
    }
    for (let i = 0; i < count; i++) {
      const c = touched[i];
      const broken = engine.distanceOf(c) > 0 ? 1 : 0;
      if (c >= hardCount) changes[this.rootOf(owners[c])] += engine.priceOf(c) * (broken - paid[c - hardCount]);
      else if (broken === 1) changes[this.rootOf(owners[c])] = Infinity;
    }
    for (let i = 0; i < count; i++) {
      const c = touched[i];
      if (c >= hardCount && changes[this.rootOf(owners[c])] <= 0)
        paid[c - hardCount] = engine.distanceOf(c) > 0 ? 1 : 0;
      owners[c] = 0;
    }
    let change = 0;
    let taken = 0;
    for (let i = 0; i < variables; i++) {
      const v = differing[i];
      if (changes[this.rootOf(v)] > 0) continue;
      kept[v] = values[v];
      taken++;
      if (parents[v] === v) change += changes[v];
    }
    engine.work += count;
    this.pause =
      taken > 0 && taken < variables ? Math.max(1, this.pause / 2) : Math.min(LONGEST_PAUSE, this.pause * 1.25);
    return change;
  }

  private rootOf(variable: number): number {
    const { parents } = this;
    while (parents[variable] !== variable) variable = parents[variable] = parents[parents[variable]];
    return variable;
  }
}
