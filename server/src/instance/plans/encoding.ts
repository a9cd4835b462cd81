// A revision stated on any encoding: locks become clauses, and each decision that differs gets a term of the objective.
import { LinearBuilder, ones, type Term } from "../../model/builders";
import { exactAt } from "../../model/integers";
import { constraintCount, type LinearProblem, RELATIONS } from "../../model/problem";
import type { Revision } from "../../protocol/run";
import { objectiveOf } from "../encoded";
import type { Encoding } from "../formulation";
import { GONE, OPEN } from "./draft";
import { brokenLocks, countChanges } from "./revision";

function termsOf(
  { literals, coefficients }: Pick<LinearProblem, "literals" | "coefficients">,
  from = 0,
  to = literals.length,
): Term[] {
  return Array.from(literals.subarray(from, to), (literal, i) => [exactAt(coefficients, from + i), literal]);
}

/** No solution of a linear encoding costs more. */
export function ceilingOf({ problem }: Encoding): bigint {
  const { objective } = problem as LinearProblem;
  return objective ? termsOf(objective).reduce((sum, [amount]) => (amount > 0 ? sum + BigInt(amount) : sum), 0n) : 0n;
}

/**
 * A solution costs `price` for each change, on top of the instance's own cost. Without `costs` the objective leaves
 * that out: its bounds still hold, and they rise sooner. The encoding must be linear.
 */
export function revised(encoding: Encoding, revision: Revision, price: bigint, costs: boolean): Encoding {
  const base = encoding.problem as LinearProblem;
  const { offsets, relations, bounds } = base;
  const count = constraintCount(base);
  const rows = new LinearBuilder();
  for (let c = 0; c < count; c++)
    rows.add(termsOf(base, offsets[c], offsets[c + 1]), RELATIONS[relations[c]], exactAt(bounds, c));
  const addClause = (literals: readonly number[]): void => rows.add(ones(literals), ">=", 1);
  const objective = costs && base.objective ? termsOf(base.objective) : [];
  let { variables } = base;

  const locked = new Set(revision.locked);
  revision.plan.forEach((value, entry) => {
    if (value === OPEN || (price === 0n && !locked.has(entry))) return;
    const clauses = value === GONE ? [[]] : encoding.encodeValue(entry, value);
    if (locked.has(entry)) return clauses.forEach(addClause);
    if (clauses.length === 1 && clauses[0].length === 1) return void objective.push([price, -clauses[0][0]]);
    const changed = ++variables;
    for (const clause of clauses) addClause([...clause, changed]);
    objective.push([price, changed]);
  });
  for (const [entry, floor] of revision.floors) {
    const sum = encoding.sumOf?.(entry);
    if (sum) rows.add(sum.terms, ">=", floor - sum.base);
    for (let value = 0; !sum && value < floor; value++) {
      const escapes = encoding.encodeValue(entry, value).map((clause) => {
        const broken = ++variables;
        for (const literal of clause) addClause([-broken, -literal]);
        return broken;
      });
      addClause(escapes);
    }
  }
  rows.setObjective(objective);

  return {
    ...encoding,
    problem: rows.finish(variables),
    originOf: (constraint) => (constraint < count ? encoding.originOf(constraint) : -1),
    assess(bits) {
      const values = encoding.decode(bits);
      const own = encoding.assess?.(bits) ?? { cost: objectiveOf(base, bits) };
      const cost = own.cost + price * BigInt(countChanges(revision, values));
      return own.violated === undefined
        ? { cost }
        : { violated: own.violated + brokenLocks(revision, values).length, cost };
    },
  };
}
