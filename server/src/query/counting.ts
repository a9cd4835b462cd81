// Conflicts of the kind "11 into 10 does not go", which take clause learning exponential time. By Farkas's lemma some
// sum of the constraints shows them. HiGHS suggests the multipliers, and the sum is checked in exact integers.
import { linearBound } from "../exact/lp/bound";
import { hasHighs, programOf, solveLp, withProgram } from "../exact/lp/program";
import type { Terms } from "../exact/sat/solver";
import { FormulaBuilder } from "../formula/builder";
import type { Formula } from "../formula/formula";
import { NARROW } from "../formula/wide";
import { type Run, type Search, SLICE } from "../portfolio/run";
import type { Subsolver } from "../portfolio/scheduler";
import { groupsIn } from "./groups";
import { DEFINITION } from "./rewriter";

const MOST_LITERALS = 300_000;
/** Loading HiGHS takes as long as about 30 slices, so easy problems get a start on it. */
const HEAD_START = 120 * SLICE;
const MOST_ITERATIONS = 20_000;
const PRECISION = 2 ** 40;
/** The budget's own multiplier. Every fraction with a small denominator is a whole number of these parts. */
const SURROGATE_PRECISION = 5040;

function isWorthCounting({ linear, literals }: Formula): boolean {
  return literals.length <= MOST_LITERALS && linear !== undefined;
}

/** A proved lower bound on the cost of a formula's solutions, if it finds one. */
export function* boundByCounting(formula: Formula, run: Run): Search<bigint | undefined> {
  return isWorthCounting(formula) ? (yield* linearBound(formula, run, MOST_ITERATIONS))?.bound : undefined;
}

/** While no solution turns up, tries once whether the hard constraints fail even with fractions for values. */
export function refuteByLp(formula: Formula): Subsolver {
  const { hardCount, offsets, literals } = formula;
  const hard = { ...formula, count: hardCount, literals: literals.subarray(0, offsets[hardCount]) };
  function* start(run: Run): Search {
    if (!run.solution && (yield* refuteByCounting(hard, run))) run.proveUnsatisfiable();
  }
  return { name: "counting", share: isWorthCounting(hard) ? 1 : 0, once: true, delay: HEAD_START, start };
}

/** A constraint that follows from some groups: Σ terms ≥ degree. */
export interface Sum {
  readonly terms: Terms;
  readonly degree: number;
  readonly groups: readonly number[];
}

/** Groups that cannot hold together even with fractions for values, if it finds any. */
export function* refuteByCounting(formula: Formula, run: Run): Search<number[] | undefined> {
  if (!isWorthCounting(formula) || !(yield* hasHighs(run))) return;
  const duals = (yield* suggestMultipliers(formula, run)) ?? [];
  const largest = duals.reduce((most, dual) => Math.max(most, dual), 0);
  const { net, bound, groups } = sumOf(formula, duals, PRECISION / largest);
  return net.reduce((lack, amount) => (amount > 0n ? lack - amount : lack), bound) > 0n ? groups : undefined;
}

/**
 * Where fractions can just meet a budget, the sum that shows how little of it is to spare (Glover, "Surrogate
 * Constraints"). It prices each variable at its reduced cost, and so propagates far sooner than the budget itself.
 */
export function* surrogateOf(formula: Formula, run: Run): Search<Sum | undefined> {
  const budget = budgetOf(formula);
  if (budget < 0 || !isWorthCounting(formula) || !(yield* hasHighs(run))) return;
  const duals = (yield* suggestMultipliers(formula, run, budget)) ?? [];
  if (!(duals[budget] > 0)) return;
  const { net, bound, groups } = sumOf(formula, duals, SURROGATE_PRECISION / duals[budget]);
  const magnitude = [...net, bound].reduce((sum, amount) => sum + (amount < 0n ? -amount : amount), 0n);
  if (magnitude > NARROW) return;
  const terms = net.flatMap((amount, variable): Terms => (amount === 0n ? [] : [[Number(amount), variable]]));
  return { terms, degree: Number(bound), groups };
}

/** For a formula without costs. */
export function withSum(formula: Formula, { terms, degree }: Sum): Formula {
  const builder = new FormulaBuilder(formula.variables, formula);
  for (let c = 0; c < formula.count; c++) builder.copy(formula, c);
  for (const [coefficient, literal] of terms) builder.term(coefficient, literal);
  builder.atLeast(degree, DEFINITION);
  return builder.finish();
}

/** The longest constraint with unequal coefficients, or −1. */
function budgetOf({ count, offsets, linear }: Formula): number {
  let [budget, longest] = [-1, 0];
  for (let c = 0; linear && c < count; c++) {
    const length = offsets[c + 1] - offsets[c];
    if (length > longest && linear.coefficients[offsets[c]] > 1) [budget, longest] = [c, length];
  }
  return budget;
}

/** Σ net[v] × v ≥ bound, in exact integers. It holds whatever the multipliers are. */
function sumOf(
  formula: Formula,
  multipliers: readonly number[],
  scale: number,
): { net: bigint[]; bound: bigint; groups: number[] } {
  const { offsets, literals, linear, variables } = formula;
  const used = [...multipliers.keys()].filter((c) => multipliers[c] * scale >= 0.5);
  const net = new Array<bigint>(variables + 1).fill(0n);
  let bound = 0n;
  for (const c of used) {
    const multiplier = BigInt(Math.round(multipliers[c] * scale));
    bound += multiplier * BigInt(linear?.degrees[c] ?? 1);
    for (let i = offsets[c]; i < offsets[c + 1]; i++) {
      const amount = multiplier * BigInt(linear?.coefficients[i] ?? 1);
      if (literals[i] < 0) bound -= amount;
      net[Math.abs(literals[i])] += literals[i] < 0 ? -amount : amount;
    }
  }
  return { net, bound, groups: groupsIn(formula, used) };
}

/** The duals of the program in which every constraint may be lifted at a price; or only `budget`, up or down. */
function suggestMultipliers(formula: Formula, run: Run, budget = -1): Search<number[] | undefined> {
  const { count, offsets, literals, linear } = formula;
  // `programOf` would move a soft unit clause into the objective, so each row gets its lift here.
  const { matrix, numCols: variables, ...program } = programOf(formula, false);
  const [indices, values] = [new Int32Array(literals.length + count), new Float64Array(literals.length + count)];
  for (let c = 0; c < count; c++) {
    indices.set(matrix.indices.subarray(offsets[c], offsets[c + 1]), offsets[c] + c);
    values.set(matrix.values.subarray(offsets[c], offsets[c + 1]), offsets[c] + c);
    indices[offsets[c + 1] + c] = variables + c;
    values[offsets[c + 1] + c] = c === budget ? 1 : (linear?.degrees[c] ?? 1);
  }
  const numCols = variables + count;
  const lifted = {
    ...program,
    numCols,
    colCost: new Float64Array(numCols).fill(1, variables),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    matrix: { ...matrix, numCols, indices, values, starts: matrix.starts.map((start, c) => start + c) },
  };
  if (budget >= 0) {
    lifted.colUpper.fill(0, variables);
    [lifted.colLower[variables + budget], lifted.colUpper[variables + budget]] = [-Infinity, Infinity];
  }
  return withProgram(lifted, function* (model) {
    return (yield* solveLp(model, run, MOST_ITERATIONS)) ? [...model.getSolution().rowDual] : [];
  });
}
