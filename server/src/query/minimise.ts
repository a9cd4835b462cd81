// Shrinks a conflict until it is minimal, by trying to do without each group. A refutation drops all the groups that
// it did not use, and a solution is rotated (Belov, Lynce and Marques-Silva, "Towards efficient MUS extraction").
// Most tests are easy, and one solver with a guard for each group answers them. A hard one gets a search of its own.
import { IncrementalSolver } from "../exact/sat/incremental";
import { type Formula, originOf } from "../formula/formula";
import type { Search } from "../portfolio/run";
import type { Solver } from "../portfolio/solver";
import { Decision } from "./decision";
import { restrict, withDenied } from "./groups";
import type { Inquiry } from "./inquiry";
import { DEFINITION } from "./rewriter";
import { Rotation } from "./rotation";
import { trim } from "./trim";

const [DROPPED, OPEN, NEEDED] = [0, 1, 2];

/** What one test may take. With less, small problems take every path. */
const LIMITS = {
  /** Conflicts under guards. Each test that needs more halves the number, down to a tenth, and any other restores it. */
  conflicts: 2000,
  /** Work in a search of its own. A test that needs more is put off until the set is smaller, and raises the limit. */
  work: 1e8,
};
/** Proofs are trimmed for as long as each leaves no more than this part of the set. */
const WORTH_TRIMMING = 0.9;

/** `members` must be a conflict, in rising order, which it took about `work` to refute. `solver` is as for `Decision`. */
export function* minimise(
  formula: Formula,
  members: readonly number[],
  solver: Solver,
  inquiry: Inquiry,
  work: number,
  limits = LIMITS,
): Search {
  const states = new Uint8Array(formula.origins?.reduce((most, group) => Math.max(most, group + 1), 0) ?? 0);
  for (const group of members) states[group] = OPEN;
  const binds = (group: number): boolean => states[group] !== DROPPED;
  let tester: Tester | undefined;
  /** The open groups. The last is tried next. */
  let queue = [...members];
  let [conflicts, patience] = [limits.conflicts, limits.work + work];
  /** While refutations may yet drop many groups at once, the candidate is not denied, which would keep them from it. */
  let trims = true;

  function* hardTest(own: Tester, candidate: number): Search<Outcome> {
    const kept = restrict(own.formula, binds, false);
    trims &&= !kept.linear;
    const decision = new Decision(withDenied(kept, candidate), solver, inquiry);
    yield* decision.count();
    yield* decision.pursue(trims ? limits.work : patience);
    decision.end();
    if (decision.values) return { values: decision.values };
    if (trims) {
      const core = yield* trim(kept, inquiry.newRun(), 2 * patience);
      trims = core !== undefined && core.length <= WORTH_TRIMMING * members.length;
      if (core) return { core };
    } else if (decision.isOpen) {
      patience *= 1.5;
    }
    if (decision.isOpen) return {};
    // A refutation that rests on the denial shows only that the others imply the candidate.
    return { core: decision.core && !decision.core.includes(candidate) ? decision.core : queue };
  }

  while ((queue = queue.filter((group) => states[group] === OPEN)).length > 0) {
    if (!tester || 2 * members.length < tester.size) {
      tester = new Tester(restrict(tester?.formula ?? formula, binds), states, inquiry);
      yield* tester.load();
    }
    const candidate = queue.pop() as number;
    const easy = yield* tester.test(queue, conflicts, trims ? undefined : candidate);
    conflicts = easy ? limits.conflicts : Math.ceil(Math.max(conflicts / 2, limits.conflicts / 10));
    const { core, values }: Outcome = easy ?? (yield* hardTest(tester, candidate));
    if (values) yield* tester.rotate(values);
    if (core) {
      const used = new Set(core);
      for (const group of members) if (states[group] === OPEN && !used.has(group)) tester.decide(group, DROPPED);
      members = members.filter(binds);
      inquiry.conflict = { members, minimal: false };
    }
    if (states[candidate] === OPEN) queue.unshift(candidate);
    yield;
  }
  inquiry.conflict = { members, minimal: true };
}

/** Of a test. With neither field, it has shown nothing. */
interface Outcome {
  /** Groups that conflict beside the needed ones. */
  readonly core?: readonly number[];
  /** They break the candidate and no other group. */
  readonly values?: Uint8Array;
}

/** A solver in which each open group binds only while its guard is assumed. */
class Tester {
  private readonly incremental: IncrementalSolver;
  private readonly rotation: Rotation;
  private readonly guards = new Map<number, number>();
  /** The groups of the guards, in the order of those. */
  private readonly guarded: number[] = [];
  /** For each open group that is one clause, that clause. */
  private readonly clauses = new Map<number, number>();
  /** How many groups it was loaded with. */
  readonly size: number;

  constructor(
    readonly formula: Formula,
    private readonly states: Uint8Array,
    inquiry: Inquiry,
  ) {
    this.incremental = new IncrementalSolver(formula, inquiry.newRun());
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
        if ((formula.linear?.degrees[c] ?? 1) === 1) this.clauses.set(group, c);
      } else {
        this.clauses.delete(group);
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

  /** Whether these open groups hold beside the needed ones, and with one `denied`. Absent if that takes more conflicts. */
  *test(groups: readonly number[], conflicts: number, denied = DEFINITION): Search<Outcome | undefined> {
    const { formula, incremental, guards } = this;
    const { solver } = incremental;
    const c = this.clauses.get(denied) ?? -1;
    const denial =
      c < 0 ? [] : Array.from(formula.literals.subarray(formula.offsets[c], formula.offsets[c + 1]), (l) => -l);
    solver.assume([...groups.map((group) => guards.get(group) as number), ...denial]);
    const answer = yield* incremental.solve(conflicts);
    if (answer === "satisfiable") return { values: solver.model(formula.variables) };
    if (answer === "paused") return undefined;
    if (solver.core.some((literal) => literal <= formula.variables)) return { core: groups };
    return { core: solver.core.map((guard) => this.guarded[guard - formula.variables - 1]) };
  }

  /** Takes as needed each group that these values, or some near them, break alone. */
  rotate(values: Uint8Array): Search {
    return this.rotation.walk(values, (group) => {
      if (this.states[group] !== OPEN) return false;
      this.decide(group, NEEDED);
      return true;
    });
  }
}
