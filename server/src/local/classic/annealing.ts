// Simulated annealing with geometric cooling (Thornton, section 2.3.2.1, Figures 2.9 and 2.10).
import { probability, real } from "../../base/parameters";
import { NONE } from "../engines/engine";
import { randomMove } from "../moves";
import { defineStrategy } from "../strategy";
import { Weights } from "../weights";

/** At this fraction of a weight, hardly any move that breaks its constraint is accepted. */
const FROZEN = 0.1;

export const annealing = defineStrategy({
  id: "annealing",
  title: "Simulated annealing",
  citation: "Kirkpatrick, Gelatt and Vecchi 1983",
  parameters: {
    temperature: real("auto", 1e-6, 1e15, "Starting temperature, where a typical constraint weighs 1"),
    cooling: probability("auto", "Factor on the temperature after each proposed move; auto slows with every try"),
  },
  policy(engine, random, parameters) {
    // Hard constraints start as light as they can, since the search cannot cross a high barrier once it is cool.
    let barrier = 1;
    const weights: Weights = new Weights(engine, () => weights.above(barrier * weights.dearest));
    const lightest = Math.max(1e-3, Math.min(1, weights.cheapest / weights.typicalPrice));
    const patience = 1000 + 100 * engine.variables;
    const state = { temperature: 0, frozen: 0, cooling: 1, proposals: 10 * engine.variables, refused: 0 };
    return {
      start() {
        if (state.temperature > 0 && engine.violatedHard.size > 0) barrier = Math.min(2 * barrier, 2 ** 53);
        weights.startAtRandom(random);
        const { temperature, cooling } = parameters;
        state.temperature = temperature === "auto" ? weights.above(barrier * weights.dearest) / 2 : temperature;
        state.frozen = FROZEN * Math.min(lightest, state.temperature);
        state.proposals = Math.min(1.5 * state.proposals, 1e5 * engine.variables);
        state.cooling =
          cooling === "auto" ? Math.exp(Math.log(state.frozen / state.temperature) / state.proposals) : cooling;
        state.refused = 0;
      },
      step() {
        const move = randomMove(engine, random);
        const cost = move === NONE ? Infinity : engine.moveCost(move);
        if (cost <= 0 || random.chance(Math.exp(-cost / state.temperature))) {
          engine.make(move);
          state.refused = 0;
        }
        state.temperature *= state.cooling;
        return state.temperature > state.frozen && ++state.refused < patience;
      },
    };
  },
});
