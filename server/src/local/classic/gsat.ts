// GSAT: the best of all moves, even a bad one, and a restart after a fixed number (Thornton, section 2.3.1.3).
import { flag, probability } from "../../base/parameters";
import { type Engine, NONE } from "../engines/engine";
import { Cheapest, randomRepair, steepestDescent } from "../moves";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";
import { Averaging } from "./averaging";
import { Eflop } from "./eflop";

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

export function gsatTryLength(engine: Engine): number {
  return Math.max(100, 10 * engine.variables);
}

/** Figure 2.8. */
export function bestOfAll(engine: Engine, cheapest: Cheapest): number {
  const { moves } = engine;
  const count = engine.allMoves();
  cheapest.clear();
  for (let i = 0; i < count; i++) cheapest.offer(moves[i], engine.moveCost(moves[i]));
  return cheapest.move;
}
