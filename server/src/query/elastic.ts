// The problem whose solutions are corrections, at their cost: every group may give way.
import type { WideTerm } from "../formula/wide";
import { constraintCount, type LinearProblem } from "../model/problem";
import type { ConstraintGroups } from "./groups";
import type { Correction } from "./inquiry";
import { Rewriter, shortfallOf, type Side } from "./rewriter";

/** Its solutions leave alone at least one of the groups that each of `known` changes. */
export function elasticOf(
  { problem, groupOf, reliefOf }: ConstraintGroups,
  known: readonly Correction[],
): LinearProblem {
  const rewriter = new Rewriter(problem, true);
  const memo = (variables: Map<number, number>, key: number, cost?: bigint): number =>
    variables.get(key) ?? (variables.set(key, rewriter.newVariable(cost)).get(key) as number);
  const [untouched, waivers] = [new Map<number, number>(), new Map<number, number>()];
  for (const { changed } of known) rewriter.clause(changed.map((group) => memo(untouched, group)));

  for (let row = 0; row < constraintCount(problem); row++) {
    const [group, relief] = [groupOf(row), reliefOf(row)];
    if (relief === "move") for (const side of rewriter.sidesOf(row)) addMovable(rewriter, side, group);
    else rewriter.copy(row, group, relief && memo(waivers, relief.lot, relief.price));
    const flag = untouched.get(group);
    if (flag !== undefined) rewriter.copy(row, group, -flag);
  }
  return rewriter.finish();
}

/** The distance that the bound moves is a binary number. */
function addMovable(rewriter: Rewriter, side: Side, group: number): void {
  const shortfall = shortfallOf(side);
  if (side.relation === "!=" || shortfall <= 1n) return rewriter.add(side, group, 1);
  const distance: WideTerm[] = [];
  for (let place = 1n; place <= shortfall; place *= 2n) distance.push([place, rewriter.newVariable(place)]);
  rewriter.add({ ...side, terms: [...side.terms, ...distance] }, group);
}
