// GSAT and its variants: the best of all moves, even a bad one, and restarts (Thornton, section 2.3.1.3).
import { flag, probability } from "../../base/parameters";
import type { Random } from "../../base/random";
import type { Assignment } from "../../model/problem";
import { type Engine, NONE } from "../engines/engine";
import { Cheapest, randomRepair, steepestDescent } from "../moves";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";
import { Eflop } from "./eflop";

// Averaging-in: Selman and Kautz 1993. See Thornton, section 2.3.1.3.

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

export const gsat = defineStrategy({
  id: "gsat",
  title: "GSAT",
  citation: "Selman, Levesque and Mitchell 1992",
  parameters: {
    noise: probability(0, "Chance of a random-walk move, on a variable of a violated constraint"),
    averaging: flag(false, "Start each try from the values that the best states of the last two share"),
    eflop: flag(false, "Leave local minima by changing a value and propagating the change"),
  },
  policy(engine, random, parameters, records) {
    const weights = new Weights(engine, aboveBest(records));
    const cheapest = new Cheapest(random);
    const descend = steepestDescent(engine, random, cheapest);
    const averaging = parameters.averaging ? new Averaging(engine) : undefined;
    const eflop = parameters.eflop ? new Eflop(engine, random) : undefined;
    const choose = (): number => {
      const propagated = eflop?.next() ?? NONE;
      if (propagated !== NONE) return propagated;
      if (random.chance(parameters.noise)) return randomRepair(engine, random);
      const move = descend();
      if (move !== NONE) return move;
      return eflop ? eflop.begin() : bestOfAll(engine, cheapest);
    };
    return {
      tryLength: () => gsatTryLength(engine),
      start() {
        if (averaging) averaging.fill(random);
        else engine.randomise(random);
        eflop?.cancel();
        weights.restart();
      },
      step() {
        weights.follow();
        const move = choose();
        if (averaging && engine.moveCost(move) >= 0) averaging.note();
        engine.make(move);
        return true;
      },
    };
  },
});

function gsatTryLength(engine: Engine): number {
  return Math.max(100, 10 * engine.variables);
}

/** Figure 2.8. */
function bestOfAll(engine: Engine, cheapest: Cheapest): number {
  const { moves } = engine;
  const count = engine.allMoves();
  cheapest.clear();
  for (let i = 0; i < count; i++) cheapest.offer(moves[i], engine.moveCost(moves[i]));
  return cheapest.move;
}

// HSAT: GSAT with ties going to the move unused for longest (Thornton, section 2.3.3.2).

export const hsat = defineStrategy({
  id: "hsat",
  title: "HSAT",
  citation: "Gent and Walsh 1993",
  parameters: {},
  policy(engine, random, _, records) {
    const weights = new Weights(engine, aboveBest(records));
    const cheapest = new Cheapest(random, engine);
    const descend = steepestDescent(engine, random, cheapest);
    return {
      tryLength: () => gsatTryLength(engine),
      start: () => weights.startAtRandom(random),
      step() {
        weights.follow();
        const move = descend();
        engine.make(move === NONE ? bestOfAll(engine, cheapest) : move);
        return true;
      },
    };
  },
});
