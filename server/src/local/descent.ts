// The move choices that the modern weighting methods share.
import type { Random } from "../base/random";
import { type Engine, NONE } from "./engines/engine";

/** Weights may be fractions, and their sums drift: a move must gain more than this to count as improving. */
const TOLERANCE = 1e-7;

/** The cheaper of two moves; on a tie, the one that has waited longer. `held` may be `NONE`. */
function preferred(engine: Engine, held: number, move: number): number {
  if (held === NONE) return move;
  const saving = engine.moveCost(held) - engine.moveCost(move);
  return saving > 0 || (saving === 0 && engine.lastChanged(move) < engine.lastChanged(held)) ? move : held;
}

/** The best of a sample of the improving moves (Cai's "best from multiple selections"), or `NONE` if there are none. */
export function bestImproving(engine: Engine, random: Random, sample: number): number {
  const { improving } = engine;
  let best = NONE;
  let drawn = 0;
  while (drawn < sample && improving.size > sample) {
    const move = improving.pick(random);
    if (engine.moveCost(move) > -TOLERANCE) {
      improving.remove(move);
    } else {
      best = preferred(engine, best, move);
      drawn++;
    }
  }
  if (drawn < sample) {
    for (let i = improving.size - 1; i >= 0; i--) {
      const move = improving.items[i];
      if (engine.moveCost(move) > -TOLERANCE) improving.remove(move);
      else best = preferred(engine, best, move);
    }
  }
  engine.work += 2 * (drawn + Math.min(sample, improving.size));
  return best;
}

/** The best move for a random violated constraint, hard if there is one. */
export function bestRepair(engine: Engine, random: Random): number {
  const count = engine.movesFor(
    (engine.violatedHard.size > 0 ? engine.violatedHard : engine.violatedSoft).pick(random),
  );
  let best = NONE;
  for (let i = 0; i < count; i++) best = preferred(engine, best, engine.moves[i]);
  return best;
}

export function meanPrice(engine: Engine): number {
  let total = 0;
  for (let c = engine.hardCount; c < engine.constraintCount; c++) total += engine.priceOf(c);
  return total / (engine.constraintCount - engine.hardCount) || 1;
}
