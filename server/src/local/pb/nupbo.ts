// After NuPBO: Chu, Cai, Luo, Lei and Peng, "Towards More Efficient Local Search for Pseudo-Boolean Optimization".
// Each constraint's distance counts in units of its mean coefficient, and the objective is one more weighted constraint.
// The first style is the paper's. The others, the restarts from the best solution and the splicing are our additions.
import { luby } from "../../base/luby";
import { choice } from "../../base/parameters";
import type { Run } from "../../portfolio/run";
import { BOOLEAN_FORMATS, defineSolver } from "../../portfolio/solver";
import { startByDecimation } from "../decimation";
import { bestImproving, bestRepair, meanPrice } from "../descent";
import { engineFor } from "../engines/choose";
import { type Engine, NONE } from "../engines/engine";
import { type Policy, type Records, walk } from "../walk";
import { Splicer } from "./splicer";

interface Style {
  /** Whether each soft constraint has a weight of its own, or all share the objective's. */
  readonly apart: boolean;
  /** Whether the objective also gains weight away from solutions, while the cost is no better than the best. */
  readonly eager?: boolean;
  /** New weight counts this much more each time that a solution is reached, so that old weight fades. */
  readonly growth: number;
  /** The chance of forcing a move in a local minimum, without waiting for the weights to free one. */
  readonly force: number;
}

const STYLES: readonly Style[] = [
  { apart: false, growth: 1, force: 1 },
  { apart: true, growth: 1.001, force: 1 },
  { apart: false, growth: 1, force: 0.05 },
  { apart: false, growth: 1, force: 1, eager: true },
  { apart: true, growth: 1.001, force: 0.05 },
  { apart: false, growth: 1.001, force: 1 },
];
const SAMPLE = 50;
const FROM_BEST = 0.3;
/** Reweighing every soft constraint is dear, so it waits until the objective's weight has grown by this factor. */
const GRAIN = 1.02;

export const nupbo = defineSolver({
  id: "nupbo",
  title: "NuPBO",
  citation: "after Chu, Cai, Luo, Lei and Peng 2023",
  accepts: BOOLEAN_FORMATS,
  parameters: {
    softWeights: choice(
      ["both", "shared", "apart"],
      "One weight for the objective, one for each soft constraint, or both in turn",
    ),
  },
  simplifies: true,
  search(formula, run, { softWeights }) {
    const engine = engineFor(formula);
    const begin = (): void => startByDecimation(engine, run.random);
    const splicer = new Splicer(engine, run);
    return walk(engine, run, (records) => {
      const policy = objectiveWeighting(engine, run, records, begin, softWeights);
      return {
        ...policy,
        step() {
          splicer.tend();
          return policy.step();
        },
      };
    });
  },
});

/** `begin` starts the engine on a fresh assignment. */
function objectiveWeighting(
  engine: Engine,
  run: Run,
  records: Records,
  begin: () => void,
  softWeights: "both" | "shared" | "apart" = "both",
): Policy {
  const { hardCount, constraintCount, violatedHard, violatedSoft, weights } = engine;
  const { random } = run;
  const styles = STYLES.filter(({ apart }) => softWeights === "both" || apart === (softWeights === "apart"));
  const scale = 1 / meanPrice(engine);
  const unitOf = (c: number): number => (c < hardCount ? 1 : scale * engine.priceOf(c)) / engine.strideOf(c);
  let style = styles[0];
  let tries = 0;
  let step = 1;
  let objectiveWeight = 0;
  let appliedWeight = 0;
  // A try ends after `patience` flips without progress, its own or the run's.
  let patience = 0;
  let deadline = 0;
  let record = Infinity;
  let fewest = Infinity;
  let cheapest = Infinity;
  engine.trackImproving();

  function reweigh(): void {
    const { items, size } = violatedHard.size > 0 || !style.apart ? violatedHard : violatedSoft;
    for (let i = 0; i < size; i++) engine.setWeight(items[i], weights[items[i]] + step * unitOf(items[i]));
    engine.work += 4 * size;
    if (violatedHard.size > 0 && !(style.eager && engine.cost >= records.cost)) return;
    if (!style.apart && (objectiveWeight += step) > GRAIN * appliedWeight) {
      appliedWeight = objectiveWeight;
      for (let c = hardCount; c < constraintCount; c++) engine.setWeight(c, appliedWeight * unitOf(c));
    }
    if ((step *= style.growth) < 1e4) return;
    for (let c = 0; c < constraintCount; c++) engine.setWeight(c, weights[c] / step);
    objectiveWeight /= step;
    appliedWeight /= step;
    step = 1;
    engine.restart();
  }

  return {
    learnsWeights: true,
    start() {
      style = styles[tries % styles.length];
      patience = (10_000 + 10 * engine.variables) * luby(Math.floor(tries++ / styles.length));
      step = 1;
      objectiveWeight = appliedWeight = 0;
      fewest = cheapest = Infinity;
      for (let c = 0; c < constraintCount; c++) engine.setWeight(c, c < hardCount ? unitOf(c) : 0);
      const best = random.chance(records.violated === 0 ? FROM_BEST : 1) ? run.solution?.values() : undefined;
      if (!best) return begin();
      engine.values.set(best);
      engine.restart();
    },
    step() {
      if (violatedHard.size < fewest || (violatedHard.size === 0 && engine.cost < cheapest)) {
        fewest = violatedHard.size;
        cheapest = fewest === 0 ? engine.cost : Infinity;
        deadline = engine.flips + patience;
      }
      if (records.cost < record) {
        record = records.cost;
        deadline = engine.flips + patience;
      }
      const move = bestImproving(engine, random, SAMPLE);
      if (move === NONE) reweigh();
      if (move !== NONE) engine.make(move);
      else if (random.chance(style.force)) engine.make(bestRepair(engine, random));
      return engine.flips < deadline || run.options.maxFlips !== undefined;
    },
  };
}
