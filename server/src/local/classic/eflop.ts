// EFLOP, escaping from local optima by propagation: Yugami, Ohta and Hara 1994. See Thornton, section 2.3.1.4.
import { IndexSet } from "../../base/index-set";
import type { Random } from "../../base/random";
import { type Engine, NONE } from "../engines/engine";
import { Cheapest, randomRepair, violatedAt, violatedCount } from "../moves";

/** Gives the moves of an escape one by one. The caller must make each before it asks for the next. */
export class Eflop {
  /** Variables that were in conflict in the minimum, or have been changed since. */
  private readonly barred: IndexSet;
  /** Constraints that the escape has broken and not yet looked at. */
  private readonly broken: IndexSet;
  /** Constraints that the escape has satisfied. They are its consistent subproblem, and must go on holding. */
  private readonly mended: IndexSet;
  private readonly cheapest: Cheapest;
  private target = NONE;
  private mendsTarget = false;
  private undoes = false;

  constructor(
    private readonly engine: Engine,
    private readonly random: Random,
  ) {
    this.barred = new IndexSet(engine.variables + 1);
    this.broken = new IndexSet(engine.constraintCount);
    this.mended = new IndexSet(engine.constraintCount);
    this.cheapest = new Cheapest(random);
  }

  /** The first move: a change to some variable in conflict. */
  begin(): number {
    const { engine, barred } = this;
    barred.clear();
    this.mended.clear();
    for (let i = violatedCount(engine) - 1; i >= 0; i--) {
      const count = engine.movesFor(violatedAt(engine, i));
      for (let j = 0; j < count; j++) include(barred, engine.variableOf(engine.moves[j]));
    }
    return this.commit(randomRepair(engine, this.random));
  }

  /** The next move, or `NONE` when the escape is over. */
  next(): number {
    const { engine, broken, cheapest } = this;
    while (broken.size > 0) {
      this.target = broken.pick(this.random);
      broken.remove(this.target);
      if (engine.distanceOf(this.target) === 0) continue;
      cheapest.clear();
      const count = engine.movesFor(this.target);
      for (let i = 0; i < count; i++) {
        if (this.allows(engine.moves[i])) cheapest.offer(engine.moves[i], engine.moveCost(engine.moves[i]));
      }
      if (cheapest.move !== NONE) return this.commit(cheapest.move);
    }
    return NONE;
  }

  cancel(): void {
    this.broken.clear();
  }

  private allows(move: number): boolean {
    if (this.barred.has(this.engine.variableOf(move))) return false;
    this.mendsTarget = this.undoes = false;
    this.engine.forEachEffect(move, this.inspect);
    return this.mendsTarget && !this.undoes;
  }

  private commit(move: number): number {
    include(this.barred, this.engine.variableOf(move));
    this.engine.forEachEffect(move, this.record);
    return move;
  }

  private readonly inspect = (constraint: number, distance: number): void => {
    if (constraint === this.target) this.mendsTarget = distance === 0;
    else if (this.mended.has(constraint)) this.undoes = true;
  };

  private readonly record = (constraint: number, distance: number): void => {
    if (distance === 0) include(this.mended, constraint);
    else if (this.engine.distanceOf(constraint) === 0) include(this.broken, constraint);
  };
}

function include(set: IndexSet, item: number): void {
  if (!set.has(item)) set.add(item);
}
