// WSAT(PB): Walser, "Solving Linear Pseudo-Boolean Constraint Problems with Local Search", section "The WSAT(PB) procedure".
import { luby } from "../../base/luby";
import { integer, probability, real } from "../../base/parameters";
import { meanPrice } from "../descent";
import { type Engine, NONE } from "../engines/engine";
import { defineStrategy } from "../strategy";
import { surplusEngine } from "./surplus";

/**
 * No one setting suits every file. Where the user leaves it open, the search takes these in turn, for stretches that
 * grow. The first noise is the paper's; the hard weights are per mean coefficient.
 */
const NOISES = [0.01, 0.1, 0.01, 0.3];
const HARD_WEIGHTS = [0.5, 1, 0.4, 0.7, 2];
const OBJECTIVE_SAMPLE = 50;

export const wsatPb = defineStrategy({
  id: "wsat-pb",
  title: "WSAT(PB)",
  citation: "Walser 1997",
  focused: true,
  parameters: {
    noise: probability("auto", "Chance of flipping the oldest variable when no flip improves the score"),
    tabu: integer(1, 0, 1_000_000, "Moves for which a flipped variable may not flip again"),
    pHard: probability(1, "Chance of repairing a hard constraint when soft ones are violated too"),
    pZero: probability(0.5, "Chance that a variable starts at 0"),
    hardWeight: real("auto", 0.001, 1e6, "Score of missing a hard constraint by 1, beside a soft one of average price"),
  },
  engineFor(formula, run) {
    const engine = surplusEngine(formula);
    if (engine) run.proveBound(engine.bound);
    return engine;
  },
  policy(engine, random, { noise, tabu, pHard, pZero, hardWeight }, records) {
    const { violatedHard, violatedSoft, moves, hardCount, constraintCount } = engine;
    const hasObjective = hardCount < constraintCount && engine.originOf(constraintCount - 1) === NONE;
    const sample = new Int32Array(OBJECTIVE_SAMPLE);
    let chance = 0;
    let stretches = 0;
    let stretchEnd = 0;
    let solved = false;

    /** The best move that is not tabu, with ties to the oldest. Noise takes the oldest, as does a list that is all tabu. */
    function select(candidates: Int32Array, count: number): number {
      const tabuFrom = engine.flips - tabu;
      let best = NONE;
      let bestCost = Infinity;
      let bestChanged = Infinity;
      let oldest = NONE;
      let oldestChanged = Infinity;
      for (let i = 0; i < count; i++) {
        const move = candidates[i];
        const changed = engine.lastChanged(move);
        const cost = engine.moveCost(move);
        if (changed < oldestChanged) {
          oldest = move;
          oldestChanged = changed;
        }
        if (changed <= tabuFrom && (cost < bestCost || (cost === bestCost && changed < bestChanged))) {
          best = move;
          bestCost = cost;
          bestChanged = changed;
        }
      }
      return best === NONE || (bestCost >= 0 && random.chance(chance)) ? oldest : best;
    }

    /** An objective is one more constraint, "cost less than the best so far", whose variables are sampled. */
    function lowerObjective(): number {
      const count = Math.min(sample.length, violatedSoft.size);
      for (let i = 0; i < count; i++) sample[i] = moves[random.below(engine.movesFor(violatedSoft.pick(random)))];
      return select(sample, count);
    }

    function nextStretch(): void {
      chance = noise === "auto" ? NOISES[stretches % NOISES.length] : noise;
      solved = records.violated === 0;
      // Left to itself, the search ignores the soft constraints until it has met the hard ones.
      const own = solved ? HARD_WEIGHTS[stretches % HARD_WEIGHTS.length] / meanHardStride(engine) : Infinity;
      weighSoft(engine, hardWeight === "auto" ? own : hardWeight);
      stretchEnd = engine.flips + (50_000 + 20 * engine.variables) * luby(Math.floor(stretches++ / NOISES.length));
    }

    return {
      start() {
        engine.randomise(random, pZero);
        engine.restart();
      },
      step() {
        if (!solved && records.violated === 0) stretches = stretchEnd = 0;
        if (engine.flips >= stretchEnd) nextStretch();
        const hard = violatedSoft.size === 0 || (violatedHard.size > 0 && (pHard === 1 || random.chance(pHard)));
        const tooDear = hasObjective && violatedSoft.size > 0 && engine.cost >= records.cost;
        if (hasObjective && (!hard || (tooDear && random.below(violatedHard.size + 1) === 0))) {
          engine.make(lowerObjective());
        } else {
          engine.make(select(moves, engine.movesFor((hard ? violatedHard : violatedSoft).pick(random))));
        }
        return true;
      },
    };
  },
});

function meanHardStride(engine: Engine): number {
  let total = 0;
  for (let c = 0; c < engine.hardCount; c++) total += engine.strideOf(c);
  return total / engine.hardCount || 1;
}

/** In steps of 2^-20, so that scores add up exactly and ties stay ties. */
function weighSoft(engine: Engine, hardWeight: number): void {
  const scale = 2 ** 20 / (hardWeight * meanPrice(engine));
  for (let c = engine.hardCount; c < engine.constraintCount; c++) {
    engine.setWeight(c, Math.ceil(scale * engine.priceOf(c)) / 2 ** 20);
  }
}
