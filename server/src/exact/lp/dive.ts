// Diving: round a few fractional variables, propagate, solve the relaxation again, and so on until it is whole. Clause
// learning finishes a dive that gets stuck, with the last relaxation for its phases.
import type { Model } from "highs";
import { costThreshold, type Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";
import { IncrementalSolver } from "../sat/incremental";
import type { LpRelaxation } from "./bound";
import { solveLp } from "./program";

const WHOLE = 1e-6;
/** The part of the fractional variables that one step rounds. */
const STRIDE = 0.1;
/** A dive is stuck when so many of its roundings have had to be taken back. */
const MOST_REVERSALS = 10;
const REPAIR_CONFLICTS = 1000;

/** `model` is at the optimum `root`. */
export function* dive(formula: Formula, run: Run, root: LpRelaxation, model: Model): Search {
  const { variables } = formula;
  const { random } = run;
  const incremental = new IncrementalSolver(formula, run);
  yield* incremental.load();
  const { solver } = incremental;
  const basis = model.getBasis();
  // In most models few variables have one of the two values, and giving a variable that one decides much.
  const rare = Number(2 * root.values.subarray(0, variables).filter((value) => value > 0.5).length < variables);

  /** The relaxation under these literals, unless that has no solution. */
  function* relaxUnder(path: readonly number[]): Search<Float64Array | undefined> {
    const implied = solver.implied(path);
    if (!implied) return undefined;
    const [lower, upper] = [new Float64Array(variables), new Float64Array(variables).fill(1)];
    for (const literal of [...solver.units(), ...implied].filter((one) => Math.abs(one) <= variables)) {
      if (literal > 0) lower[literal - 1] = 1;
      else upper[-literal - 1] = 0;
    }
    model.changeColsBounds({ kind: "range", from: 0, to: variables - 1 }, lower, upper);
    run.work += 40 * variables;
    return (yield* solveLp(model, run)) ? model.getSolution().colValue : undefined;
  }

  /** The roundings of the fractional variables, the most promising first. */
  function roundings(values: Float64Array, round: number): number[] {
    const best = round % 3 === 2 ? run.solution?.values() : undefined;
    const ranked: { literal: number; distance: number }[] = [];
    for (let v = 1; v <= variables; v++) {
      const value = values[v - 1];
      if (value < WHOLE || value > 1 - WHOLE) continue;
      const goal = best?.[v] ?? (round % 3 === 1 ? Math.round(value) : rare);
      const noise = round === 0 ? 0 : 0.2 * random.fraction();
      ranked.push({ literal: goal === 1 ? v : -v, distance: Math.abs(goal - value) + noise });
    }
    return ranked.sort((a, b) => a.distance - b.distance).map(({ literal }) => literal);
  }

  for (let round = 0; run.flipsLeft > 0; round++) {
    let path: number[] = [];
    let values = root.values;
    for (let reversals = 0, stride = STRIDE; reversals < MOST_REVERSALS; yield) {
      const ranked = roundings(values, round);
      if (ranked.length === 0) break;
      const step = ranked.slice(0, Math.ceil(stride * ranked.length));
      let relaxed = yield* relaxUnder([...path, ...step]);
      if (!relaxed && step.length > 1) {
        stride = step.length / ranked.length / 4;
        continue;
      }
      if (!relaxed) {
        reversals++;
        relaxed = yield* relaxUnder([...path, (step[0] = -step[0])]);
      }
      if (!relaxed) break;
      [path, values] = [[...path, ...step], relaxed];
      stride = Math.min(STRIDE / (1 + (round % 4)), 1.5 * stride);
      if (run.cutoff !== undefined && model.getObjectiveValue() >= costThreshold(formula, run.cutoff)) break;
    }
    solver.setPhases([0, ...values.subarray(0, variables).map(Math.round)], true);
    solver.prefer(path);
    const answer = yield* incremental.solve(REPAIR_CONFLICTS);
    if (answer === "satisfiable") incremental.offerModel();
    if (answer === "unsatisfiable") return run.proveExhausted();
    model.setBasis(basis);
    run.flips++;
    run.work += 100 * variables;
    yield;
  }
}
