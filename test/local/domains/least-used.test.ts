import { expect, test } from "vitest";
import { Random } from "../../../server/src/base/random";
import { LeastUsedEngine } from "../../../server/src/local/domains/least-used";
import { DomainBuilder } from "../../../server/src/model/domains/builder";
import { generated, solveInstance } from "../../support/instances";

/** Six variables that take any of four colours, and one that is tied to the last. */
function colours() {
  const builder = new DomainBuilder();
  for (let v = 0; v < 6; v++) {
    const variable = builder.variable(4);
    for (let colour = 0; colour < 4; colour++) builder.paint(variable, colour, colour);
  }
  builder.paint(builder.variable(1), 0, 3);
  return new LeastUsedEngine(builder.pricePalette().finish());
}

test("the cost counts the colours, only the least used is violated, and moves towards the more used improve", () => {
  const [engine, random] = [colours(), new Random(1)];
  engine.randomise(random);
  engine.restart();
  for (let step = 0; step < 300; step++) {
    const uses = [0, 0, 0, 1];
    for (let v = 1; v <= 6; v++) uses[engine.values[v]]++;
    const least = Math.min(...uses.slice(0, 3).filter(Boolean));
    const listed = [...engine.violatedSoft.items.subarray(0, engine.violatedSoft.size)].sort();
    expect([engine.cost, listed]).toEqual([uses.filter(Boolean).length, [0, 1, 2].filter((c) => uses[c] === least)]);

    const variable = 1 + random.below(6);
    const move = engine.moves[random.below(engine.movesOfVariable(variable))];
    const [from, to] = [engine.values[variable], move - engine.problem.firstValue[variable]];
    expect(engine.moveCost(move) < 0).toBe(uses[to] >= uses[from]);
    engine.make(move);
  }
});

// The seed moves a result by several frequencies, so one run would say little.
test.each(["fwa", "dwa", "gls"])("%s comes within 2 frequencies of `auto` in half of its runs", async (solver) => {
  const input = await generated("frequency", { links: 60 });
  const budget = { maxFlips: 20_000, maxTries: 1 };
  const target = (await solveInstance(input, budget)).cost + 2;
  let near = 0;
  for (let seed = 1; seed <= 10; seed++)
    near += Number((await solveInstance(input, { ...budget, solver, seed, target })).cost <= target);
  expect(near).toBeGreaterThanOrEqual(5);
});
