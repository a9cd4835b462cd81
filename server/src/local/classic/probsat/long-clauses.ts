import { IndexSet } from "../../../base/index-set";
import type { Random } from "../../../base/random";
import { type Formula, variableOf } from "../../../formula/formula";
import { mostOccurrences, occurrencesOf } from "../../../formula/occurrences";
import { countTrue } from "../../engines/clauses";
import { MAX_BREAKS, type Walker } from "./walker";

/**
 * For clauses of any length. Break counts are kept up to date, since a long clause would need many of them.
 * It is a closure for the reason that `shortClauseWalker` gives.
 */
export function longClauseWalker(formula: Formula, random: Random, chances: Float64Array): Walker {
  const { offsets, literals } = formula;
  const { starts, constraints } = occurrencesOf(formula);
  const values = new Uint8Array(formula.variables + 1);
  /** As `countTrue` fills it. */
  const state = new Int32Array(2 * formula.count);
  const breaks = new Int32Array(formula.variables + 1);
  const unsatisfied = new IndexSet(formula.count);
  const touchy = new Int32Array(mostOccurrences(starts) + 1);

  const chanceAt = (i: number): number => chances[Math.min(breaks[variableOf(literals[i])], MAX_BREAKS)];

  /** Counts a literal in or out of its clauses, without a branch. Lists those left with under `limit` true literals. */
  const recount = (slot: number, change: number, limit: number): number => {
    const variable = slot >> 1;
    let listed = 0;
    for (let i = starts[slot], end = starts[slot + 1]; i < end; i = (i + 1) | 0) {
      const at = (touchy[listed] = constraints[i] << 1);
      const count = (state[at] = (state[at] + change) | 0);
      state[at | 1] ^= variable;
      listed = (listed + ((count - limit) >>> 31)) | 0;
    }
    return listed;
  };

  const flip = (variable: number): void => {
    const rising = 2 * variable + values[variable];
    values[variable] ^= 1;
    let made = 0;
    for (let i = 0, end = recount(rising, 1, 3); i < end; i++) {
      const at = touchy[i];
      if (state[at] === 2) {
        breaks[state[at | 1] ^ variable]--;
      } else {
        unsatisfied.remove(at >> 1);
        made++;
      }
    }
    for (let i = 0, end = recount(rising ^ 1, -1, 2); i < end; i++) {
      const at = touchy[i];
      if (state[at] === 1) breaks[state[at | 1]]++;
      else unsatisfied.add(at >> 1);
    }
    breaks[variable] = made;
  };

  return {
    flips: 0,
    work: 0,
    restart(start) {
      values.set(start);
      breaks.fill(0);
      unsatisfied.clear();
      for (let c = 0; c < formula.count; c++) {
        countTrue(formula, c, values, state);
        if (state[2 * c] === 0) unsatisfied.add(c);
        if (state[2 * c] === 1) breaks[state[2 * c + 1]]++;
      }
      this.work += literals.length;
    },
    walk(flipLimit, workLimit) {
      let flips = 0;
      let work = 0;
      for (; unsatisfied.size > 0 && flips < flipLimit && work < workLimit; flips++) {
        const clause = unsatisfied.pick(random);
        const last = offsets[clause + 1] - 1;
        let total = 0;
        for (let i = offsets[clause]; i <= last; i++) total += chanceAt(i);
        let draw = random.fraction() * total;
        let i = offsets[clause];
        while (i < last && (draw -= chanceAt(i)) >= 0) i++;
        const variable = variableOf(literals[i]);
        flip(variable);
        work += 20 + last - offsets[clause] + ((starts[2 * variable + 2] - starts[2 * variable]) >> 1);
      }
      this.flips += flips;
      this.work += work;
    },
    violated: () => unsatisfied.size,
    copyValues: (into) => into.set(values),
    forEachViolated(visit) {
      for (let i = 0; i < unsatisfied.size; i++) visit(unsatisfied.items[i]);
    },
  };
}
