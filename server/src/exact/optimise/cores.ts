// Lower bounds from unsatisfiable cores: OLL (Andres et al.; Morgado, Dodaro and Marques-Silva), with the
// stratification and hardening of Ansótegui et al. and the delayed relaxation of Berg and Järvisalo.
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { IncrementalSolver } from "../sat/incremental";

/** "At most `allowed` of these literals are false", for one `allowed` after another. */
interface Sum {
  readonly literals: readonly number[];
  readonly guards: number[];
}

const SHRINKABLE = 60;
const SHRINK_CONFLICTS = 200;

export function* raiseBound(formula: Formula, run: Run): Search {
  const incremental = new IncrementalSolver(formula, run, { eliminates: true });
  yield* incremental.load();
  const { solver } = incremental;
  /** What is still to be paid, above `bound`, for each literal that is false. */
  const costs = new Map<number, bigint>();
  const charge = (literal: number, cost: bigint): void => void costs.set(literal, (costs.get(literal) ?? 0n) + cost);
  const sums = new Map<number, { sum: Sum; allowed: number }>();
  let bound = incremental.floor;
  run.proveBound(bound);
  for (const { literal, cost } of incremental.softLiterals) charge(literal, cost);
  let hardenedFor: bigint | undefined;
  let relaxations: (() => void)[] = [];
  let stratum = nextStratum(costs);

  function allow(sum: Sum, allowed: number, cost: bigint): void {
    const needed = sum.literals.length - allowed;
    if (needed <= 0) return;
    if (sum.guards[allowed] === undefined) {
      const guard = (sum.guards[allowed] = solver.addVariables());
      solver.addRow([...sum.literals.map((literal) => [1, literal] as const), [needed, -guard]], needed);
      sums.set(guard, { sum, allowed });
    }
    charge(sum.guards[allowed], cost);
  }

  while (!run.finished) {
    const { cutoff } = run;
    const assumptions: number[] = [];
    for (const [literal, cost] of costs) {
      if (cutoff !== undefined && bound + cost >= cutoff) {
        solver.addClause([literal]);
        costs.delete(literal);
        hardenedFor = cutoff;
      } else if (cost >= stratum) {
        assumptions.push(literal);
      }
    }
    run.work += 20 * costs.size;
    solver.assume(assumptions);
    const answer = yield* incremental.solve();
    if (answer === "paused") return;
    if (answer === "satisfiable") {
      incremental.offerModel();
      if (relaxations.length === 0 && assumptions.length === costs.size) return;
      if (relaxations.length === 0) stratum = nextStratum(costs, stratum);
      for (const relax of relaxations) relax();
      relaxations = [];
    } else {
      const core = yield* shrink(incremental, solver.core);
      if (solver.refuted) return incremental.concede(hardenedFor);
      const least = core.map((literal) => costs.get(literal) ?? 0n).reduce((a, b) => (a < b ? a : b));
      bound += least;
      run.proveBound(hardenedFor !== undefined && hardenedFor < bound ? hardenedFor : bound);
      for (const literal of core) {
        charge(literal, -least);
        if (costs.get(literal) === 0n) costs.delete(literal);
        const part = sums.get(literal);
        if (part) relaxations.push(() => allow(part.sum, part.allowed + 1, least));
      }
      relaxations.push(() => allow({ literals: core, guards: [] }, 1, least));
    }
    yield;
  }
}

/** The next threshold for assumptions: half the dearest cost that is still left out. */
function nextStratum(costs: ReadonlyMap<number, bigint>, stratum?: bigint): bigint {
  let dearest = 1n;
  for (const cost of costs.values()) if (cost > dearest && (stratum === undefined || cost < stratum)) dearest = cost;
  return dearest / 2n + 1n;
}

/** Drops the literals that a short search shows the core not to need. */
function* shrink(incremental: IncrementalSolver, core: number[]): Generator<void, number[]> {
  const { solver } = incremental;
  if (core.length <= 2 || core.length > SHRINKABLE) return core;
  for (const literal of [...core]) {
    if (!core.includes(literal) || core.length === 1) continue;
    solver.assume(core.filter((other) => other !== literal));
    const answer = yield* incremental.solve(SHRINK_CONFLICTS);
    if (answer === "unsatisfiable") core = solver.core;
    if (answer === "satisfiable") incremental.offerModel();
    yield;
  }
  return core;
}
