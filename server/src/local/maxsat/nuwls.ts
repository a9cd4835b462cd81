// NuWLS: Chu, Cai and Luo, "NuWLS: Improving Local Search for (Weighted) Partial MaxSAT by New Weighting Techniques".
import type { Run } from "../../portfolio/run";
import { BOOLEAN_FORMATS, defineSolver } from "../../portfolio/solver";
import { startByDecimation } from "../decimation";
import { bestImproving, bestRepair, meanPrice } from "../descent";
import type { BooleanEngine } from "../engines/boolean";
import { engineFor } from "../engines/choose";
import { NONE } from "../engines/engine";
import { type Policy, type Records, walk } from "../walk";

/** The paper's settings, for soft constraints of equal and of different prices. */
const UNWEIGHTED = {
  mean: 1000,
  hardStep: 1,
  softStep: 1,
  hardSmoothing: 2e-4,
  softSmoothing: 6.6e-5,
  headroom: 183,
  sample: 96,
};
const WEIGHTED = {
  mean: 3000,
  hardStep: 30,
  softStep: 10,
  hardSmoothing: 6.8e-5,
  softSmoothing: 9.9e-7,
  headroom: 200,
  sample: 25,
};
/** Ours. Without hard constraints to push against, weights as heavy as the paper's never free the search. */
const ALL_SOFT = { ...UNWEIGHTED, mean: 50, softSmoothing: 0.01, headroom: 400 };
const PATIENCE = 10_000_000;

export const nuwls = defineSolver({
  id: "nuwls",
  title: "NuWLS",
  citation: "Chu, Cai and Luo 2023",
  accepts: BOOLEAN_FORMATS,
  parameters: {},
  simplifies: true,
  search(formula, run) {
    const engine = engineFor(formula);
    return walk(engine, run, (records) => distWeighting(engine, run, records));
  },
});

function distWeighting(engine: BooleanEngine, run: Run, records: Records): Policy {
  const { random } = run;
  const { hardCount, constraintCount, violatedHard, violatedSoft, weights } = engine;
  const { soft } = engine.formula.costs;
  const partial = soft.every((price) => price === soft[0]) ? UNWEIGHTED : WEIGHTED;
  const settings = hardCount === 0 ? ALL_SOFT : partial;
  const { hardStep, softStep, hardSmoothing, softSmoothing, headroom, sample } = settings;
  const scale = settings.mean / meanPrice(engine);
  let hadSolution = false;
  let bestCost = Infinity;
  let deadline = 0;
  engine.trackImproving();

  const add = (c: number, step: number): void => engine.setWeight(c, weights[c] + step / engine.strideOf(c));

  function smooth(first: number, end: number, step: number): void {
    for (let c = first; c < end; c++)
      if (weights[c] * engine.strideOf(c) > step && engine.distanceOf(c) === 0) add(c, -step);
    engine.work += end - first;
  }

  function reweigh(): void {
    const draw = random.fraction();
    if (draw < hardSmoothing && hadSolution) smooth(0, hardCount, hardStep);
    else for (let i = 0; i < violatedHard.size; i++) add(violatedHard.items[i], hardStep);
    if (engine.cost < records.cost) return;
    if (draw < softSmoothing) return smooth(hardCount, constraintCount, softStep);
    if (violatedHard.size > 0) return;
    for (let i = 0; i < violatedSoft.size; i++) {
      const c = violatedSoft.items[i];
      if (weights[c] * engine.strideOf(c) < scale * engine.priceOf(c) + headroom) add(c, softStep);
    }
    engine.work += violatedSoft.size;
  }

  return {
    learnsWeights: true,
    start() {
      // After a try without a solution the soft constraints start light, so that the hard ones come first.
      for (let c = 0; c < constraintCount; c++) {
        const heavy = c >= hardCount && (hadSolution || hardCount === 0);
        engine.setWeight(c, (heavy ? scale * engine.priceOf(c) : 1) / engine.strideOf(c));
      }
      startByDecimation(engine, random);
      hadSolution = false;
      bestCost = records.cost;
      deadline = engine.flips + PATIENCE;
    },
    step() {
      if (records.cost < bestCost) {
        bestCost = records.cost;
        deadline = engine.flips + PATIENCE;
      }
      hadSolution ||= violatedHard.size === 0;
      const move = bestImproving(engine, random, sample);
      if (move === NONE) reweigh();
      engine.make(move === NONE ? bestRepair(engine, random) : move);
      return engine.flips < deadline || run.options.maxFlips !== undefined;
    },
  };
}
