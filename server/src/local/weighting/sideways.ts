// Thornton's MoveSideways (section 5.3.2). Descent only changes variables of violated constraints, so on a large problem
// the rest never drift and the search gets lost. His Figure 4.1 omits this step, but his Table 4.2 fits only with it.
import type { Random } from "../../base/random";
import { type Engine, NONE } from "../engines/engine";
import { randomMove, STEP_WORK } from "../moves";

/** In his colouring formulas only one variable in some hundreds is free to move. */
const MOST_DRAWS = 1024;

/** Changes a variable that no violation involves, if some draws find one that breaks nothing. */
export function moveSideways(engine: Engine, random: Random): void {
  const enough = engine.work + STEP_WORK;
  for (let draws = Math.min(MOST_DRAWS, engine.variables); draws > 0 && engine.work < enough; draws--) {
    const move = randomMove(engine, random);
    engine.work += 2;
    if (move !== NONE && engine.moveCost(move) === 0 && engine.breakCost(move) === 0) return engine.make(move);
  }
}
