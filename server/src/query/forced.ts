// What holds in every solution: the backbone (Janota, Lynce and Marques-Silva, "Algorithms for Computing Backbones of
// Propositional Formulae"). Each solution rules out the candidates that it denies, and is steered to deny many.
import { holds, slotOf } from "../formula/formula";
import type { Search } from "../portfolio/run";
import type { Forced, ForcedQuestion, Setting } from "../protocol/questions";
import type { Choices, SolutionSpace } from "./space";

/** What is known so far. The lists only grow. */
export interface ForcedSoFar extends Forced {
  status: Forced["status"];
  readonly always: Setting[];
  readonly never: Setting[];
  complete: boolean;
}

interface Candidate {
  readonly literal: number;
  readonly list: Setting[];
  readonly setting: Setting;
}

/** So many candidates are decided first, in the search for the next solution. */
const PREFERRED = 2000;
/** A candidate that takes more conflicts waits for the others, and with each round of them the number grows. */
const FIRST_PATIENCE = 1000;
/** After so many solutions, and ever more seldom, their neighbours are tried: this far, with this work a literal. */
const NEIGHBOURS = { after: 4, flips: 40, work: 30 };

export function* findForced(
  space: SolutionSpace,
  { pins, atMost, known }: ForcedQuestion,
  found: ForcedSoFar,
  choices = space.choices,
): Search {
  const { solver } = space;
  const { problem } = space.statement;
  const guard = atMost === undefined ? space.newGuard() : space.costAtMost(BigInt(atMost));
  const assumptions = [guard.literal, ...space.assumptionsFor(pins)];
  // Flips know only the formula's own constraints and variables.
  const flips =
    !choices.valueCounts && atMost === undefined && (problem.kind === "clauses" || problem.top === undefined);
  let candidates: Candidate[] = [];
  /** Returns, by slot, whether that literal is known to hold. */
  function takeImplied(): Uint8Array {
    const implied = new Uint8Array(2 * solver.variables + 2);
    for (const literal of [...(solver.implied(assumptions) ?? []), ...solver.units()]) implied[slotOf(literal)] = 1;
    for (const { literal, list, setting } of candidates) if (implied[slotOf(literal)]) list.push(setting);
    candidates = candidates.filter(({ literal }) => !implied[slotOf(literal)]);
    return implied;
  }
  try {
    const given = known && (yield* space.solve([...assumptions, ...space.atomsOf(known, space.entries)]));
    const first = given ?? (yield* space.solve(assumptions));
    found.status = first ? "satisfiable" : "unsatisfiable";
    if (first) candidates = candidatesIn(first, choices, found);
    let implied = takeImplied();
    let patience = FIRST_PATIENCE;
    for (let model = first, solutions = 1, due = NEIGHBOURS.after; model && candidates.length > 0;) {
      yield;
      const { literal } = candidates[candidates.length - 1];
      const phases = new Uint8Array(solver.variables + 1);
      phases.set(model);
      for (const other of candidates) phases[Math.abs(other.literal)] = Number(other.literal < 0);
      solver.setPhases(phases);
      solver.prefer(candidates.slice(-PREFERRED).map((other) => other.literal));
      const answer = yield* space.attempt([...assumptions, -literal], Math.round(patience));
      if (answer === "paused") {
        candidates.unshift(...candidates.splice(-1));
        patience *= 1 + 1 / candidates.length;
      } else if (answer === "satisfiable") {
        const other = (model = solver.model());
        candidates = candidates.filter((candidate) => holds(candidate.literal, other));
        if (!flips || ++solutions < due) continue;
        candidates = withoutNeighbours(space, model, candidates, implied);
        due *= 4;
      } else {
        solver.addClause([-guard.literal, literal]);
        implied = takeImplied();
      }
    }
    found.complete = choices.isWhole || !first;
  } finally {
    guard.lift();
  }
}

/**
 * The candidates that no solution a few flips from this one denies. Of a large group of alternatives each needs a
 * solution of its own, and a search for one goes over the whole formula.
 */
function withoutNeighbours(
  { slacks, statement }: SolutionSpace,
  solution: Uint8Array,
  candidates: readonly Candidate[],
  implied: Uint8Array,
): Candidate[] {
  const last = slacks.work + NEIGHBOURS.work * statement.problem.literals.length;
  slacks.load(solution.slice());
  const held = solution.map((_, v) => implied[2 * v] | implied[2 * v + 1]);
  const varies = new Uint8Array(solution.length);
  for (const { literal } of candidates) {
    if (slacks.work > last) break;
    if (varies[Math.abs(literal)]) continue;
    for (const flipped of slacks.neighbour(-literal, held, NEIGHBOURS.flips) ?? []) varies[Math.abs(flipped)] = 1;
  }
  return candidates.filter(({ literal }) => !varies[Math.abs(literal)]);
}

/** What is true in this solution: each entry's value, and that it has none of its other values, if those are a list. */
function candidatesIn(solution: Uint8Array, choices: Choices, { always, never }: ForcedSoFar): Candidate[] {
  const candidates: Candidate[] = [];
  const values = choices.decode(solution);
  for (const entry of choices.entries) {
    const count = choices.valueCounts?.[entry];
    if (count === 0)
      candidates.push({ literal: choices.atom(entry, values[entry]), list: always, setting: [entry, values[entry]] });
    for (let value = count === undefined ? 1 : 0; value < (count ?? 2); value++) {
      const atom = choices.atom(entry, value);
      const has = values[entry] === value;
      candidates.push({ literal: has ? atom : -atom, list: has ? always : never, setting: [entry, value] });
    }
  }
  return candidates;
}
