// Shrinks a conflict until it is minimal, by trying to do without each group. A refutation drops all the groups that
// it did not use, and a solution is rotated (Belov, Lynce and Marques-Silva, "Towards efficient MUS extraction").
import { IncrementalSolver } from "../exact/sat/incremental";
import { type Formula, originOf } from "../formula/formula";
import type { Run, Search } from "../portfolio/run";
import { refuteByCounting } from "./counting";
import { restrict } from "./groups";
import type { Inquiry } from "./inquiry";
import { DEFINITION } from "./rewriter";
import { Rotation } from "./rotation";

const [DROPPED, OPEN, NEEDED] = [0, 1, 2];
/** A test that takes more conflicts is put off until the set is smaller, and each such test raises the allowance. */
const FIRST_ALLOWANCE = 1000;

/** `members` must be a conflict, in rising order. */
export function* minimise(formula: Formula, members: readonly number[], inquiry: Inquiry): Search {
  const states = new Uint8Array(formula.origins?.reduce((most, group) => Math.max(most, group + 1), 0) ?? 0);
  for (const group of members) states[group] = OPEN;
  const binds = (group: number): boolean => states[group] !== DROPPED;
  let tester: Tester | undefined;
  /** The open groups. The last is tried next. */
  let queue = [...members];
  let allowance = FIRST_ALLOWANCE;

  while ((queue = queue.filter((group) => states[group] === OPEN)).length > 0) {
    if (!tester || 2 * members.length < tester.size) {
      tester = new Tester(restrict(tester?.formula ?? formula, binds), states, inquiry.newRun());
      yield* tester.load();
    }
    const candidate = queue.pop() as number;
    const core = yield* tester.without(candidate, queue, allowance);
    if (core) {
      const used = new Set(core);
      for (const group of members) if (states[group] === OPEN && !used.has(group)) tester.decide(group, DROPPED);
      members = members.filter(binds);
      inquiry.conflict = { members, minimal: false };
    } else if (states[candidate] === OPEN) {
      queue.unshift(candidate);
      allowance *= 1.5;
    }
    yield;
  }
  inquiry.conflict = { members, minimal: true };
}

/** A solver in which each open group binds only while its guard is assumed. */
class Tester {
  private readonly incremental: IncrementalSolver;
  private readonly rotation: Rotation;
  private readonly guards = new Map<number, number>();
  /** The groups of the guards, in the order of those. */
  private readonly guarded: number[] = [];
  /** How many groups it was loaded with. */
  readonly size: number;
  /** Whether counting refutes the set. If not, it refutes no part of it. */
  private counts: boolean | undefined;

  constructor(
    readonly formula: Formula,
    private readonly states: Uint8Array,
    private readonly run: Run,
  ) {
    this.incremental = new IncrementalSolver(formula, run);
    this.rotation = new Rotation(formula, (group) => states[group] !== DROPPED);
    this.size = states.reduce((count, state) => count + Math.sign(state), 0);
  }

  *load(): Search {
    const { formula, incremental, guards } = this;
    for (let c = 0; c < formula.count; c++) {
      const group = originOf(formula, c);
      if (group !== DEFINITION && this.states[group] === OPEN && !guards.has(group)) {
        guards.set(group, incremental.solver.addVariables());
        this.guarded.push(group);
      }
      incremental.add(c, guards.get(group));
      if ((c & 0xfff) === 0xfff) yield;
    }
  }

  decide(group: number, state: number): void {
    this.states[group] = state;
    const guard = this.guards.get(group);
    if (guard) this.incremental.solver.addClause([state === NEEDED ? guard : -guard]);
  }

  /** Some of `others` that conflict beside the needed groups. Without any, the candidate is needed or still open. */
  *without(candidate: number, others: readonly number[], allowance: number): Search<number[] | undefined> {
    const { formula, incremental, states, guards } = this;
    const { solver } = incremental;
    solver.assume(others.map((group) => guards.get(group) as number));
    const answer = yield* incremental.solve(Math.round(allowance));
    if (answer === "unsatisfiable") return solver.core.map((guard) => this.guarded[guard - formula.variables - 1]);
    if (answer === "paused") return yield* this.count(candidate);
    yield* this.rotation.walk(solver.model(formula.variables), (group) => {
      if (states[group] !== OPEN) return false;
      this.decide(group, NEEDED);
      return true;
    });
    return undefined;
  }

  private *count(candidate: number): Search<number[] | undefined> {
    const { formula, states } = this;
    const less = (left?: number): Formula => restrict(formula, (group) => group !== left && states[group] !== DROPPED);
    this.counts ??= formula.linear !== undefined && (yield* refuteByCounting(less(), this.run)) !== undefined;
    return this.counts ? yield* refuteByCounting(less(candidate), this.run) : undefined;
  }
}
