// Lower bounds from unsatisfiable cores: OLL (Morgado, Dodaro and Marques-Silva, "Core-Guided MaxSAT with Soft
// Cardinality Constraints"), with the stratification and hardening of Ansótegui et al., the delayed relaxation of Berg
// and Järvisalo, and core exhaustion and at-most-one detection as in Ignatiev, Morgado and Marques-Silva's RC2.
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { IncrementalSolver } from "../sat/incremental";
import type { Cdcl } from "../sat/solver";
import { Totalizer } from "./totalizer";

const SHRINKABLE = 300;
const [SHRINK_CONFLICTS, EXHAUST_CONFLICTS] = [200, 1000];
/** The work that may go into finding soft literals that exclude one another. */
const EXCLUSION_WORK = 3e7;

export function raiseBound(formula: Formula, run: Run): Search {
  return new CoreSearch(new IncrementalSolver(formula, run, { eliminates: true })).search();
}

class CoreSearch {
  private readonly solver: Cdcl;
  private readonly run: Run;
  private bound = 0n;
  /** What is still to be paid, above `bound`, for each literal that is false. */
  private readonly costs = new Map<number, bigint>();
  private readonly sums = new Map<number, { sum: Totalizer; allowed: number }>();
  /** They wait until the literals that are left have no core. */
  private relaxations: (() => Search)[] = [];

  constructor(private readonly incremental: IncrementalSolver) {
    ({ solver: this.solver, run: this.run } = incremental);
  }

  *search(): Search {
    const { incremental, solver, run, costs } = this;
    yield* incremental.load();
    this.pay(incremental.floor);
    for (const { literal, cost } of incremental.softLiterals) this.charge(literal, cost);
    yield* this.groupExclusive();
    for (let stratum = this.nextStratum(); !run.finished; yield) {
      const assumptions = this.assumptionsAt(stratum);
      solver.assume(assumptions);
      const answer = yield* incremental.solve();
      if (answer === "paused") return;
      if (answer === "unsatisfiable") {
        const core = yield* this.shrink(solver.core);
        if (solver.refuted) return run.proveExhausted();
        this.relax(core);
        continue;
      }
      incremental.offerModel();
      if (this.relaxations.length === 0 && assumptions.length === costs.size) return;
      if (this.relaxations.length === 0) stratum = this.nextStratum(stratum);
      for (const relax of this.relaxations.splice(0)) yield* relax();
    }
  }

  private pay(cost: bigint): void {
    this.run.proveBoundBelowCutoff((this.bound += cost));
  }

  private charge(literal: number, cost: bigint): void {
    const sum = (this.costs.get(literal) ?? 0n) + cost;
    if (sum === 0n) this.costs.delete(literal);
    else this.costs.set(literal, sum);
  }

  /** Takes the least of some literals' costs off each of them, and returns it. */
  private splitOff(literals: readonly number[]): bigint {
    const least = literals.map((literal) => this.costs.get(literal) ?? 0n).reduce((a, b) => (a < b ? a : b));
    for (const literal of literals) this.charge(literal, -least);
    return least;
  }

  /** A literal that no better solution can afford to lose becomes a clause. */
  private assumptionsAt(stratum: bigint): number[] {
    const { cutoff } = this.run;
    const affordable = cutoff === undefined ? undefined : cutoff - this.bound;
    const assumptions: number[] = [];
    this.costs.forEach((cost, literal) => {
      if (affordable !== undefined && cost >= affordable) {
        this.solver.addClause([literal]);
        this.costs.delete(literal);
      } else if (cost >= stratum) {
        assumptions.push(literal);
      }
    });
    this.run.work += 10 * this.costs.size;
    return assumptions;
  }

  /** The next threshold for assumptions: half the dearest cost that is still left out. */
  private nextStratum(stratum?: bigint): bigint {
    let dearest = 1n;
    for (const cost of this.costs.values())
      if (cost > dearest && (stratum === undefined || cost < stratum)) dearest = cost;
    return dearest / 2n + 1n;
  }

  private relax(core: readonly number[]): void {
    const cost = this.splitOff(core);
    this.pay(cost);
    this.solver.addClause(core.map((literal) => -literal));
    for (const part of core.flatMap((literal) => this.sums.get(literal) ?? [])) {
      this.relaxations.push(() => this.allow(part.sum, part.allowed + 1, cost, false));
    }
    this.relaxations.push(() => this.allow(new Totalizer(this.solver, core), 1, cost, true));
  }

  /** With `exhausting`, it first allows more for as long as a short search shows that so few will not do. */
  private *allow(sum: Totalizer, allowed: number, cost: bigint, exhausting: boolean): Search {
    for (; allowed < sum.size; allowed++) {
      const literal = sum.atMost(allowed);
      this.sums.set(literal, { sum, allowed });
      if (!exhausting || !(yield* this.refutes([literal], EXHAUST_CONFLICTS))) return this.charge(literal, cost);
      this.solver.addClause([-literal]);
      this.pay(cost);
    }
  }

  private *refutes(assumptions: readonly number[], conflicts: number): Search<boolean> {
    this.solver.assume(assumptions);
    const answer = yield* this.incremental.solve(conflicts);
    if (answer === "satisfiable") this.incremental.offerModel();
    yield;
    return answer === "unsatisfiable";
  }

  /** Drops the literals that a short search shows the core not to need, the cheapest first. */
  private *shrink(core: number[]): Search<number[]> {
    for (let size = Infinity; core.length > 2 && core.length < 0.9 * size;) {
      size = core.length;
      if (yield* this.refutes(core, SHRINK_CONFLICTS)) core = this.solver.core;
    }
    const costOf = (literal: number): bigint => this.costs.get(literal) ?? 0n;
    const tried =
      core.length > 2 && core.length <= SHRINKABLE ? [...core].sort((a, b) => Number(costOf(a) - costOf(b))) : [];
    for (const literal of tried) {
      if (!core.includes(literal) || core.length === 1) continue;
      if (
        yield* this.refutes(
          core.filter((other) => other !== literal),
          SHRINK_CONFLICTS,
        )
      )
        core = this.solver.core;
    }
    return core;
  }

  /** Of literals that exclude one another all but one are paid for at once, and the last if none of them holds. */
  private *groupExclusive(): Search {
    const { solver, costs, run } = this;
    const rivals = new Map([...costs.keys()].map((literal) => [literal, new Set<number>()]));
    let left = EXCLUSION_WORK;
    for (const [literal, own] of rivals) {
      const implied = solver.implied([literal]) ?? [];
      for (const other of implied.filter((one) => rivals.has(-one))) own.add(-other);
      for (const other of own) rivals.get(other)?.add(literal);
      const work = 500 + 20 * implied.length + 30 * own.size;
      run.work += work;
      if ((left -= work) < 0) break;
      if (literal % 64 === 0) yield;
    }
    const degreeOf = (literal: number): number => rivals.get(literal)?.size ?? 0;
    const byDegree = (a: number, b: number): number => degreeOf(a) - degreeOf(b);
    for (const first of [...rivals.keys()].sort(byDegree)) {
      while (costs.has(first)) {
        const group = [first];
        for (const other of [...(rivals.get(first) ?? [])].filter((one) => costs.has(one)).sort(byDegree)) {
          if (group.every((member) => rivals.get(member)?.has(other))) group.push(other);
        }
        run.work += 50 * degreeOf(first);
        if (group.length === 1) break;
        const [cost, any] = [this.splitOff(group), solver.addVariables()];
        solver.addClause([-any, ...group]);
        this.charge(any, cost);
        this.pay(cost * BigInt(group.length - 1));
        yield;
      }
    }
  }
}
