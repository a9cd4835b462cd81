// What holds in every solution: the backbone (Janota, Lynce and Marques-Silva, "Algorithms for Computing Backbones of
// Propositional Formulae"). Each solution rules out the candidates that it denies, and is steered to deny many.
import { holds } from "../formula/formula";
import type { Search } from "../portfolio/run";
import type { Forced, ForcedQuestion, Setting } from "../protocol/questions";
import type { SolutionSpace } from "./space";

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

export function* findForced(space: SolutionSpace, { pins, atMost }: ForcedQuestion, found: ForcedSoFar): Search {
  const { solver, statement } = space;
  const guard = atMost === undefined ? space.newGuard() : space.costAtMost(BigInt(atMost));
  const assumptions = [guard.literal, ...space.assumptionsFor(pins)];
  const listed = space.entries.flatMap((entry) => candidatesOf(space, found, entry));
  let candidates = listed;
  function takeImplied(): void {
    const implied = new Set([...(solver.implied(assumptions) ?? []), ...solver.units()]);
    for (const { literal, list, setting } of candidates) if (implied.has(literal)) list.push(setting);
    candidates = candidates.filter(({ literal }) => !implied.has(literal));
  }
  try {
    const first = yield* space.solve(assumptions);
    found.status = first ? "satisfiable" : "unsatisfiable";
    const values = first && statement.decode(first);
    candidates = first ? listed.filter(({ literal }) => holds(literal, first)) : [];
    for (const entry of values ? space.entries.filter((own) => statement.valueCounts?.[own] === 0) : []) {
      candidates.push(...candidatesOf(space, found, entry, values?.[entry]));
    }
    takeImplied();
    for (let model = first; model && candidates.length > 0;) {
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
      } else {
        solver.addClause([-guard.literal, literal]);
        takeImplied();
      }
    }
    found.complete = true;
  } finally {
    guard.lift();
  }
}

/** For an entry whose values are no list, only `value` is one. */
function candidatesOf(
  space: SolutionSpace,
  { always, never }: ForcedSoFar,
  entry: number,
  value?: number,
): Candidate[] {
  const count = space.statement.valueCounts?.[entry];
  const values = value !== undefined ? [value] : count === undefined ? [1] : [...Array(count).keys()];
  return values.flatMap((own) => {
    const [literal, setting] = [space.atom(entry, own), [entry, own] as const];
    return [
      { literal, list: always, setting },
      ...(value === undefined ? [{ literal: -literal, list: never, setting }] : []),
    ];
  });
}
