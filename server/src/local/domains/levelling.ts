// For problems whose good solutions break only a few soft constraints, all of one price. It mends one violation at a
// time as WSAT(PB) does, but a violation that resists gains weight, which fades again.
import { IndexSet } from "../../base/index-set";
import type { Random } from "../../base/random";
import { type Engine, NONE } from "../engines/engine";
import { Cheapest, pickViolated } from "../moves";
import type { Policy } from "../walk";

const NOISE = 0.01;
const INCREMENT = 0.125;
const HEAVIEST = 8;
/** Every so many moves, each raised weight loses an increment. */
const FADING = 500;

export function levelling(engine: Engine, random: Random): Policy {
  const { moves, weights } = engine;
  const cheapest = new Cheapest(random, engine);
  const raised = new IndexSet(engine.constraintCount);

  function fade(): void {
    for (let i = raised.size - 1; i >= 0; i--) {
      const constraint = raised.items[i];
      engine.setWeight(constraint, weights[constraint] - INCREMENT);
      if (weights[constraint] === 1) raised.remove(constraint);
    }
  }

  return {
    learnsWeights: true,
    step() {
      const constraint = pickViolated(engine, random);
      const count = engine.movesFor(constraint);
      cheapest.clear();
      for (let i = 0; i < count; i++) {
        if (engine.lastChanged(moves[i]) < engine.flips) cheapest.offer(moves[i], engine.moveCost(moves[i]));
      }
      const stuck = cheapest.cost >= 0;
      if (stuck && weights[constraint] < HEAVIEST) {
        if (!raised.has(constraint)) raised.add(constraint);
        engine.setWeight(constraint, weights[constraint] + INCREMENT);
      }
      const wanders = cheapest.move === NONE || (stuck && random.chance(NOISE));
      engine.make(wanders ? moves[random.below(count)] : cheapest.move);
      if (engine.flips % FADING === 0) fade();
      return true;
    },
  };
}
