// ARCWGT: pairs of constraints that are violated in the same minimum gain weight too (Thornton, section 5.3, Figure 5.4).
import { probability } from "../../base/parameters";
import { NONE } from "../engines/engine";
import { randomMove, violatedAt, violatedCount } from "../moves";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";
import { Arcs } from "./arcs";
import { breakout, raiseViolated } from "./breakout";

/** The arcs of a minimum grow with the square of its violations, so only this many are joined, hard ones first. */
const MOST_JOINED = 32;
const SIDEWAYS_DRAWS = 32;

export const arcwgt = defineStrategy({
  id: "arcwgt",
  title: "Arc weighting",
  citation: "Thornton 2000",
  descends: true,
  parameters: { sideways: probability(0.15, "Chance of accepting a move that leaves the score as it is") },
  policy(engine, random, { sideways }, records) {
    const { moves } = engine;
    const weights = new Weights(engine, aboveBest(records));
    const arcs = new Arcs(engine);
    let cost = 0;

    const firstAcceptable = (): number => {
      // One draw for the whole scan: with one for each move, a wide plateau would never count as a minimum.
      const level = random.chance(sideways);
      const violated = violatedCount(engine);
      for (let i = 0, start = random.below(violated); i < violated; i++) {
        const count = engine.movesFor(violatedAt(engine, (start + i) % violated));
        for (let j = 0, first = random.below(count); j < count; j++) {
          const move = moves[(first + j) % count];
          if (engine.moveCost(move) > arcs.total) continue;
          cost = engine.moveCost(move) + arcs.moveCost(move);
          if (cost < 0 || (cost === 0 && level)) return move;
        }
      }
      return NONE;
    };

    /** Section 5.3.2: changes a variable that no violation involves, if a few draws find one that breaks nothing. */
    const moveSideways = (): void => {
      for (let i = 0; i < SIDEWAYS_DRAWS; i++) {
        const move = randomMove(engine, random);
        if (move !== NONE && engine.moveCost(move) === 0 && engine.breakCost(move) === 0) return engine.make(move);
      }
    };

    const raise = (times: number): void => {
      const violated = violatedCount(engine);
      // A fixed weight is shared out, or the search would circle among lone violations, which have no arcs.
      raiseViolated(engine, weights, times * Math.round(engine.constraintCount / violated));
      for (let i = 1; i < Math.min(violated, MOST_JOINED); i++) {
        for (let j = 0; j < i; j++) arcs.raise(violatedAt(engine, i), violatedAt(engine, j), times);
      }
      moveSideways();
    };

    return breakout(engine, random, weights, {
      raise,
      choose: firstAcceptable,
      isSideways: () => cost === 0,
      beforeMove: (move) => arcs.prepare(move),
      beforeTry: () => arcs.clear(),
    });
  },
});
