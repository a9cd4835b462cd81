// What holds in every solution: the backbone (Janota, Lynce and Marques-Silva, "Algorithms for Computing Backbones of
// Propositional Formulae"). Each solution rules out the candidates that it denies, and is steered to deny many.
import { holds, slotOf } from "../formula/formula";
import type { Search } from "../portfolio/run";
import type { Forced, ForcedQuestion, Setting } from "../protocol/questions";
import { Slacks } from "./slacks";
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
/** After so many solutions, and ever more seldom, their neighbours are tried: this far, with this work a literal. */
const NEIGHBOURS = { after: 4, flips: 40, work: 30 };

export function* findForced(
  space: SolutionSpace,
  { pins, atMost }: ForcedQuestion,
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
  let candidates = choices.entries.flatMap((entry) => candidatesOf(choices, found, entry));
  /** Returns, by slot, whether that literal is known to hold. */
  function takeImplied(): Uint8Array {
    const implied = new Uint8Array(2 * solver.variables + 2);
    for (const literal of [...(solver.implied(assumptions) ?? []), ...solver.units()]) implied[slotOf(literal)] = 1;
    for (const { literal, list, setting } of candidates) if (implied[slotOf(literal)]) list.push(setting);
    candidates = candidates.filter(({ literal }) => !implied[slotOf(literal)]);
    return implied;
  }
  try {
    const first = yield* space.solve(assumptions);
    found.status = first ? "satisfiable" : "unsatisfiable";
    const values = first && choices.decode(first);
    candidates = first ? candidates.filter(({ literal }) => holds(literal, first)) : [];
    for (const entry of values ? choices.entries.filter((own) => choices.valueCounts?.[own] === 0) : []) {
      candidates.push(...candidatesOf(choices, found, entry, values?.[entry]));
    }
    let implied = takeImplied();
    for (let model = first, solutions = 1, due = NEIGHBOURS.after; model && candidates.length > 0;) {
      yield;
      const { literal } = candidates[candidates.length - 1];
      const phases = new Uint8Array(solver.variables + 1);
      phases.set(model);
      for (const other of candidates) phases[Math.abs(other.literal)] = Number(other.literal < 0);
      solver.setPhases(phases);
      solver.prefer(candidates.slice(-PREFERRED).map((other) => other.literal));
      const other: Uint8Array | undefined = yield* space.solve([...assumptions, -literal]);
      if (other) {
        candidates = candidates.filter((candidate) => holds(candidate.literal, other));
        model = other;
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
  { formula }: SolutionSpace,
  solution: Uint8Array,
  candidates: readonly Candidate[],
  implied: Uint8Array,
): Candidate[] {
  const slacks = new Slacks(formula, (c) => c < formula.hardCount);
  slacks.load(solution);
  const held = solution.map((_, v) => implied[2 * v] | implied[2 * v + 1]);
  const varies = new Uint8Array(solution.length);
  for (const { literal } of candidates) {
    if (slacks.work > NEIGHBOURS.work * formula.literals.length) break;
    if (varies[Math.abs(literal)]) continue;
    for (const flipped of slacks.neighbour(-literal, held, NEIGHBOURS.flips) ?? []) varies[Math.abs(flipped)] = 1;
  }
  return candidates.filter(({ literal }) => !varies[Math.abs(literal)]);
}

/** For an entry whose values are no list, only `value` is one. */
function candidatesOf(choices: Choices, { always, never }: ForcedSoFar, entry: number, value?: number): Candidate[] {
  const count = choices.valueCounts?.[entry];
  const values = value !== undefined ? [value] : count === undefined ? [1] : [...Array(count).keys()];
  return values.flatMap((own) => {
    const [literal, setting] = [choices.atom(entry, own), [entry, own] as const];
    return [
      { literal, list: always, setting },
      ...(value === undefined ? [{ literal: -literal, list: never, setting }] : []),
    ];
  });
}
