// TaSSAT: Chowdhury, Codel and Heule, "TaSSAT: Transfer and Share SAT", a descendant of DDFW (Ishtaiwi, Thornton,
// Sattar and Pham). In a local minimum, each violated clause takes weight from a satisfied neighbour.
import type { Random } from "../../base/random";
import { slotOf } from "../../formula/formula";
import { occurrencesOf } from "../../formula/occurrences";
import { defineSolver } from "../../portfolio/solver";
import { startByDecimation } from "../decimation";
import { bestImproving, bestRepair } from "../descent";
import type { BooleanEngine } from "../engines/boolean";
import { engineFor } from "../engines/choose";
import { NONE } from "../engines/engine";
import { type Policy, walk } from "../walk";

const INITIAL = 100;
/** A donor gives this share of its weight and this share of the initial weight; an untouched one gives all. */
const OF_CURRENT = 0.075;
const OF_INITIAL = 0.175;
const RANDOM_DONOR = 0.1;
const SAMPLE = 200;
/** Transfers in a row that may fail to free a move before one is forced. */
const MAX_IDLE = 100;

export const tassat = defineSolver({
  id: "tassat",
  title: "TaSSAT",
  citation: "Chowdhury, Codel and Heule 2024",
  accepts: ["cnf"],
  parameters: {},
  simplifies: true,
  search(formula, run) {
    const engine = engineFor(formula);
    return walk(engine, run, () => transferWeights(engine, run.random));
  },
});

function transferWeights(engine: BooleanEngine, random: Random): Policy {
  const { weights, violatedHard, constraintCount } = engine;
  const { offsets, literals } = engine.formula;
  const { starts, constraints } = occurrencesOf(engine.formula);
  let idle = 0;
  engine.trackImproving();

  /** The heaviest satisfied clause that shares a literal, or now and then any that has weight to spare. */
  function donorFor(clause: number): number {
    let donor = NONE;
    let heaviest = INITIAL - 1e-9;
    const nearby = !random.chance(RANDOM_DONOR);
    for (let i = offsets[clause]; nearby && i < offsets[clause + 1]; i++) {
      const slot = slotOf(literals[i]);
      const end = starts[slot + 1];
      for (let j = starts[slot]; j < end; j++) {
        if (weights[constraints[j]] <= heaviest || engine.distanceOf(constraints[j]) > 0) continue;
        donor = constraints[j];
        heaviest = weights[donor];
      }
      engine.work += end - starts[slot];
    }
    for (let tries = 0; donor === NONE && tries < 100; tries++) {
      const other = random.below(constraintCount);
      if (weights[other] >= INITIAL && engine.distanceOf(other) === 0) donor = other;
      engine.work += 4;
    }
    return donor;
  }

  return {
    learnsWeights: true,
    start() {
      for (let c = 0; c < constraintCount; c++) engine.setWeight(c, INITIAL);
      startByDecimation(engine, random);
    },
    step() {
      const move = idle < MAX_IDLE ? bestImproving(engine, random, SAMPLE) : bestRepair(engine, random);
      if (move !== NONE) {
        engine.make(move);
        idle = 0;
        return true;
      }
      for (let i = 0; i < violatedHard.size; i++) {
        const clause = violatedHard.items[i];
        const donor = donorFor(clause);
        if (donor === NONE) continue;
        const amount = weights[donor] === INITIAL ? INITIAL : OF_CURRENT * weights[donor] + OF_INITIAL * INITIAL;
        engine.setWeight(donor, weights[donor] - amount);
        engine.setWeight(clause, weights[clause] + amount);
      }
      idle++;
      return true;
    },
  };
}
