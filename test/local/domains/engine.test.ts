import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { times } from "../../../server/src/base/lists";
import { Random } from "../../../server/src/base/random";
import { Compilation, type Compiled } from "../../../server/src/instance/finite/compiled";
import type { InstanceInput } from "../../../server/src/instance/input";
import { compile as csp } from "../../../server/src/kinds/csp/compile";
import { compile as frequency } from "../../../server/src/kinds/frequency/compile";
import { compile as radar } from "../../../server/src/kinds/radar/compile";
import { compile as rostering } from "../../../server/src/kinds/rostering/compile";
import { compile as timetabling } from "../../../server/src/kinds/timetabling/compile";
import { cliqueSize } from "../../../server/src/local/domains/clique";
import { DomainEngine } from "../../../server/src/local/domains/engine";
import { randomSchool, randomWard } from "../../kinds/plans-support";
import { randomCsp } from "../../kinds/support";
import { generated, instanceOf } from "../../support/instances";

/** Makes random moves and weightings. After each, all that the engine keeps must equal a recount, and the checker. */
function wander(input: InstanceInput, compile: (json: never) => Compiled, random: Random, steps: number) {
  const compilation = new Compilation(() => compile(input.problem as never));
  const problem = compilation.priced;
  const [engine, fresh] = [new DomainEngine(problem), new DomainEngine(problem)];
  const score = () => engine.distances.reduce((sum, distance, c) => sum + distance * engine.weights[c], 0);
  engine.trackImproving();
  engine.randomise(random);
  engine.restart();
  for (let step = 0; step < steps && engine.allMoves() > 0; step++) {
    if (problem.count > 0) engine.setWeight(random.below(problem.count), 1 + random.below(5));
    if (random.chance(0.2)) engine.setHardScale(2 ** random.below(3));
    const moves = [...engine.moves.subarray(0, engine.allMoves())];
    const singles = moves.filter((move) => move < engine.neighbours.firstSwapMove);
    expect(singles.filter((move) => engine.moveCost(move) < 0 && !engine.improving.has(move))).toEqual([]);
    expect(
      moves.filter((move) => engine.moveCost(move) !== engine.costOfChange(engine.neighbours.stage(move))),
    ).toEqual([]);
    for (const move of moves)
      if (engine.moveCost(move) >= 0 && engine.improving.has(move)) engine.improving.remove(move);

    const violated = engine.violatedHard.size > 0 ? engine.violatedHard : engine.violatedSoft;
    const mending = violated.size > 0 && random.chance(0.7);
    const options = mending ? [...engine.moves.subarray(0, engine.movesFor(violated.pick(random)))] : moves;
    const move = mending
      ? options.sort((a, b) => engine.moveCost(a) - engine.moveCost(b))[0]
      : moves[random.below(moves.length)];
    const [predicted, distances] = [score() + engine.moveCost(move), engine.distances.slice()];
    engine.forEachEffect(move, (c, distance) => (distances[c] = distance));
    engine.make(move);

    fresh.values.set(engine.values);
    engine.weights.forEach((weight, c) => fresh.setWeight(c, weight));
    fresh.restart();
    expect([score(), distances.join()]).toEqual([predicted, fresh.distances.join()]);
    const state = ({ distances, cost, pairs, violatedSoft }: DomainEngine) =>
      `${distances} ${cost} ${pairs.loads} ${violatedSoft.size}`;
    expect(state(engine)).toBe(state(fresh));
    const { valid, cost } = input.check(compilation.decode(engine.values));
    // A radar sector that is set while its station is off has no place in a solution, so the checker never sees it.
    if (input.format !== "radar" || !valid) expect(engine.violatedHard.size + engine.hopeless === 0).toBe(valid);
    if (engine.violatedHard.size + engine.hopeless === 0 || input.format === "rostering")
      expect(engine.cost).toBe(Number(cost ?? 0));
  }
}

test("incremental costs equal a recount on constraints of every type", async () => {
  for (let seed = 0; seed < 80; seed++) {
    const random = new Random(seed);
    wander(await instanceOf(randomCsp(random)), csp, random, 20);
  }
});

test("and on the other kinds", async () => {
  const example = (name: string) => instanceOf(readFileSync(`examples/${name}.instance.json`, "utf8"));
  wander(await example("ward"), rostering, new Random(1), 60);
  wander(await generated("rostering", { nurses: 2, weeks: 6 }), rostering, new Random(1), 30);
  wander(await example("faculty"), timetabling, new Random(1), 150);
  wander(await example("links"), frequency, new Random(1), 40);
  wander(await generated("frequency", { links: 8, weighted: true }), frequency, new Random(1), 40);
  wander(await generated("radar", { width: 5, height: 5 }), radar, new Random(1), 100);
});

test("and on wards and schools with every rule", async () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    wander(await instanceOf(randomWard(random, 2, 21)), rostering, random, 25);
    wander(await instanceOf(randomSchool(random, 6)), timetabling, random, 25);
  }
});

test("a clique is found, and none larger than there is", () => {
  const ring = times(9, (v) => [v, (v + 1) % 9]).flat();
  const complete = times(5, (b) => times(b, (a) => [9 + a, 9 + b])).flat(2);
  expect([cliqueSize(9, ring, new Random(1)), cliqueSize(14, [...ring, ...complete, 9, 10], new Random(1))]).toEqual([
    2, 5,
  ]);
});
