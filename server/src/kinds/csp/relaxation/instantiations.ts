// Beck's instantiations of the schema for partial constraint satisfaction (section 4.3).
import type { Random } from "../../../base/random";
import { InconsistencyCounts } from "./counts";
import type { CspGraph } from "./network";
import type { Instantiation } from "./schema";
import type { RepairOptions } from "./solvers";

/** Partial, non-backtracking (section 4.3.1): each variable in turn takes its least inconsistent value for good. */
export function pnb(graph: CspGraph, random: Random): Instantiation {
  const counts = new InconsistencyCounts(graph, (constraint) => graph.lookUp(constraint));
  return {
    *sources() {
      const variables = shuffled(graph, random);
      for (let source; (source = counts.mostInconsistent(variables)) >= 0;) {
        yield source;
        for (const constraint of graph.constraintsOn[source]) {
          const last = counts.lastOf(constraint);
          if (last >= 0) counts.add(constraint, last);
        }
      }
    },
    candidateValues: (source) => [anyOf(lowest(counts.rows[source]), random)],
    outgoing: () => [],
    candidateConstraints: () => [],
    commitBelow: () => Infinity,
    reach: 1,
  };
}

/** Single min-value (section 4.3.2): one of the cheapest relaxations, and the one that keeps the next value. */
export function smv(graph: CspGraph, random: Random, options: RepairOptions): Instantiation {
  return repair(graph, random, options, (...at) => [anyOf(cheapestValues(graph, ...at), random)]);
}

/** Multiple min-value (section 4.3.3): all the cheapest relaxations, and the one that keeps the next value. */
export function mmv(graph: CspGraph, random: Random, options: RepairOptions): Instantiation {
  return repair(graph, random, options, (...at) => cheapestValues(graph, ...at));
}

/** MinConflicts-like (section 4.3.4): only the source can change. */
export function mc(graph: CspGraph, random: Random, options: RepairOptions): Instantiation {
  return repair(graph, random, options, () => []);
}

/** What the three share (Figure 20). `changes` gives the values to try at a variable besides its present one. */
function repair(
  graph: CspGraph,
  random: Random,
  options: RepairOptions,
  changes: Instantiation["candidateConstraints"],
): Instantiation {
  return {
    sources: () => sourcesBy(graph, random, options),
    candidateValues: (source) => graph.domain(source),
    outgoing: (variable) => graph.constraintsOn[variable],
    candidateConstraints(constraint, next, values) {
      const candidates = changes(constraint, next, values);
      return candidates.includes(graph.values[next]) ? candidates : [...candidates, graph.values[next]];
    },
    commitBelow: (currentCost) => currentCost,
    reach: options.reach,
  };
}

/** Each variable once, and again only after a round that has lowered the cost. */
function* sourcesBy(graph: CspGraph, random: Random, { source, iterations }: RepairOptions): Generator<number> {
  const { constraintsOn, costs } = graph;
  const priority = {
    "least-constraints": (variable: number) => -constraintsOn[variable].length,
    "most-constraints": (variable: number) => constraintsOn[variable].length,
    "most-violated": (variable: number) => constraintsOn[variable].reduce((sum, c) => sum + costs[c], 0),
    random: () => 0,
  }[source];
  let left = iterations;
  for (let before = Infinity; graph.total < before;) {
    before = graph.total;
    const waiting = shuffled(graph, random);
    for (let sortedAt = Infinity; waiting.length > 0 && graph.total > 0;) {
      if (left-- === 0) return;
      if (graph.total < sortedAt) waiting.sort((a, b) => priority(a) - priority(b));
      sortedAt = graph.total;
      yield waiting.pop() as number;
    }
  }
}

/** The values of `next` that need the least relaxation of the constraint. */
function cheapestValues(graph: CspGraph, constraint: number, next: number, values: Int32Array): number[] {
  const costs = new Float64Array(graph.network.sizes[next]);
  for (let value = 0; value < costs.length; value++) {
    values[next] = value;
    costs[value] = graph.lookUp(constraint, values);
  }
  return lowest(costs);
}

function lowest(costs: Float64Array): number[] {
  let places: number[] = [];
  for (let i = 0; i < costs.length; i++) {
    if (places.length === 0 || costs[i] < costs[places[0]]) places = [i];
    else if (costs[i] === costs[places[0]]) places.push(i);
  }
  return places;
}

function anyOf(items: readonly number[], random: Random): number {
  return items[random.below(items.length)];
}

function shuffled(graph: CspGraph, random: Random): number[] {
  const variables = [...graph.values.keys()];
  random.shuffle(variables);
  return variables;
}
