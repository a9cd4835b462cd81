// Which parts of the best solution a large neighbourhood search holds still.
import { holds, slackOf } from "../../formula/formula";
import { occurrencesOf } from "../../formula/occurrences";
import type { Assignment } from "../../model/problem";
import type { IncrementalSolver } from "../sat/incremental";

/** What stays fixed outside the freed variables: all of them, those that are true, or the true soft literals. */
export type Hold = "all" | "true" | "soft";

export class Neighbourhood {
  /** The share of the variables to free. It settles where about half of the searches finish. */
  private size = 0.1;
  private rounds = 0;

  constructor(
    private readonly incremental: IncrementalSolver,
    private readonly hold: Hold,
    /** Whether the freed variables share constraints, or are drawn at random. */
    private readonly connected: boolean,
  ) {}

  /** The literals to fix. */
  around(best: Assignment): number[] {
    const { formula, softLiterals, run } = this.incremental;
    const free = this.connected ? this.spread(best as Uint8Array) : undefined;
    const stays = (variable: number): boolean => (free ? free[variable] === 0 : !run.random.chance(this.size));
    const fixed: number[] = [];
    if (this.hold === "soft") {
      for (const { literal } of softLiterals) {
        if (Math.abs(literal) <= formula.variables && holds(literal, best) && stays(Math.abs(literal)))
          fixed.push(literal);
      }
    } else {
      for (let v = 1; v <= formula.variables; v++) {
        if ((best[v] === 1 || this.hold === "all") && stays(v)) fixed.push(best[v] === 1 ? v : -v);
      }
    }
    run.work += 4 * formula.variables;
    return fixed;
  }

  adapt(finished: boolean): void {
    const step = 1 + Math.max(0.05, 1 / Math.sqrt(++this.rounds));
    const odds = (this.size / (1 - this.size)) * (finished ? step : 1 / step);
    this.size = Math.min(0.95, Math.max(1e-4, odds / (1 + odds)));
  }

  /** Frees variables by a random walk through shared constraints, from one that costs something. */
  private spread(best: Uint8Array): Uint8Array {
    const { formula, run } = this.incremental;
    const { variables, hardCount, count, offsets, literals } = formula;
    const { starts, constraints } = occurrencesOf(formula);
    const { random } = run;
    const free = new Uint8Array(variables + 1);
    const freed: number[] = [];
    const wanted = Math.ceil(this.size * variables);
    let constraint = count - 1;
    for (let tries = 0; tries < 100 && (tries === 0 || slackOf(formula, constraint, best) >= 0); tries++) {
      constraint = hardCount + random.below(count - hardCount);
    }
    for (let idle = 0; freed.length < wanted && idle < 200; idle++) {
      const [start, length] = [offsets[constraint], offsets[constraint + 1] - offsets[constraint]];
      const shift = random.below(length);
      for (let i = 0; i < Math.min(length, 50) && freed.length < wanted; i++) {
        const variable = Math.abs(literals[start + ((i + shift) % length)]);
        if (free[variable] === 1) continue;
        free[variable] = 1;
        freed.push(variable);
        idle = 0;
      }
      run.work += 40 + 3 * Math.min(length, 50);
      const from = freed[random.below(freed.length)];
      const degree = starts[2 * from + 2] - starts[2 * from];
      constraint = idle % 50 === 49 ? random.below(count) : constraints[starts[2 * from] + random.below(degree)];
    }
    return free;
  }
}
