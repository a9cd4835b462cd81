// The problem whose solutions are remedies, at their cost: every demand may give way.
import type { WideTerm } from "../formula/wide";
import { constraintCount, type LinearProblem } from "../model/problem";
import type { Demands } from "./groups";
import type { Remedy } from "./inquiry";
import { Rewriter, shortfallOf, type Side } from "./rewriter";

/** Its solutions leave alone at least one of the demands that each of `known` changes. */
export function elasticOf({ problem, demandOf, reliefOf }: Demands, known: readonly Remedy[]): LinearProblem {
  const rewriter = new Rewriter(problem, true);
  const memo = (variables: Map<number, number>, key: number, cost?: bigint): number =>
    variables.get(key) ?? (variables.set(key, rewriter.newVariable(cost)).get(key) as number);
  const [untouched, waivers] = [new Map<number, number>(), new Map<number, number>()];
  for (const { changed } of known) rewriter.clause(changed.map((demand) => memo(untouched, demand)));

  for (let row = 0; row < constraintCount(problem); row++) {
    const [demand, relief] = [demandOf(row), reliefOf(row)];
    if (relief === "move") for (const side of rewriter.sidesOf(row)) addMovable(rewriter, side, demand);
    else rewriter.copy(row, demand, relief && memo(waivers, relief.lot, relief.price));
    const flag = untouched.get(demand);
    if (flag !== undefined) rewriter.copy(row, demand, -flag);
  }
  return rewriter.finish();
}

/** The distance that the bound moves is a binary number. */
function addMovable(rewriter: Rewriter, side: Side, demand: number): void {
  const shortfall = shortfallOf(side);
  if (side.relation === "!=" || shortfall <= 1n) return rewriter.add(side, demand, 1);
  const distance: WideTerm[] = [];
  for (let place = 1n; place <= shortfall; place *= 2n) distance.push([place, rewriter.newVariable(place)]);
  rewriter.add({ ...side, terms: [...side.terms, ...distance] }, demand);
}
