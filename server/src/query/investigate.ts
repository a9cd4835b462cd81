// Decides whether some demands can all be met. If not, it finds a minimal conflict and the cheapest remedies.
import { Random } from "../base/random";
import type { Formula } from "../formula/formula";
import { simplify } from "../formula/simplify";
import { type Assignment, constraintCount } from "../model/problem";
import { Run } from "../portfolio/run";
import { formulaFor, searchFormula } from "../portfolio/solve";
import type { Solver } from "../portfolio/solver";
import { boundByCounting, refuteByCounting } from "./counting";
import { elasticOf } from "./elastic";
import { type Demands, demandsIn, formulaOf, hopelessDemand } from "./groups";
import { type Inquiry, MOST_REMEDIES, type Remedy, type Steps, together, type Wishes } from "./inquiry";
import { minimise } from "./minimise";
import { LATER_PATIENCE, PATIENCE, Pursuit } from "./pursuit";
import { DEFINITION } from "./rewriter";

export interface Subject extends Demands {
  /** What must change, and at what cost, for values that meet the definitions to be a solution. */
  assess(values: Assignment): Remedy;
}

/** The work that a search gets before HiGHS is loaded to help it. */
const HEAD_START = 2e7;

/** `solver` must be complete, and need no parameters. */
export function* investigate(subject: Subject, solver: Solver, wishes: Wishes, inquiry: Inquiry): Steps {
  const formula = formulaOf(subject);
  const run = new Run({ random: new Random(1) });
  const search = searchFormula(solver, simplify(formula), run, {});

  function* decide(work: number): Steps {
    while (!inquiry.conflict && !inquiry.solution && run.work < work) {
      const { done } = search.next();
      if (run.solution) inquiry.solution = subject.assess(run.solution.values().slice()).values;
      else if (run.unsatisfiable) inquiry.conflict = firstConflict(subject, formula);
      else if (done) return;
      yield;
    }
  }
  function* explain(): Steps {
    yield* decide(Infinity);
    const { conflict } = inquiry;
    if (wishes.conflict && conflict && !conflict.minimal) yield* minimise(formula, conflict.members, inquiry);
  }

  yield* decide(HEAD_START + 20 * formula.literals.length);
  if (inquiry.solution) return;
  const members = inquiry.conflict ? undefined : yield* refuteByCounting(formula);
  if (members) inquiry.conflict = { members, minimal: false };
  yield* wishes.relaxations ? together(explain(), relax(subject, solver, wishes, inquiry)) : explain();
}

function firstConflict(demands: Demands, formula: Formula): Inquiry["conflict"] {
  if (!formula.contradictory) return { members: demandsIn(formula), minimal: false };
  return { members: [hopelessDemand(demands)].filter((demand) => demand !== DEFINITION), minimal: true };
}

function* relax(subject: Subject, solver: Solver, { persist }: Wishes, inquiry: Inquiry): Steps {
  const pursue = (formula: Formula, target: bigint): Pursuit => {
    const run = new Run({ random: new Random(1), target });
    const size = subject.problem.literals.length + formula.variables;
    return new Pursuit(inquiry, run, searchFormula(solver, formula, run, {}), size, subject.assess);
  };
  inquiry.leastCost = leastPrice(subject);
  const elastic = formulaFor(solver, elasticOf(subject, []));
  const first = pursue(elastic, inquiry.leastCost);
  yield* first.follow(HEAD_START, true);
  const counted = first.run.finished || inquiry.solution ? undefined : yield* boundByCounting(elastic);
  if (counted !== undefined) first.run.proveBound(counted);
  yield* first.follow(PATIENCE, true);
  const known: Remedy[] = [];
  for (let last = first; last.best && !inquiry.solution && known.push(last.best) < MOST_REMEDIES;) {
    const { bound = 0n } = last.run;
    last = pursue(formulaFor(solver, elasticOf(subject, known)), bound > inquiry.leastCost ? bound : inquiry.leastCost);
    yield* last.follow(LATER_PATIENCE, false);
  }
  if (persist && inquiry.remedies[0]?.cost > inquiry.leastCost) yield* first.follow(Infinity, true);
}

function leastPrice({ problem, reliefOf }: Demands): bigint {
  let least: bigint | undefined;
  for (let row = 0; row < constraintCount(problem) && least !== 1n; row++) {
    const relief = reliefOf(row);
    const price = relief === "move" ? 1n : relief?.price;
    if (price !== undefined && (least === undefined || price < least)) least = price;
  }
  return least ?? 0n;
}
