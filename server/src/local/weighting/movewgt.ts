// MOVEWGT: at every move, a variable that cannot improve the score weights its violated constraints (Thornton,
// section 4.2, Figure 4.1).
import { MOST_COMPARED, steepestDescent, STEP_WORK, violatedAt, violatedCount } from "../moves";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";
import { breakout, raiseViolated } from "./breakout";

export const movewgt = defineStrategy({
  id: "movewgt",
  title: "Weighting at every move",
  citation: "Thornton 2000, after Frank 1996",
  descends: true,
  parameters: {},
  policy(engine, random, _, records) {
    const { moves } = engine;
    const weights = new Weights(engine, aboveBest(records));
    const descend = steepestDescent(engine, random);
    /** The last sweep in which each variable had an improving move. */
    const improvesAt = new Float64Array(engine.variables + 1);
    let sweep = 0;
    let sweptAll = false;

    const hasStuckVariable = (constraint: number): boolean => {
      const count = engine.movesFor(constraint);
      for (let i = 0; i < count; i++) {
        const variable = engine.variableOf(moves[i]);
        if (improvesAt[variable] !== sweep && engine.moveCost(moves[i]) < 0) improvesAt[variable] = sweep;
      }
      for (let i = 0; i < count; i++) if (improvesAt[engine.variableOf(moves[i])] !== sweep) return true;
      return false;
    };

    const weightStuck = (): void => {
      const violated = violatedCount(engine);
      const start = random.below(violated);
      sweep++;
      const enough = engine.work + STEP_WORK;
      let i = 0;
      for (; i < violated && i < MOST_COMPARED && engine.work < enough; i++) {
        const constraint = violatedAt(engine, (start + i) % violated);
        if (hasStuckVariable(constraint)) weights.raise(constraint, 1);
      }
      sweptAll = i === violated;
    };

    return breakout(engine, random, weights, {
      raise(times) {
        // In a local minimum every variable is stuck, and a whole sweep has made the first weighting.
        if (times > 1 || !sweptAll) raiseViolated(engine, weights, times - Number(sweptAll));
      },
      choose() {
        weightStuck();
        return descend();
      },
    });
  },
});
