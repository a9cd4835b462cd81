// Partial extended forward checking: Freuder and Wallace, "Partial Constraint Satisfaction", as in Beck's Figure 21.
import type { Run, Search } from "../../../portfolio/run";
import { InconsistencyCounts } from "./counts";
import { type CspGraph, UNASSIGNED } from "./network";

interface Level {
  readonly variable: number;
  /** The values still to try, the least inconsistent last. */
  readonly untried: number[];
  /** The cost so far plus the least count of every other variable without a value. */
  readonly floor: number;
  /** The rows of counts that the present value has replaced. */
  readonly saved: [variable: number, row: Float64Array][];
}

const LOOKUPS_PER_SLICE = 20_000;

/** Branch and bound. `found` is called when the graph's values are a better solution, with its cost. */
export function* pefc3(graph: CspGraph, run: Run, found: (cost: number) => void): Search {
  const counts = new InconsistencyCounts(graph, (constraint) => graph.check(constraint));
  // Ties in the counts go by the variables' order. Smallest domain first would save checks, but is not Beck's baseline.
  const variables = [...graph.values.keys()];
  const bound = (): number => Number(run.cutoff ?? graph.hard);
  const levels: Level[] = [];

  function descend(floor: number): void {
    if (floor >= bound()) return;
    const variable = counts.mostInconsistent(variables);
    if (variable < 0) return found(floor);
    const row = counts.rows[variable];
    const untried = graph.domain(variable).filter((value) => row[value] < Infinity);
    untried.sort((a, b) => row[b] - row[a]);
    levels.push({ variable, untried, floor: floor - counts.least[variable], saved: [] });
  }

  /** Returns the new floor, which is `Infinity` once a domain is empty. */
  function forwardCheck({ variable, saved }: Level, floor: number): number {
    for (const constraint of graph.constraintsOn[variable]) {
      const last = counts.lastOf(constraint);
      if (last < 0) continue;
      const others = floor - counts.least[last];
      saved.push([last, counts.rows[last]]);
      counts.rows[last] = counts.rows[last].slice();
      counts.add(constraint, last, bound() - others);
      floor = others + counts.least[last];
      if (floor === Infinity) break;
    }
    return floor;
  }

  descend(counts.least.reduce((sum, count) => sum + count, graph.total));
  for (let slice = 0; levels.length > 0;) {
    const level = levels[levels.length - 1];
    for (let entry; (entry = level.saved.pop());) counts.replace(...entry);
    const value = level.untried.pop();
    const floor = value === undefined ? Infinity : level.floor + counts.rows[level.variable][value];
    if (value === undefined || floor >= bound()) {
      graph.values[level.variable] = UNASSIGNED;
      levels.pop();
      continue;
    }
    if (run.flipsLeft <= 0 || run.finished) return;
    run.flips++;
    graph.values[level.variable] = value;
    descend(forwardCheck(level, floor));
    if (graph.lookups + run.flips >= slice) {
      slice = graph.lookups + run.flips + LOOKUPS_PER_SLICE;
      yield;
    }
  }
  if (run.solution) run.proveBound(run.solution.cost);
  else run.proveUnsatisfiable();
}
