import { expect, test } from "vitest";
import type { InstanceInput } from "../../../server/src/instance/input";
import { parseInput } from "../../../server/src/run/inputs";
import { findingsIn, solveInstance } from "../../support/instances";
import { mutate } from "../../support/mutate";

const open = (text: string, name: string) => parseInput(Buffer.from(text), { name }) as Promise<InstanceInput>;

const TITLE = "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n";
const TIMES = " 3 2 2\n 2 1 4\n 4 3 1\n";
const MACHINES = " 1 2 3\n 1 3 2\n 2 3 1\n";
const TAILLARD = `${TITLE} 3 3 1111 2222 12 10\nTimes\n${TIMES}Machines\n${MACHINES}`;
const FLEXIBLE = "2 2 1.5\n2 1 1 3 2 1 2 2 4\n2 2 1 2 2 3 1 2 5\n";

test.each([
  ["Taillard's own", TAILLARD, "a.txt", 11],
  ["Taillard's without titles", `3 3\n${TIMES}${MACHINES}`, "a.txt", 11],
  ["Taillard's named .jsp", `3 3\n${TIMES}${MACHINES}`, "a.jsp", 11],
  ["Taillard's with machines first", `3 3\nMachines\n${MACHINES}Times\n${TIMES}`, "a", 11],
  ["OR-Library's", "3 3\n0 3 1 2 2 2\n0 2 2 1 1 4\n1 4 2 3 0 1\n", "a.txt", 11],
  ["a flexible shop", FLEXIBLE, "a.fjs", 7],
  ["a flexible shop with machines from 0", "2 2\n2 1 0 3 2 0 2 1 4\n2 2 0 2 1 3 1 1 5\n", "a.txt", 7],
  ["a flexible shop with a wrapped row and a repeated option", "1 2 1,5\n2 1 1 3\n2 2 4 2 4\n", "a.fjs", 7],
])("%s is read and solved", async (_, text, name, makespan) => {
  const input = await open(text, name);
  expect(findingsIn(input)).toEqual([]);
  expect(await solveInstance(input, { maxFlips: 1e5 })).toMatchObject({ cost: makespan, bound: makespan });
});

test.each([
  [TAILLARD + TAILLARD, "a.txt", "several-instances «3 3 1111 2222 12 10»"],
  [TAILLARD.replace(" 2 1 4", " 2 1"), "a.txt", "wrong-count «2 1»: expected 3 numbers"],
  [TAILLARD.replace("2 3 1\n", "2 3 7\n"), "a.txt", "bad-value «7»: there is no machine 7"],
  ["number of jobs, number of machines, initial seed\n2 2 5\nprocessing times :\n1 2\n3 4\n", "a", "flow shop"],
  [FLEXIBLE.slice(0, -3), "a.fjs", "the file ends within job 2"],
  [FLEXIBLE.replace("2 1 1 3", "1 1 1 3"), "a.fjs", "the counts of job 1 do not fit"],
])("fault %# has one error", async (text, name, finding) => {
  expect(findingsIn(await open(text, name))).toEqual([expect.stringContaining(finding)]);
});

test.each([
  ["a.txt", TAILLARD],
  ["a.fjs", FLEXIBLE],
])("mutations of %s give errors or a shop", async (name, text) => {
  let sound = 0;
  for (let seed = 0; seed < 400; seed++) {
    const { diagnostics, problem } = await open(mutate(text, seed), name);
    if (diagnostics.counts.error > 0) continue;
    expect(problem).toBeDefined();
    sound++;
  }
  expect(sound).toBeGreaterThan(10);
});
