// Conflicts of the kind "11 into 10 does not go", which take clause learning exponential time. By Farkas's lemma some
// sum of the constraints shows them. HiGHS suggests the multipliers, and the sum is checked in exact integers.
import { linearBound } from "../exact/lp/bound";
import { hasHighs, programOf, solveLp, withProgram } from "../exact/lp/program";
import type { Formula } from "../formula/formula";
import { type Run, type Search, SLICE } from "../portfolio/run";
import type { Subsolver } from "../portfolio/scheduler";
import { groupsIn } from "./groups";

const MOST_LITERALS = 300_000;
/** Loading HiGHS takes as long as about 30 slices, so easy problems get a start on it. */
const HEAD_START = 120 * SLICE;
const MOST_ITERATIONS = 20_000;
const PRECISION = 2 ** 40;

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

/** Groups that cannot hold together even with fractions for values, if it finds any. */
export function* refuteByCounting(formula: Formula, run: Run): Search<number[] | undefined> {
  const { linear, literals } = formula;
  if (!linear || !isWorthCounting(formula) || !(yield* hasHighs(run))) return;
  const multipliers = (yield* suggestMultipliers(formula, run)) ?? [];
  const used = [...multipliers.keys()].filter((c) => multipliers[c] > 0n);
  const net = new Map<number, bigint>();
  let lack = 0n;
  for (const c of used) {
    lack += multipliers[c] * BigInt(linear.degrees[c]);
    for (let i = formula.offsets[c]; i < formula.offsets[c + 1]; i++) {
      const [variable, amount] = [Math.abs(literals[i]), multipliers[c] * BigInt(linear.coefficients[i])];
      if (literals[i] < 0) lack -= amount;
      net.set(variable, (net.get(variable) ?? 0n) + (literals[i] < 0 ? -amount : amount));
    }
  }
  for (const amount of net.values()) if (amount > 0n) lack -= amount;
  return lack > 0n ? groupsIn(formula, used) : undefined;
}

/** The duals of the program in which every constraint may be lifted at a price. */
function suggestMultipliers(formula: Formula, run: Run): Search<bigint[] | undefined> {
  const { count, offsets, literals, linear } = formula;
  // `programOf` would move a soft unit clause into the objective, so each row gets its lift here.
  const { matrix, numCols: variables, ...program } = programOf(formula, false);
  const [indices, values] = [new Int32Array(literals.length + count), new Float64Array(literals.length + count)];
  for (let c = 0; c < count; c++) {
    indices.set(matrix.indices.subarray(offsets[c], offsets[c + 1]), offsets[c] + c);
    values.set(matrix.values.subarray(offsets[c], offsets[c + 1]), offsets[c] + c);
    indices[offsets[c + 1] + c] = variables + c;
    values[offsets[c + 1] + c] = linear?.degrees[c] ?? 1;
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
  return withProgram(lifted, function* (model) {
    if (!(yield* solveLp(model, run, MOST_ITERATIONS))) return [];
    const { rowDual } = model.getSolution();
    const largest = rowDual.reduce((most, dual) => Math.max(most, dual), 0);
    return Array.from(rowDual, (dual) => (dual > 0 ? BigInt(Math.round((dual / largest) * PRECISION)) : 0n));
  });
}
