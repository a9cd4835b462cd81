// MINWGT: in a local minimum, every violated constraint gains weight (Thornton, section 4.2, Figure 4.1).
import type { Random } from "../../base/random";
import type { Engine } from "../engines/engine";
import { defineStrategy } from "../strategy";
import type { Policy } from "../walk";
import { aboveBest, type Repetitions, Weights } from "../weights";
import { breakout, raiseViolated } from "./breakout";
import { moveSideways } from "./sideways";

export const minwgt = defineStrategy({
  id: "minwgt",
  title: "Weighting at local minima",
  citation: "Morris 1993",
  descends: true,
  parameters: {},
  policy(engine, random, _, records) {
    const weights = new Weights(engine, aboveBest(records));
    return breakout(engine, random, weights, {
      raise(times) {
        raiseViolated(engine, weights, times);
        moveSideways(engine, random);
      },
    });
  },
});

/** The same without the sideways move, as chapter 6 has it. */
export function weightMinima(engine: Engine, random: Random, repetitions: Repetitions): Policy {
  const weights = new Weights(engine, repetitions);
  return breakout(engine, random, weights, { raise: (times) => raiseViolated(engine, weights, times) });
}
