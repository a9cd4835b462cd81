// Walser's over-constrained form of a covering problem (section "Case study I"). An objective says how much is covered
// too often, and a soft constraint beside each covering one also says where, which is what WSAT(PB) steers by.
import { total } from "../../base/statistics";
import { FormulaBuilder } from "../../formula/builder";
import { type Formula, hasLinearCosts, literalPrices, originOf, slotOf } from "../../formula/formula";
import { NONE } from "../engines/engine";
import { LinearEngine } from "../engines/linear";

/** The share of the objective that the covering constraints must account for. */
const LEAST_SHARE = 0.9;

/** The objective as `multiple` × the left sides of `rows`, plus `rest`. Both arrays of costs are by literal slot. */
interface Split {
  readonly prices: Float64Array;
  readonly rows: readonly number[];
  readonly multiple: number;
  readonly rest: Float64Array;
}

/** Nothing unless the objective is nearly a whole multiple of the sum of some hard constraints. */
export function surplusEngine(formula: Formula): SurplusEngine | undefined {
  const split = splitObjective(formula);
  return split && new SurplusEngine(withSurplus(formula, split), split);
}

export function hasSurplus(formula: Formula): boolean {
  return splitObjective(formula) !== undefined;
}

function splitObjective(formula: Formula): Split | undefined {
  const { count, hardCount, offsets, literals, linear, costs } = formula;
  if (!linear || costs.exact || !hasLinearCosts(formula)) return undefined;
  for (let c = hardCount; c < count; c++) if (originOf(formula, c) !== NONE) return undefined;
  const prices = literalPrices(formula);

  const loads = new Float64Array(prices.length);
  const rows: number[] = [];
  for (let c = 0; c < hardCount; c++) {
    let i = offsets[c];
    while (i < offsets[c + 1] && prices[slotOf(literals[i])] > 0) i++;
    if (i < offsets[c + 1]) continue;
    rows.push(c);
    for (i = offsets[c]; i < offsets[c + 1]; i++) loads[slotOf(literals[i])] += linear.coefficients[i];
  }
  if (rows.length === 0) return undefined;
  const multiple = loads.reduce(
    (least, load, slot) => Math.min(least, load ? Math.floor(prices[slot] / load) : least),
    Infinity,
  );
  const rest = prices.map((price, slot) => price - multiple * loads[slot]);
  // An objective's constant is often written as a variable that a constraint fixes.
  for (let c = 0; c < hardCount; c++) if (offsets[c + 1] - offsets[c] === 1) rest[slotOf(-literals[offsets[c]])] = 0;
  return (1 - LEAST_SHARE) * multiple * total(loads) > LEAST_SHARE * total(rest)
    ? { prices, rows, multiple, rest }
    : undefined;
}

type Linear = Formula & Required<Pick<Formula, "linear">>;

/** The hard constraints, a soft unit clause for each part of `rest`, and a soft "at most" for each of the rows. */
function withSurplus(formula: Formula, { rows, multiple, rest }: Split): Linear {
  const { hardCount, offsets, literals, linear, costs } = formula as Linear;
  const builder = new FormulaBuilder(formula.variables, formula);
  const copy = (c: number, sign: number, price?: number): void => {
    for (let i = offsets[c]; i < offsets[c + 1]; i++) builder.term(sign * linear.coefficients[i], literals[i]);
    builder.atLeast(sign * linear.degrees[c], originOf(formula, c), price);
  };
  for (let c = 0; c < hardCount; c++) copy(c, 1);
  rest.forEach((price, slot) => price > 0 && builder.clause([slot & 1 ? slot >> 1 : -(slot >> 1)], NONE, price));
  for (const c of rows) copy(c, -1, multiple);
  const built = builder.finish(formula) as Linear;
  return { ...built, costs: { ...costs, soft: built.costs.soft } };
}

/** The soft constraints only steer: `cost` is that of the objective that they stand for. */
class SurplusEngine extends LinearEngine {
  /** No solution costs less, and one that breaks no soft constraint costs this. */
  readonly bound: bigint;
  private readonly literalPrices: Float64Array;

  constructor(formula: Linear, { prices, rows, multiple }: Split) {
    super(formula, formula.linear.coefficients);
    this.literalPrices = prices;
    const demand = rows.reduce((sum, c) => sum + formula.linear.degrees[c], 0);
    this.bound = formula.costs.offset + formula.costs.unit * BigInt(multiple * demand);
  }

  override make(variable: number): void {
    const rising = 2 * variable + this.values[variable];
    const cost = this.cost + this.literalPrices[rising] - this.literalPrices[rising ^ 1];
    super.make(variable);
    this.cost = cost;
  }

  override restart(): void {
    super.restart();
    this.cost = 0;
    for (let v = 1; v <= this.variables; v++) this.cost += this.literalPrices[2 * v + 1 - this.values[v]];
  }
}
