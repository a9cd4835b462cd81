// Averaging-in: Selman and Kautz 1993. See Thornton, section 2.3.1.3.
import type { Random } from "../../base/random";
import type { Assignment } from "../../model/problem";
import type { Engine } from "../engines/engine";

/** Averages converge on one assignment, so after this many tries the series starts afresh. */
const SERIES = 10;

export class Averaging {
  /** The best state of the try before this one; in the first of a series, the state it started from. */
  private readonly earlier: Assignment;
  private readonly best: Assignment;
  private violated = Infinity;
  private cost = Infinity;
  private tries = 0;

  constructor(private readonly engine: Engine) {
    this.earlier = engine.values.slice();
    this.best = engine.values.slice();
  }

  /** Keeps the current state if it is the try's best. A copy is dear, so call it only where a descent ends. */
  note(): void {
    const { engine } = this;
    const violated = engine.violatedHard.size;
    if (violated > this.violated || (violated === this.violated && engine.cost >= this.cost)) return;
    this.violated = violated;
    this.cost = engine.cost;
    this.best.set(engine.values);
    engine.work += engine.variables >> 3;
  }

  /** Fills `engine.values` for the next try: as the two kept states have them where they agree, elsewhere at random. */
  fill(random: Random): void {
    const { engine, earlier, best } = this;
    this.note();
    engine.randomise(random);
    if (this.tries++ % SERIES === 0) {
      earlier.set(engine.values);
    } else {
      for (let v = 1; v <= engine.variables; v++) if (earlier[v] === best[v]) engine.values[v] = best[v];
      earlier.set(best);
    }
    this.violated = Infinity;
  }
}
