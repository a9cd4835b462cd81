// WSAT(OIP): Walser, Iyer and Venkatasubramanyan, "An Integer Local Search Method with Application to Capacitated
// Production Planning". It is WSAT(PB) with weighted hard constraints, aspiration, ties by frequency and random noise.
import { integer, probability, real } from "../../base/parameters";
import { NONE } from "../engines/engine";
import { aspiration } from "../moves";
import { defineStrategy } from "../strategy";
import { Weights } from "../weights";

export const wsatOip = defineStrategy({
  id: "wsat-oip",
  title: "WSAT(OIP)",
  citation: "Walser, Iyer and Venkatasubramanyan 1998",
  parameters: {
    noise: probability(0.01, "Chance of a random move when none improves the score"),
    tabu: integer(1, 0, 1_000_000, "Moves for which a change may not be undone"),
    pHard: probability(0.9, "Chance of repairing a hard constraint when soft ones are violated too"),
    pZero: probability(0.5, "Chance that a variable starts at 0"),
    hardWeight: real("auto", 0.001, 1e6, "Weight of a hard constraint, where a typical soft one weighs 1"),
  },
  policy(engine, random, { noise, tabu, pHard, pZero, hardWeight }, records) {
    const { violatedHard, violatedSoft, moves } = engine;
    const weights = new Weights(engine, (scale) =>
      hardWeight === "auto" ? scale.above(scale.dearest) : Math.ceil(1024 * hardWeight) / 1024,
    );
    const aspires = aspiration(engine, records);
    const changes = new Float64Array(engine.variables + 1);
    const compare = (a: number, b: number): number =>
      engine.moveCost(a) - engine.moveCost(b) ||
      changes[engine.variableOf(a)] - changes[engine.variableOf(b)] ||
      engine.lastChanged(a) - engine.lastChanged(b);
    return {
      start() {
        changes.fill(0);
        engine.randomise(random, pZero);
        weights.restart();
      },
      step() {
        const hard = violatedSoft.size === 0 || (violatedHard.size > 0 && random.chance(pHard));
        const count = engine.movesFor((hard ? violatedHard : violatedSoft).pick(random));
        let allowed = 0;
        let best = NONE;
        for (let i = 0; i < count; i++) {
          const move = moves[i];
          if (engine.flips - engine.lastChanged(move) < tabu && !aspires(move)) continue;
          moves[allowed++] = move;
          if (best === NONE || compare(move, best) < 0) best = move;
        }
        if (best === NONE) best = moves[random.below(count)];
        else if (engine.moveCost(best) >= 0 && random.chance(noise)) best = moves[random.below(allowed)];
        changes[engine.variableOf(best)]++;
        engine.make(best);
        return true;
      },
    };
  },
});
