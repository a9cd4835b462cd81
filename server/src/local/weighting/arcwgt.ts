// ARCWGT: pairs of constraints that are violated in the same minimum gain weight too (Thornton, section 5.3, Figure 5.4).
import { flag, probability } from "../../base/parameters";
import { NONE } from "../engines/engine";
import { violatedAt, violatedCount } from "../moves";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";
import { Arcs } from "./arcs";
import { breakout, raiseViolated } from "./breakout";
import { moveSideways } from "./sideways";

/** The arcs of a minimum grow with the square of its violations, so only this many are joined, hard ones first. */
const MOST_JOINED = 32;

export const arcwgt = defineStrategy({
  id: "arcwgt",
  title: "Arc weighting",
  citation: "Thornton 2000",
  descends: true,
  parameters: {
    sideways: probability(0.15, "Chance of accepting a move that leaves the score as it is"),
    arcs: flag(true, "Weight the pairs of constraints that are violated together"),
    proportional: flag(true, "Share a fixed weight among the violated constraints, in place of 1 for each"),
  },
  policy(engine, random, { sideways, arcs: joins, proportional }, records) {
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

    const raise = (times: number): void => {
      const violated = violatedCount(engine);
      // A fixed weight is shared out, or the search would circle among lone violations, which have no arcs.
      raiseViolated(engine, weights, proportional ? times * Math.round(engine.constraintCount / violated) : times);
      for (let i = 1; joins && i < Math.min(violated, MOST_JOINED); i++) {
        for (let j = 0; j < i; j++) arcs.raise(violatedAt(engine, i), violatedAt(engine, j), times);
      }
      moveSideways(engine, random);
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
