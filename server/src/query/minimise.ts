// Shrinks a conflict until it is minimal, by trying to do without each demand. A refutation drops all the demands that
// it did not use, and a solution is rotated (Belov, Lynce and Marques-Silva, "Towards efficient MUS extraction").
import { Random } from "../base/random";
import { Session } from "../exact/sat/incremental";
import { type Formula, originOf } from "../formula/formula";
import { Run } from "../portfolio/run";
import { refuteByCounting } from "./counting";
import { restrict } from "./groups";
import type { Inquiry, Steps } from "./inquiry";
import { DEFINITION } from "./rewriter";
import { Rotation } from "./rotation";

const [DROPPED, OPEN, NEEDED] = [0, 1, 2];
/** A test that takes more conflicts is put off until the set is smaller, and each such test raises the allowance. */
const FIRST_ALLOWANCE = 1000;

/** `members` must be a conflict, in rising order. */
export function* minimise(formula: Formula, members: readonly number[], inquiry: Inquiry): Steps {
  const states = new Uint8Array(formula.origins?.reduce((most, demand) => Math.max(most, demand + 1), 0) ?? 0);
  for (const demand of members) states[demand] = OPEN;
  const binds = (demand: number): boolean => states[demand] !== DROPPED;
  let tester: Tester | undefined;
  /** The open demands. The last is tried next. */
  let queue = [...members];
  let allowance = FIRST_ALLOWANCE;

  while ((queue = queue.filter((demand) => states[demand] === OPEN)).length > 0) {
    if (!tester || 2 * members.length < tester.size) {
      tester = new Tester(restrict(tester?.formula ?? formula, binds), states);
      yield* tester.load();
    }
    const candidate = queue.pop() as number;
    const core = yield* tester.without(candidate, queue, allowance);
    if (core) {
      const used = new Set(core);
      for (const demand of members) if (states[demand] === OPEN && !used.has(demand)) tester.decide(demand, DROPPED);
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

/** A solver in which each open demand binds only while its guard is assumed. */
class Tester {
  private readonly session: Session;
  private readonly rotation: Rotation;
  private readonly guards = new Map<number, number>();
  /** The demands of the guards, in the order of those. */
  private readonly guarded: number[] = [];
  /** How many demands it was loaded with. */
  readonly size: number;
  /** Whether counting refutes the set. If not, it refutes no part of it. */
  private counts: boolean | undefined;

  constructor(
    readonly formula: Formula,
    private readonly states: Uint8Array,
  ) {
    this.session = new Session(formula, new Run({ random: new Random(1) }));
    this.rotation = new Rotation(formula, (demand) => states[demand] !== DROPPED);
    this.size = states.reduce((count, state) => count + Math.sign(state), 0);
  }

  *load(): Steps {
    const { formula, session, guards } = this;
    for (let c = 0; c < formula.count; c++) {
      const demand = originOf(formula, c);
      if (demand !== DEFINITION && this.states[demand] === OPEN && !guards.has(demand)) {
        guards.set(demand, session.solver.addVariables());
        this.guarded.push(demand);
      }
      session.add(c, guards.get(demand));
      if ((c & 0xfff) === 0xfff) yield;
    }
  }

  decide(demand: number, state: number): void {
    this.states[demand] = state;
    const guard = this.guards.get(demand);
    if (guard) this.session.solver.addClause([state === NEEDED ? guard : -guard]);
  }

  /** Some of `others` that conflict beside the needed demands. Without any, the candidate is needed or still open. */
  *without(candidate: number, others: readonly number[], allowance: number): Steps<number[] | undefined> {
    const { formula, session, states, guards } = this;
    const { solver } = session;
    solver.assume(others.map((demand) => guards.get(demand) as number));
    const answer = yield* session.solve(Math.round(allowance));
    if (answer === "unsatisfiable") return solver.core.map((guard) => this.guarded[guard - formula.variables - 1]);
    if (answer === "paused") return yield* this.count(candidate);
    yield* this.rotation.walk(solver.model(formula.variables), (demand) => {
      if (states[demand] !== OPEN) return false;
      this.decide(demand, NEEDED);
      return true;
    });
    return undefined;
  }

  private *count(candidate: number): Steps<number[] | undefined> {
    const { formula, states } = this;
    const less = (left?: number): Formula =>
      restrict(formula, (demand) => demand !== left && states[demand] !== DROPPED);
    this.counts ??= formula.linear !== undefined && (yield* refuteByCounting(less())) !== undefined;
    return this.counts ? yield* refuteByCounting(less(candidate)) : undefined;
  }
}
