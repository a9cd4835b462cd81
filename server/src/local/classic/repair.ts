// The frame of the WalkSAT family: pick a violated constraint, then a move that helps it (Thornton, section 4.3).
import type { Random } from "../../base/random";
import type { Engine } from "../engines/engine";
import { pickViolated } from "../moves";
import type { Policy, Records } from "../walk";
import { aboveBest, Weights } from "../weights";

/** Chooses one of the first `count` of `engine.moves`. */
export type Choice = (count: number) => number;

/** With `learnsWeights`, a constraint gains weight whenever no move for it lowers the score (section 5.2). */
export function repair(
  engine: Engine,
  random: Random,
  records: Records,
  choose: Choice,
  learnsWeights = false,
): Policy {
  const weights = new Weights(engine, aboveBest(records));
  return {
    learnsWeights,
    start: () => weights.startAtRandom(random),
    step() {
      weights.follow();
      const constraint = pickViolated(engine, random);
      const count = engine.movesFor(constraint);
      const move = choose(count);
      if (learnsWeights && !anyImproves(engine, count)) weights.raise(constraint, 1);
      engine.make(move);
      return true;
    },
  };
}

function anyImproves(engine: Engine, count: number): boolean {
  for (let i = 0; i < count; i++) if (engine.moveCost(engine.moves[i]) < 0) return true;
  return false;
}
