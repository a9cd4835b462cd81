// MINWGT with four rules for how many soft constraints a hard one counts as (Thornton, sections 6.2.2 and 6.3.1).
import { integer } from "../../base/parameters";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";
import { breakout, raiseViolated } from "./breakout";
import { weightMinima } from "./minwgt";

const citation = "Thornton 2000";

/** MAX: more than all of them together. */
export const wgtMax = defineStrategy({
  id: "wgt-max",
  title: "Weighting with the largest hard increment",
  citation,
  descends: true,
  parameters: {},
  policy: (engine, random) => weightMinima(engine, random, (weights) => weights.above(Infinity)),
});

/** MIN: more than an optimal solution gives up, which has to be known or guessed. */
export const wgtMin = defineStrategy({
  id: "wgt-min",
  title: "Weighting with the smallest hard increment",
  citation,
  descends: true,
  parameters: {
    optimum: integer("auto", -1e15, 1e15, "The least cost, or a guess at it; auto takes the first solution's"),
  },
  policy(engine, random, { optimum }, records) {
    let guess = optimum === "auto" ? Infinity : engine.costThreshold(BigInt(optimum));
    return weightMinima(engine, random, (weights) => {
      if (guess === Infinity && records.violated === 0) guess = records.cost;
      return weights.above(guess);
    });
  },
});

/** DWA: more than the best solution so far gives up. */
export const dwa = defineStrategy({
  id: "dwa",
  title: "Downward weight adjustment",
  citation,
  descends: true,
  parameters: {},
  policy: (engine, random, _, records) => weightMinima(engine, random, aboveBest(records)),
});

const FEWEST_REPETITIONS = 2;

/** FWA: one more after each minimum that breaks a hard constraint, one fewer after each that does not (Figure 6.3). */
export const fwa = defineStrategy({
  id: "fwa",
  title: "Flexible weight adjustment",
  citation,
  descends: true,
  parameters: {},
  policy(engine, random) {
    let repetitions = FEWEST_REPETITIONS;
    const weights = new Weights(engine, () => repetitions);
    return breakout(engine, random, weights, {
      beforeTry: () => (repetitions = FEWEST_REPETITIONS),
      raise(times) {
        raiseViolated(engine, weights, times);
        repetitions = Math.max(FEWEST_REPETITIONS, repetitions + (engine.violatedHard.size > 0 ? 1 : -1));
      },
    });
  },
});
