// The frame of the weighting methods: descend, and where that fails, add weight (Thornton, section 2.3.4, Figure 2.17).
import type { Random } from "../../base/random";
import { type Engine, NONE } from "../engines/engine";
import { randomRepair, steepestDescent, violatedAt, violatedCount } from "../moves";
import type { Policy } from "../walk";
import type { Weights } from "../weights";

/** After this many weightings in a row, it is time to ask whether more would help. */
const PATIENCE = 32;
/** Large coefficients overshoot, and descent can circle among near misses. This share of such minima is left at random. */
const PUSH = 0.1;
/** After this many weightings in a row, the weights have outgrown exact arithmetic and the try ends. */
const HOPELESS = 2 ** 40;

/** What sets one weighting method apart from the others. */
export interface WeightingRule {
  /** Weights the constraints of its choice so many times. */
  raise(times: number): void;
  /** The next move, or `NONE` to add weight instead. By default, the steepest descent. */
  choose?(): number;
  /** Whether the move just chosen leaves the score as it is. By default every one lowers it. */
  isSideways?(): boolean;
  beforeMove?(move: number): void;
  beforeTry?(): void;
}

export function breakout(engine: Engine, random: Random, weights: Weights, rule: WeightingRule): Policy {
  const choose = rule.choose ?? steepestDescent(engine, random);
  const canEscape = escapeTest(engine, weights);
  // Outweighing a hard constraint can take thousands of weightings, so later ones in a row come in growing batches.
  const singly = engine.hardCount < engine.constraintCount ? PATIENCE : 128 * PATIENCE;
  let [stalled, hills, minima] = [0, 0, 0];
  const needsPush = (): boolean => {
    if (stalled === 0) return engine.strideOf(violatedAt(engine, 0)) > 1 && random.chance(PUSH);
    return stalled === PATIENCE && !canEscape();
  };
  return {
    learnsWeights: true,
    counts: () => ({ hills, minima }),
    start() {
      stalled = 0;
      rule.beforeTry?.();
      weights.startAtRandom(random);
    },
    step() {
      weights.follow();
      let move = choose();
      if (move !== NONE && !rule.isSideways?.()) hills++;
      if (move === NONE && needsPush()) move = randomRepair(engine, random);
      if (move === NONE) {
        const times = stalled < singly ? 1 : Math.floor(stalled / 8);
        rule.raise(times);
        stalled += times;
        minima++;
      } else {
        rule.beforeMove?.(move);
        engine.make(move);
        stalled = 0;
      }
      return stalled < HOPELESS;
    },
  };
}

export function raiseViolated(engine: Engine, weights: Weights, times: number): void {
  for (let i = violatedCount(engine) - 1; i >= 0; i--) weights.raise(violatedAt(engine, i), times);
}

/**
 * Makes a test of whether weighting the violated constraints will ever free a move. On clauses it always will, but
 * violated sums can pull against each other so that every move loses as much on some as it gains on the others.
 */
function escapeTest(engine: Engine, weights: Weights): () => boolean {
  const move = { slope: 0 };
  const add = (constraint: number, distance: number): void => {
    const before = engine.distanceOf(constraint);
    if (before > 0) move.slope += weights.baseOf(constraint) * (distance - before);
  };
  return () => {
    for (let i = 0; i < violatedCount(engine); i++) {
      for (let j = engine.movesFor(violatedAt(engine, i)) - 1; j >= 0; j--) {
        move.slope = 0;
        engine.forEachEffect(engine.moves[j], add);
        if (move.slope < 0) return true;
      }
    }
    return false;
  };
}
