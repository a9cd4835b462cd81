// Row weighting: Gao, Yao, Weise and Li, "An Efficient Local Search Heuristic with Row Weighting for the Unicost Set
// Covering Problem", with their scores divided by prices. The cost is always held below the best solution's, and only
// the hard constraints have weights. It suits costs that are a sum over literals, and is at its best on covering.
import { type Formula, literalPrices, slotOf } from "../../formula/formula";
import { occurrencesOf } from "../../formula/occurrences";
import type { Run, Search } from "../../portfolio/run";
import { engineFor } from "../engines/choose";
import { NONE } from "../engines/engine";
import { type Policy, type Records, walk } from "../walk";

/** How many of the literals that are being paid for compete to be given up. */
const SAMPLE = 64;

/** The part of the variables that the hard constraints only ever push towards their dearer value. */
export function coveringPart(formula: Formula): number {
  const { starts, constraints } = occurrencesOf(formula);
  const isNeeded = (slot: number): boolean =>
    starts[slot] < starts[slot + 1] && constraints[starts[slot]] < formula.hardCount;
  const prices = literalPrices(formula);
  let [covering, used] = [0, 0];
  for (let slot = 2; slot < prices.length; slot++) {
    used += Number(isNeeded(slot));
    covering += Number(isNeeded(slot) && !isNeeded(slot ^ 1) && prices[slot] > 0);
  }
  return covering / (used || 1);
}

export function rowWeighting(formula: Formula, run: Run): Search {
  const engine = engineFor(formula);
  const { hardCount, constraintCount, violatedHard, violatedSoft, weights, values, moves } = engine;
  const { offsets, literals, costs } = formula;
  const { random } = run;
  const prices = literalPrices(formula);
  const cheapest = costs.soft.reduce((a, b) => Math.min(a, b));

  let best = NONE;
  let least = 0;

  /** The oldest wins a tie, and the last flip is undone only for want of another. */
  function consider(variable: number, price: number): void {
    const changed = engine.lastChanged(variable);
    const score = changed === engine.flips ? Infinity : engine.moveCost(variable) / price;
    if (best !== NONE && (score > least || (score === least && changed > engine.lastChanged(best)))) return;
    best = variable;
    least = score;
  }

  /** Gives up the literal whose loss is least for its price. */
  function giveUp(): void {
    const { items, size } = violatedSoft;
    const draws = Math.min(size, SAMPLE);
    best = NONE;
    for (let i = 0; i < draws; i++) {
      const literal = literals[offsets[items[size > SAMPLE ? random.below(size) : i]]];
      const slot = slotOf(-literal);
      consider(slot >> 1, prices[slot]);
    }
    engine.work += 3 * draws;
    engine.make(best);
  }

  /** Mends a violated constraint by the move that gains most for its price. */
  function mend(): void {
    const count = engine.movesFor(violatedHard.pick(random));
    best = NONE;
    for (let i = 0; i < count; i++) consider(moves[i], prices[2 * moves[i] + values[moves[i]]] || cheapest / 2);
    engine.make(best);
    const { items, size } = violatedHard;
    for (let i = 0; i < size; i++) engine.setWeight(items[i], weights[items[i]] + 1 / engine.strideOf(items[i]));
    engine.work += 4 * (count + size);
  }

  const policy = (records: Records): Policy => ({
    learnsWeights: true,
    start() {
      for (let c = 0; c < constraintCount; c++) engine.setWeight(c, c < hardCount ? 1 / engine.strideOf(c) : 0);
      for (let v = 1; v < values.length; v++) values[v] = Number(prices[2 * v] < prices[2 * v + 1]);
      engine.restart();
    },
    step() {
      // It makes room before it mends.
      const isDear = violatedHard.size === 0 || engine.cost + cheapest >= records.cost;
      if (isDear && violatedSoft.size > 0) giveUp();
      else mend();
      return true;
    },
  });
  return walk(engine, run, policy);
}
