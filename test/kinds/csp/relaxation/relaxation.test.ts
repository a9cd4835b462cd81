import { expect, test } from "vitest";
import { Random } from "../../../../server/src/base/random";
import { mmv, pnb } from "../../../../server/src/kinds/csp/relaxation/instantiations";
import { CspGraph, type Network } from "../../../../server/src/kinds/csp/relaxation/network";
import { relax } from "../../../../server/src/kinds/csp/relaxation/schema";
import { Run } from "../../../../server/src/portfolio/run";
import { beckNetwork, bruteForce, costOf, solveNetwork } from "./support";

/** Constraints of no to three variables, with repeats in a scope, hard tuples and unconnected parts. */
function anyNetwork(seed: number): Network {
  const random = new Random(seed);
  const sizes = Array.from({ length: 1 + random.below(6) }, () => 1 + random.below(3));
  const scopes = Array.from({ length: random.below(10) }, () =>
    Array.from({ length: random.below(4) }, () => random.below(sizes.length)),
  );
  const tables = scopes.map(() => Array.from({ length: 27 }, () => (random.chance(0.1) ? Infinity : random.below(5))));
  const cost = (c: number, values: Int32Array) => tables[c][scopes[c].reduce((key, v) => 3 * key + values[v], 0)];
  return { sizes, scopes, cost, maxCost: 4 * scopes.length, hasObjective: true };
}

/** One iteration from the first variable with every value as a candidate, after PNB. */
function exhaustively(network: Network) {
  const [graph, random] = [new CspGraph(network), new Random(1)];
  const run = new Run({ random });
  Array.from(relax(graph, pnb(graph, random), run));
  const how = mmv(graph, random, { source: "random", iterations: 1, reach: 500 });
  Array.from(relax(graph, { ...how, sources: () => [0], candidateConstraints: (_, next) => graph.domain(next) }, run));
  return graph;
}

test("pefc3 proves what brute force finds", () => {
  for (let seed = 0; seed < 2000; seed++) {
    const network = seed % 20 === 0 ? beckNetwork(7, 1 + (seed % 9), seed) : anyNetwork(seed);
    const { cost, run } = solveNetwork(network, "pefc3");
    expect(cost, `seed ${seed}`).toBe(bruteForce(network));
    expect(run.finished).toBe(true);
  }
});

test("the heuristics count their costs rightly, improve on PNB and prove nothing", () => {
  for (let seed = 0; seed < 400; seed++) {
    const network = anyNetwork(seed);
    const start = solveNetwork(network, "pnb").cost;
    for (const id of ["smv", "mmv", "mc"] as const) {
      const { cost, run } = solveNetwork(network, id, { reach: 1 + (seed % 6) });
      expect(cost).toBeLessThanOrEqual(start);
      expect([run.bound, run.unsatisfiable]).toEqual([0n, false]);
    }
  }
});

test("with every candidate the schema is exact, so caches, contexts and bounds lose nothing", () => {
  for (let seed = 0; seed < 100; seed++) {
    const network = beckNetwork(7, 9, seed);
    const graph = exhaustively(network);
    expect([graph.total, costOf(network, graph.values)]).toEqual(Array(2).fill(bruteForce(network)));
  }
});

test("cost caches keep a ring of 40 variables cheap", () => {
  const scopes = Array.from({ length: 40 }, (_, v) => [v, (v + 1) % 40]);
  // Every edge costs at least 1, so that bounds alone cut little. The odd edge out cannot be satisfied.
  const cost = (c: number, values: Int32Array) => 1 + Number((values[c] === values[scopes[c][1]]) === c > 0);
  const graph = exhaustively({ sizes: Array(40).fill(2), scopes, cost, maxCost: 80, hasObjective: true });
  expect(graph.total).toBe(41);
  expect(graph.checks).toBeLessThan(2000);
});

test("pnb makes two checks for each constraint", () => {
  const network = beckNetwork(12, 1, 3);
  // One to cost each value, and one to put its relaxation in place.
  expect(solveNetwork(network, "pnb").checks).toBe(2 * network.scopes.length);
});

test("mc ends where no single change helps", () => {
  for (let seed = 0; seed < 20; seed++) {
    const network = beckNetwork(10, 9, seed);
    const { values = new Int32Array(10), cost } = solveNetwork(network, "mc", { iterations: 1e6 });
    values.forEach((_, variable) => {
      for (let value = 0; value < network.sizes[variable]; value++)
        expect(costOf(network, values.with(variable, value))).toBeGreaterThanOrEqual(cost);
    });
  }
});

test("a flip budget or the driver stops an iteration, and nothing is then proved", () => {
  const network = beckNetwork(30, 1, 1);
  for (const id of ["mmv", "pefc3"] as const) {
    const { run, cost } = solveNetwork(network, id, {}, { maxFlips: 5000, maxTries: 1 });
    expect([run.flips, run.finished, cost < Infinity]).toEqual([5000, false, true]);
  }
  let pulses = 0;
  expect(solveNetwork(network, "mmv", {}, { pulse: () => ++pulses < 5 }).lookups).toBeLessThan(100_000);
});

test("the generator's paired sets differ in costs alone", () => {
  const [unit, graded] = [beckNetwork(10, 1, 5), beckNetwork(10, 9, 5)];
  const values = new Int32Array(10);
  expect([graded.sizes, graded.scopes]).toEqual([unit.sizes, unit.scopes]);
  unit.scopes.forEach((_, c) => expect(Math.min(1, graded.cost(c, values))).toBe(unit.cost(c, values)));
});
