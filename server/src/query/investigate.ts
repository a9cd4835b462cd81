// Decides whether some groups can all be met. If not, it finds a minimal conflict and the cheapest corrections.
import type { Formula } from "../formula/formula";
import { type Assignment, constraintCount } from "../model/problem";
import type { Search } from "../portfolio/run";
import { formulaFor, searchFormula, type Solver } from "../portfolio/solver";
import type { Pin } from "../protocol/questions";
import { chainOf } from "./chain";
import { boundByCounting } from "./counting";
import { Decision } from "./decision";
import { elasticOf } from "./elastic";
import { type ConstraintGroups, formulaOf, groupsIn, hopelessGroup, restrict, withGroups } from "./groups";
import { type Correction, type Inquiry, MOST_CORRECTIONS, type Questions } from "./inquiry";
import { minimise } from "./minimise";
import { LATER_PATIENCE, PATIENCE, Pursuit } from "./pursuit";
import { DEFINITION } from "./rewriter";

export interface Subject extends ConstraintGroups {
  /** What must change, and at what cost, for values that meet the definitions to be a solution. */
  assess(values: Assignment): Correction;
  /** As in `Encoding`, for pins. */
  encodeValue(entry: number, value: number): number[][];
  /** For an entry of an instance whose values are a list. */
  valueCountOf?(entry: number): number | undefined;
  /** No group has this number or a higher one. */
  readonly groupCount: number;
}

/** The work that a search gets before HiGHS is loaded to help it. */
const HEAD_START = 2e7;
/** Good relaxations mostly come early, while a conflict shows nothing until it has been refuted. */
const CONFLICT_SHARE = 3;

/** `solver` must be complete, and need no parameters. */
export function* investigate(subject: Subject, solver: Solver, questions: Questions, inquiry: Inquiry): Search {
  const { pins = [] } = questions;
  let { variables } = subject.problem;
  const pinned = pins.map((pin) => clausesOf(subject, pin, () => ++variables));
  const groups = withGroups(subject, pinned, (inquiry.firstPin = subject.groupCount));
  const { among } = questions;
  const formula = among
    ? restrict(formulaOf(groups), (group) => among.has(group) || group >= inquiry.firstPin, false)
    : formulaOf(groups);
  const chain = formula.contradictory ? undefined : chainOf(formula);
  if (chain)
    inquiry.conflict = {
      members: [...new Set(chain.map(({ group }) => group))]
        .filter((group) => group !== DEFINITION)
        .sort((a, b) => a - b),
      minimal: false,
    };
  const decision = new Decision(formula, solver, inquiry);

  function* decide(work: number): Search {
    if (inquiry.conflict) return;
    yield* decision.pursue(work);
    if (decision.values) inquiry.solution = subject.assess(decision.values).values;
    else if (decision.refuted) inquiry.conflict = firstConflict(groups, formula);
  }
  function* explain(): Search {
    yield* decide(Infinity);
    decision.end();
    const { conflict } = inquiry;
    if (questions.conflict && conflict && !conflict.minimal)
      yield* minimise(formula, conflict.members, solver, inquiry, decision.work);
    const members = new Set(inquiry.conflict?.members);
    if (chain && pins.length > 0) inquiry.chain = chainOf(restrict(formula, (group) => members.has(group), false));
  }

  yield* decide(HEAD_START + 20 * formula.literals.length);
  if (inquiry.solution) return;
  if (!inquiry.conflict) yield* decision.count();
  if (decision.core) inquiry.conflict = { members: decision.core, minimal: false };
  if (!questions.relaxations || pins.length > 0 || questions.bySection) return yield* explain();
  const relaxations = relax(subject, solver, questions, inquiry);
  yield* inquiry.pursueAll({ conflict: explain(), relaxations }, { conflict: questions.conflict ? CONFLICT_SHARE : 1 });
}

function clausesOf(subject: Subject, { settings, denies }: Pin, newVariable: () => number): number[][] {
  const clauses = settings.flatMap(([entry, value]) => subject.encodeValue(entry, value));
  if (!denies) return clauses;
  // An encoding's variables may describe no value at all, so it is not enough that they do not describe this one.
  const [[entry, value] = []] = settings;
  const count = entry === undefined ? undefined : subject.valueCountOf?.(entry);
  const ways =
    entry === undefined || count === undefined
      ? clauses.map((clause) => clause.map((literal) => [-literal]))
      : [...Array(count).keys()].filter((other) => other !== value).map((other) => subject.encodeValue(entry, other));
  const definitions: number[][] = [];
  const choices = ways.map((way) => {
    if (way.length === 1 && way[0].length === 1) return way[0][0];
    const chosen = newVariable();
    for (const clause of way) definitions.push([-chosen, ...clause]);
    return chosen;
  });
  return [...definitions, choices];
}

function firstConflict(groups: ConstraintGroups, formula: Formula): Inquiry["conflict"] {
  if (!formula.contradictory) return { members: groupsIn(formula), minimal: false, untouched: true };
  return { members: [hopelessGroup(groups)].filter((group) => group !== DEFINITION), minimal: true };
}

function* relax(subject: Subject, solver: Solver, { persist }: Questions, inquiry: Inquiry): Search {
  const pursue = (formula: Formula, target: bigint): Pursuit => {
    const run = inquiry.newRun(target);
    const size = subject.problem.literals.length + formula.variables;
    return new Pursuit(inquiry, run, searchFormula(solver, formula, run, {}), size, subject.assess);
  };
  inquiry.leastCost = leastPrice(subject);
  const elastic = formulaFor(solver, elasticOf(subject, []));
  const first = pursue(elastic, inquiry.leastCost);
  yield* first.follow(HEAD_START, true);
  const counted = first.run.finished || inquiry.solution ? undefined : yield* boundByCounting(elastic, first.run);
  if (counted !== undefined) first.run.proveBound(counted);
  yield* first.follow(PATIENCE, true);
  const known: Correction[] = [];
  for (let last = first; last.best && !inquiry.solution && known.push(last.best) < MOST_CORRECTIONS;) {
    const { bound = 0n } = last.run;
    last = pursue(formulaFor(solver, elasticOf(subject, known)), bound > inquiry.leastCost ? bound : inquiry.leastCost);
    yield* last.follow(LATER_PATIENCE, false);
  }
  if (persist && inquiry.corrections[0]?.cost > inquiry.leastCost) yield* first.follow(Infinity, true);
}

function leastPrice({ problem, reliefOf }: ConstraintGroups): bigint {
  let least: bigint | undefined;
  for (let row = 0; row < constraintCount(problem) && least !== 1n; row++) {
    const relief = reliefOf(row);
    const price = relief === "move" ? 1n : relief?.price;
    if (price !== undefined && (least === undefined || price < least)) least = price;
  }
  return least ?? 0n;
}
