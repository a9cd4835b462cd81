// What the linear relaxation is good for besides its bound: it fixes variables, and it says which are worth freeing.
import { type Formula, slotOf } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import type { LpRelaxation } from "./bound";
import { linkTo, MAX_INT, solveMip } from "./mip";
import { costAtLeast, programOf } from "./program";

const FIRST_FREED = 300;
/** What one neighbourhood may take at first, and how much more each next one may. */
const [FIRST_WORK, GROWTH] = [4e7, 1.1];

/** Reduced-cost fixing: the literals that every solution below the cutoff has, in the pool's form. */
export function fixedByCost(formula: Formula, { objective, reduced }: LpRelaxation, cutoff: bigint): number[] {
  const units: number[] = [];
  for (let v = 1; v <= formula.variables; v++) {
    const rise = reduced[v - 1];
    if (rise !== 0 && costAtLeast(formula, objective + Math.abs(rise)) >= cutoff)
      units.push(1, slotOf(rise > 0 ? -v : v), 0);
  }
  return units;
}

/**
 * Solves one part of the problem after another by branch and cut. Free are the variables that the relaxation leaves
 * fractional or sets unlike the best solution (Danna, Rothberg and Le Pape, "Exploring Relaxation Induced Neighborhoods
 * to Improve MIP Solutions"), and those of least reduced cost. Without a solution, that is a rounding.
 */
export function* searchNearRelaxation(formula: Formula, run: Run, { values, reduced }: LpRelaxation): Search {
  const { random } = run;
  const program = programOf(formula);
  let freed = FIRST_FREED;
  for (let allowed = FIRST_WORK; run.flipsLeft > 0; allowed *= GROWTH) {
    const best = run.solution?.values().slice();
    const held = (column: number): number => best?.[column + 1] ?? Math.round(values[column]);
    const columns = Array.from({ length: formula.variables }, (_, column) => {
      const agrees = Math.abs(values[column] - held(column)) < 1e-6;
      const noise = random.fraction();
      return { column, key: agrees ? (Math.abs(reduced[column]) + 1e-6) * (0.2 + noise) : -noise };
    }).sort((a, b) => a.key - b.key);
    const [colLower, colUpper] = [Float64Array.from(program.colLower), Float64Array.from(program.colUpper)];
    for (const { column } of columns.slice(Math.ceil(freed))) colLower[column] = colUpper[column] = held(column);

    const link = linkTo(run, formula, program, false);
    const end = run.work + allowed;
    const part = Math.min(1, 0.1 + freed / formula.variables);
    const outcome = solveMip(
      { ...program, colLower, colUpper },
      { seed: random.below(MAX_INT), nodes: run.flipsLeft },
      {
        ...link,
        progress: (state) => link.progress({ ...state, work: state.work * part }) && run.work < end,
      },
    );
    run.work += 300 * formula.literals.length;
    if (outcome === "failed" || (outcome === "solved" && freed >= formula.variables)) return;
    freed = Math.min(formula.variables, freed * (outcome === "solved" ? 1.6 : 0.7));
    yield;
  }
}
