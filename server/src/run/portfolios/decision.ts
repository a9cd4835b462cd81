// `auto` on clauses without costs. Clause learning has nearly all the work, unless it is plainly getting nowhere.
import { lazily } from "../../base/lists";
import { eliminateParities } from "../../exact/parity";
import { decide } from "../../exact/sat/decide";
import type { IncrementalSolver } from "../../exact/sat/incremental";
import { recoverCardinality } from "../../formula/cardinality";
import type { Formula } from "../../formula/formula";
import { simplify } from "../../formula/simplify";
import { probsat } from "../../local/classic/probsat/probsat";
import { searchDomains } from "../../local/domains/auto";
import { DomainEngine } from "../../local/domains/engine";
import { recoverNetwork } from "../../local/domains/recover";
import { wsatPb } from "../../local/pb/wsat-pb";
import { tassat } from "../../local/weighting/tassat";
import { innerRun } from "../../portfolio/inner-run";
import { ClausePool } from "../../portfolio/pool";
import { type Run, type Search, SLICE } from "../../portfolio/run";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import { searchWithDefaults, type Solver } from "../../portfolio/solver";
import { refuteByLp } from "../../query/counting";

/** Learnt clauses of more levels than this prune too little of a formula without structure to ever refute it. */
const HOPELESS_GLUE = 14;
/** What a search keeps of its share when it shows no promise. */
const [LEAST_LEARNING, LEAST_LOCAL] = [0.03, 0.015];
/** What a local search has on top of that, right after an improvement. */
const IMPROVING = 0.03;
/** A search that is unlikely to be needed waits for this many times the work of compiling it and setting it up. */
const PATIENCE = 20;

export function decideClauses(formula: Formula, run: Run): Search {
  const size = formula.literals.length;
  const structure = Math.min(1, 4 * mixOfLengths(formula));
  const simplified = lazily(() => simplify(formula));
  let learner: IncrementalSolver | undefined;
  function learningProspect(): number {
    const glue = learner?.solver.glue ?? HOPELESS_GLUE;
    return Math.min(1, LEAST_LEARNING + structure + 1 / (1 + 2 ** Math.round(glue - HOPELESS_GLUE)));
  }

  /** The less that can be hoped of clause learning, and the more lately it has improved, the more it gets. */
  function local(solver: Solver, share: number, delay: number): Subsolver {
    let inner: Run | undefined;
    let improvedAt = 0;
    function begin(own: Run): Search {
      inner = own;
      inner.start = run.start;
      return searchWithDefaults(solver, simplified(), inner);
    }
    function* start(): Search {
      yield* innerRun(run, {}, begin, {
        improved(best) {
          improvedAt = inner?.work ?? 0;
          run.offer(best);
        },
        refuted: () => run.proof ?? run.proveUnsatisfiable(),
        originOf: (constraint) => constraint,
      });
    }
    const prospect = (): number =>
      (LEAST_LOCAL + (1 - learningProspect()) ** 2 + (IMPROVING * improvedAt) / ((inner?.work ?? 0) + 1)) / 0.1;
    return { name: solver.id, share: 0.1 * share, everywhere: true, delay, prospect, start };
  }

  const later = (slices: number, perLiteral: number): number => PATIENCE * (slices * SLICE + perLiteral * size);
  /** The searches for structure run once, so with a second thread trying them early costs half as much. */
  const soon = run.turn.seat.threads > 1 ? 0.1 : 1;
  const unlogged = run.proof ? 0 : 1;
  if (!run.proof) run.pool ??= new ClausePool();
  return takeTurns(run, [
    local(probsat, 1 - 0.8 * structure, structure * later(30, 100)),
    {
      name: "cdcl",
      share: 1,
      everywhere: true,
      delay: (1 - structure) * later(0, 5),
      prospect: learningProspect,
      start: () => decide(formula, run, {}, (solver) => (learner = solver)),
    },
    local(tassat, 0.1 + 0.5 * structure, later(15, 80)),
    local(wsatPb, 0.02 + 0.2 * structure, later(50, 200)),
    {
      name: "parity",
      share: 0.1 * unlogged,
      once: true,
      delay: soon * later(2, 60),
      start: () => eliminateParities(formula, run),
    },
    { ...counting(simplified, run), share: 0.1 * unlogged, delay: soon * later(20, 200) },
    { name: "network", share: 1.5, everywhere: true, delay: later(10, 40), start: () => searchNetwork(formula, run) },
  ]);
}

/** The part of the clauses that are not of the commonest length above two. It is 0 for a random formula. */
function mixOfLengths({ count, offsets }: Formula): number {
  const counts = new Int32Array(64);
  for (let c = 0; c < count; c++) counts[Math.min(63, offsets[c + 1] - offsets[c])]++;
  return 1 - Math.max(...counts.subarray(3)) / count;
}

/** A counting argument is mostly found at once if there is one, so after a short try this keeps a tenth of its share. */
function counting(formula: () => Formula, run: Run): Omit<Subsolver, "share"> {
  let inner: Run | undefined;
  let tried = Infinity;
  function* count(own: Run): Search {
    inner = own;
    const { literals, variables, fixed, contradictory } = formula();
    const allowed = 10 * SLICE + 100 * literals.length;
    const budget = { work: allowed };
    const rows = contradictory ? undefined : recoverCardinality(formula(), budget);
    own.work += allowed - budget.work;
    tried = own.work + 50 * SLICE;
    const counted = rows?.linear?.degrees.reduce((sum, degree) => sum + (degree > 1 ? degree : 0), 0) ?? 0;
    if (!rows || counted < (variables - fixed.length) / 5) return;
    yield* takeTurns(own, [
      { name: "cutting-planes", share: 1, start: () => decide(rows, own, { cuttingPlanes: 1 }) },
      { ...refuteByLp(rows), delay: 10 * SLICE },
    ]);
  }
  function* start(): Search {
    yield* innerRun(run, {}, count, { improved: (best) => run.offer(best), refuted: () => run.proveUnsatisfiable() });
  }
  return { name: "cardinality", once: true, prospect: () => ((inner?.work ?? 0) < tried ? 1 : 0.1), start };
}

function* searchNetwork(formula: Formula, run: Run): Search {
  const network = recoverNetwork(formula);
  if (!network) return;
  yield* innerRun(run, { target: 0n }, (inner) => searchDomains(new DomainEngine(network.problem), inner), {
    improved({ violated, values }) {
      const bits = network.decode(values());
      run.offer({ violated, cost: formula.costs.offset, values: () => bits });
    },
  });
}
