// What the linear relaxation is good for besides its bound: it fixes variables, and it says which are worth freeing.
import { times } from "../../base/lists";
import { type Formula, holds } from "../../formula/formula";
import { type Run, type Search, SLICE } from "../../portfolio/run";
import type { LpRelaxation } from "./bound";
import { freeEntries, isTrusted, linkTo, MAX_INT, ROUND_WORK, solveMip } from "./mip";
import { costAtLeast, programOf, withLiterals } from "./program";

const FIRST_FREED = 300;
/** What one neighbourhood may take at first, and how much more each next one may. */
const [FIRST_WORK, GROWTH] = [4e7, 1.1];

/** Reduced-cost fixing: the literals that every solution below the cutoff has. */
export function fixedByCost(formula: Formula, { objective, reduced }: LpRelaxation, cutoff: bigint): number[] {
  const units: number[] = [];
  for (let v = 1; v <= formula.variables; v++) {
    const rise = reduced[v - 1];
    if (rise !== 0 && costAtLeast(formula, objective + Math.abs(rise)) >= cutoff) units.push(rise > 0 ? -v : v);
  }
  return units;
}

/** Those of them that the best solution has too. Branch and cut needs that to stay one of its own, to prune by. */
export function fixedAroundBest(formula: Formula, run: Run, relaxation: LpRelaxation): number[] {
  const best = run.solution?.values();
  const literals = run.cutoff === undefined ? [] : fixedByCost(formula, relaxation, run.cutoff);
  return literals.filter((literal) => !best || holds(literal, best));
}

/**
 * Solves one part of the problem after another by branch and cut. Free are the variables that the relaxation leaves
 * fractional or sets unlike the best solution (Danna, Rothberg and Le Pape, "Exploring Relaxation Induced Neighborhoods
 * to Improve MIP Solutions"), and those of least reduced cost. Without a solution, that is a rounding. The parts grow
 * while they get solved, and one with all the variables that cost does not fix is the whole problem.
 */
export function* searchNearRelaxation(formula: Formula, run: Run, relaxation: LpRelaxation): Search {
  const { random } = run;
  const { values, reduced } = relaxation;
  const program = programOf(formula);
  let freed = FIRST_FREED;
  for (let allowed = FIRST_WORK; run.flipsLeft > 0; allowed *= GROWTH) {
    const best = run.solution?.values();
    const fixed = [...formula.fixed, ...fixedAroundBest(formula, run, relaxation)];
    const isFixed = new Set(fixed.map(Math.abs));
    const open = times(formula.variables, (column) => column + 1).filter((v) => !isFixed.has(v));
    const ranked = open.map((v) => {
      const held = best?.[v] ?? Math.round(values[v - 1]);
      const noise = random.fraction();
      const key = Math.abs(values[v - 1] - held) < 1e-6 ? (Math.abs(reduced[v - 1]) + 1e-6) * (0.2 + noise) : -noise;
      return { literal: held === 1 ? v : -v, key };
    });
    const kept = ranked.sort((a, b) => a.key - b.key).slice(Math.ceil(freed));
    const part = withLiterals(program, [...fixed, ...kept.map(({ literal }) => literal)]);

    const link = linkTo(run, formula, part, kept.length === 0 && isTrusted(part));
    const end = run.work + allowed + 10 * ROUND_WORK * freeEntries(part);
    const outcome = solveMip(
      part,
      { seed: random.below(MAX_INT), nodes: run.flipsLeft, isMember: true },
      { ...link, progress: (state) => link.progress(state) && run.work < end },
    );
    run.work += 100 * formula.literals.length + 500 * formula.variables + 10 * SLICE;
    if (outcome === "failed" || (outcome === "solved" && kept.length === 0)) return;
    freed = Math.min(open.length, freed) * (outcome === "solved" ? 1.6 : 0.7);
    yield;
  }
}
