// Tabu search on a formula with goals. A flip in a goal breaks it until its deviations follow, digit by digit, and other
// local searches are lost there. Here they are never flipped. A move flips one other variable, or two of one row.
import { total } from "../../base/statistics";
import { costOf, costThreshold, type Formula, variableOf, violationsOf } from "../../formula/formula";
import { type Row, rowsOf, Settlement } from "../../formula/goals";
import { type Run, type Search, SLICE } from "../../portfolio/run";
import { GoalTables } from "./goal-tables";

const LARGEST_TABLES = 2 ** 22;
const LONGEST_TENURE = 10;

/** 1 if every hard constraint is a goal over the same variables. Where it is low, other searches do better. */
export function goalDensity({ hardCount }: Formula, goals: ReadonlyMap<number, Row>): number {
  const variables = [...goals.values()].flatMap(({ terms }) => terms.map(({ literal }) => variableOf(literal)));
  return (2 * variables.length) / (hardCount * new Set(variables).size || 1);
}

export function* searchGoals(formula: Formula, goals: ReadonlyMap<number, Row>, run: Run): Search {
  const { random } = run;
  const rows = rowsOf(formula, goals);
  const size = total(rows.map(Settlement.size));
  if (size > LARGEST_TABLES) return;
  const tables = new GoalTables(formula, rows);
  const { starts } = tables;
  run.work += 10 * size + 100 * formula.literals.length;
  if (!Number.isFinite(tables.cost)) return;
  const members = rows.map(({ terms }) => Int32Array.from(terms, ({ literal }) => variableOf(literal)).sort());
  const order = [...new Set(members.flatMap((variables) => [...variables]))];
  random.shuffle(order);
  for (const variable of order) if (random.chance(0.5)) tables.flip(variable);

  const tabuUntil = new Float64Array(formula.variables + 1);
  const tenures = Math.min(LONGEST_TENURE, Math.ceil(order.length / 4));
  let [moves, next, lowest] = [0, 0, Infinity];
  let [first, second, least] = [0, 0, Infinity];

  /** Tries a variable alone, and with each later one of one of its rows. */
  function consider(variable: number): void {
    const before = tables.cost;
    tables.flip(variable);
    const alone = tables.cost - before;
    if (alone < least) [first, second, least] = [variable, 0, alone];
    const others = members[tables.rows[starts[variable] + random.below(starts[variable + 1] - starts[variable])]];
    for (let i = others.length - 1; others[i] > variable; i--) {
      if (tabuUntil[others[i]] > moves) continue;
      const change = alone + tables.flipCost(others[i]);
      if (change < least) [first, second, least] = [variable, others[i], change];
    }
    tables.flip(variable);
  }

  function offer(): void {
    lowest = tables.cost;
    if (run.cutoff !== undefined && lowest >= costThreshold(formula, run.cutoff)) return;
    const values = tables.assignment();
    run.offer({ violated: violationsOf(formula, values), cost: costOf(formula, values), values: () => values });
    tables.work += 5 * formula.literals.length;
  }

  // A move is the first that improves, or else the best of a whole round.
  for (let tried = 1; run.flipsLeft > 0; tried++) {
    const variable = order[next++ % order.length];
    if (tabuUntil[variable] <= moves) consider(variable);
    if (least < 0 || tried === order.length) {
      if (least >= 0 && tables.cost < lowest) offer();
      moves++;
      for (const flipped of [first, second]) {
        if (flipped === 0 || run.flipsLeft <= 0) continue;
        tables.flip(flipped);
        tabuUntil[flipped] = moves + 1 + random.below(tenures);
        run.flips++;
      }
      [first, second, least, tried] = [0, 0, Infinity, 0];
    }
    if (++tables.work < SLICE) continue;
    run.work += tables.work;
    tables.work = 0;
    yield;
  }
  offer();
}
