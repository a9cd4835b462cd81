// HSAT: GSAT with ties going to the move unused for longest (Thornton, section 2.3.3.2).
import { NONE } from "../engines/engine";
import { Cheapest, steepestDescent } from "../moves";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";
import { bestOfAll, gsatTryLength } from "./gsat";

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
