// Hill climbing, with a random restart at each local minimum (Thornton, section 2.3.1.1, Figures 2.4 and 2.5).
import { NONE } from "../engines/engine";
import { steepestDescent } from "../moves";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";

export const hillClimb = defineStrategy({
  id: "hill-climb",
  title: "Hill climbing",
  citation: "Thornton 2000",
  parameters: {},
  policy(engine, random, _, records) {
    const weights = new Weights(engine, aboveBest(records));
    const descend = steepestDescent(engine, random);
    return {
      start: () => weights.startAtRandom(random),
      step() {
        const move = descend();
        if (move !== NONE) engine.make(move);
        return move !== NONE;
      },
    };
  },
});
