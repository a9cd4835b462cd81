// Conflicts of the kind "11 into 10 does not go", which take clause learning exponential time. By Farkas's lemma some
// sum of the constraints shows them. HiGHS suggests the multipliers, and the sum is checked in exact integers.
import { linearBound } from "../exact/lp/bound";
import { loadHighs, programOf, theHighs, withProgram } from "../exact/lp/program";
import type { Formula } from "../formula/formula";
import { groupsIn } from "./groups";
import type { Steps } from "./inquiry";

const MOST_LITERALS = 300_000;
const MOST_ITERATIONS = 20_000;
const PRECISION = 2 ** 40;

function isWorthCounting({ linear, literals }: Formula): boolean {
  return literals.length <= MOST_LITERALS && linear !== undefined;
}

/** A proved lower bound on the cost of a formula's solutions, if it finds one. */
export function* boundByCounting(formula: Formula): Steps<bigint | undefined> {
  if (!isWorthCounting(formula)) return;
  yield loadHighs();
  let iterations = 0;
  return linearBound(formula, () => iterations++ < MOST_ITERATIONS)?.bound;
}

/** Groups that cannot hold together even with fractions for values, if it finds any. */
export function* refuteByCounting(formula: Formula): Steps<number[] | undefined> {
  const { linear, literals } = formula;
  if (!linear || !isWorthCounting(formula)) return;
  yield loadHighs();
  const multipliers = suggestMultipliers(formula) ?? [];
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
function suggestMultipliers(formula: Formula): bigint[] | undefined {
  const { count, offsets, literals, linear } = formula;
  // `programOf` would move a soft unit clause into the objective, so each row gets its lift here.
  const { matrix, numCols: variables, ...program } = programOf(formula);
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
  return withProgram(lifted, (model) => {
    model.options.set({ output_flag: false, simplex_iteration_limit: MOST_ITERATIONS });
    model.run();
    if (model.getModelStatus() !== theHighs().constants.modelStatus.optimal) return [];
    const { rowDual } = model.getSolution();
    const largest = rowDual.reduce((most, dual) => Math.max(most, dual), 0);
    return Array.from(rowDual, (dual) => (dual > 0 ? BigInt(Math.round((dual / largest) * PRECISION)) : 0n));
  });
}
