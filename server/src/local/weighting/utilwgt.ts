// UTILWGT: in a local minimum, only the violated constraints of most utility gain weight (Thornton, section 4.2).
import { real } from "../../base/parameters";
import type { Engine } from "../engines/engine";
import { violatedAt, violatedCount } from "../moves";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";
import { breakout } from "./breakout";
import { moveSideways } from "./sideways";

export const utilwgt = defineStrategy({
  id: "utilwgt",
  title: "Weighting by utility",
  citation: "Thornton 2000, after Voudouris and Tsang 1996",
  descends: true,
  parameters: {},
  policy(engine, random, _, records) {
    const weights = new Weights(engine, aboveBest(records));
    const utilityOf = (constraint: number): number => 1 / (1 + weights.penalties[constraint]);
    return breakout(engine, random, weights, {
      raise(times) {
        raiseByUtility(engine, weights, utilityOf, times);
        moveSideways(engine, random);
      },
    });
  },
});

function raiseByUtility(
  engine: Engine,
  weights: Weights,
  utilityOf: (constraint: number) => number,
  times: number,
): void {
  const count = violatedCount(engine);
  let most = 0;
  for (let i = 0; i < count; i++) most = Math.max(most, utilityOf(violatedAt(engine, i)));
  for (let i = 0; i < count; i++) {
    if (utilityOf(violatedAt(engine, i)) === most) weights.raise(violatedAt(engine, i), times);
  }
  engine.work += 2 * count;
}

// Guided local search, with constraints as the features and fixed increments (Thornton, section 6.3.2).

export const gls = defineStrategy({
  id: "gls",
  title: "Guided local search",
  citation: "Voudouris and Tsang 1996",
  descends: true,
  parameters: { lambda: real(0.5, 0.001, 1000, "Weight of one penalty, where a typical constraint weighs 1") },
  policy(engine, random, { lambda }, records) {
    const weights = new Weights(engine, aboveBest(records), lambda);
    const utilityOf = (constraint: number): number =>
      weights.importanceOf(constraint) / (1 + weights.penalties[constraint]);
    return breakout(engine, random, weights, { raise: (times) => raiseByUtility(engine, weights, utilityOf, times) });
  },
});
