// MINWGT: in a local minimum, every violated constraint gains weight (Thornton, section 4.2, Figure 4.1).
import type { Engine } from "../engines/engine";
import type { Random } from "../random";
import { defineStrategy } from "../strategy";
import type { Policy } from "../walk";
import { breakout, raiseViolated } from "./breakout";
import { aboveBest, type Repetitions, Weights } from "./weights";

export const minwgt = defineStrategy({
  id: "minwgt",
  title: "Weighting at local minima",
  citation: "Morris 1993",
  descends: true,
  parameters: {},
  policy: (engine, random, _, records) => weightMinima(engine, random, aboveBest(records)),
});

export function weightMinima(engine: Engine, random: Random, repetitions: Repetitions): Policy {
  const weights = new Weights(engine, repetitions);
  return breakout(engine, random, weights, { raise: (times) => raiseViolated(engine, weights, times) });
}
