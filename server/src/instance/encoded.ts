// Any general solver on an encoding, as a part of a run on the instance.
import { improve } from "../exact/optimise/improve";
import { convertProblem, withoutCosts } from "../formats/convert/convert";
import type { Formula } from "../formula/formula";
import { normalise } from "../formula/normalise";
import { exactAt } from "../model/integers";
import type { Assignment, BooleanProblem } from "../model/problem";
import { innerRun } from "../portfolio/inner-run";
import type { Candidate, Run, Search } from "../portfolio/run";
import { formulaFor, searchFormula, type Solver } from "../portfolio/solver";
import { encodeSolution, type Encoding, type SearchJob } from "./formulation";

/** A warm start may take this much work for each literal, and the search then goes on for several times as long. */
const WARM_START_WORK = 200;
const SEARCH_PER_WARM_START = 5;

/** A solver that cannot read the encoding gets it restated as clauses; one that knows no costs, without them. */
export function* searchEncoded(encoding: Encoding, { general, parameters }: SearchJob, run: Run): Search {
  const solver = general as Solver;
  const format = ["opb", "wcnf"].find((name) => solver.accepts.includes(name));
  const { problem, offset } =
    format === "opb"
      ? { problem: encoding.problem, offset: 0n }
      : format === "wcnf"
        ? convertProblem(encoding.problem, "wcnf")
        : convertProblem(withoutCosts(encoding.problem), "cnf");
  const restated = problem !== encoding.problem;
  const start = (inner: Run): Search => {
    const search = searchFormula(solver, formulaFor(solver, problem), inner, parameters);
    return restated ? search : withWarmStarts(search, encoding, run, inner);
  };
  const { goal } = run;
  yield* innerRun(run, { target: goal === undefined || !format ? undefined : goal - offset }, start, {
    improved({ violated, cost, values }) {
      const bits = values();
      const assessed = encoding.assess?.(bits) ?? { cost: restated ? objectiveOf(encoding.problem, bits) : cost };
      const decoded = encoding.decode(bits);
      run.offer({ violated, ...assessed, values: () => decoded });
    },
    originOf: restated ? undefined : encoding.originOf,
    bounded: format ? (bound) => run.proveBound(bound + offset) : undefined,
    refuted: () => run.proveUnsatisfiable(),
  });
}

export function objectiveOf(problem: BooleanProblem, bits: Assignment): bigint {
  if (problem.kind === "clauses" || !problem.objective) return 0n;
  const { literals, coefficients } = problem.objective;
  const holds = (literal: number): boolean => bits[Math.abs(literal)] === Number(literal > 0);
  return literals.reduce((sum, literal, i) => (holds(literal) ? sum + exactAt(coefficients, i) : sum), 0n);
}

/** Hands to the search whatever better solution `run` gets from elsewhere. Clause learning fills in the auxiliaries. */
function* withWarmStarts(search: Search, encoding: Encoding, run: Run, inner: Run): Search {
  let formula: Formula | undefined;
  let taken: Candidate | undefined;
  let due = 0;
  try {
    do {
      const { solution } = run;
      const isNews = solution && solution !== taken && solution.cost < (inner.cutoff ?? solution.cost + 1n);
      if (isNews && inner.work >= due) {
        const began = inner.work;
        taken = solution;
        yield* complete((formula ??= normalise(encoding.problem)), encoding, solution, inner);
        due = inner.work + SEARCH_PER_WARM_START * (inner.work - began);
      }
      yield;
    } while (!search.next().done);
  } finally {
    search.return();
  }
}

function* complete(formula: Formula, encoding: Encoding, { cost, values }: Candidate, run: Run): Search {
  const clauses = encodeSolution(encoding, values());
  function* start(inner: Run): Search {
    const search = improve(formula, inner, clauses);
    while (inner.work < WARM_START_WORK * (1000 + formula.literals.length) && !search.next().done) yield;
  }
  yield* innerRun(run, { target: cost }, start, { improved: (found) => run.offer(found) });
}
