import { expect, test } from "vitest";
import { generated } from "../../support/instances";
import { recordRun } from "../../support/recording";

const ask = async (seed, k, budget) => {
  const input = await generated("allocation", { tasks: 30 }, seed);
  const request = { solver: "walksat", model: "modular-sat", parameters: { k }, record: false, ...budget };
  return (await recordRun(input, request)).result;
};

test("the answer for one K fills K tasks, even where fewer are worth more", async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const { measures, details } = await ask(seed, 8, { maxFlips: 100_000 });
    expect([details.byK.steps[0].status, measures.filled >= 8], `seed ${seed}`).toEqual(["satisfiable", true]);
  }
});

test("when the time is up, the answer is the fullest allocation so far", async () => {
  expect((await ask(1, 11, { seconds: 1 })).measures.filled).toBeGreaterThan(0);
});
