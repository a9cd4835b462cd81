// Runs whose worker misbehaves: each worker here is a short script of our own in the real one's place.
import path from "node:path";
import { expect, test } from "vitest";
import { parseBoolean } from "../../server/src/formats/parse";
import { extendCurve } from "../../server/src/run/curve";
import { solverInfos } from "../../server/src/run/registry";
import { startRun } from "../../server/src/run/start";
import { workspace } from "../support/cli";
import { WORKER } from "../support/recording";

const { folder, write } = workspace();
const parse = (name: string, text: string) => parseBoolean(Buffer.from(text), { name });
const input = parse("a.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n");
const request = { solver: "wsat-pb", seed: 1 };
let scripts = 0;

function worker(values: number[], cost: number, then: string, bound = 0) {
  const best = `{ violated: 0, cost: ${cost}n, values: Uint8Array.of(0, ${values}), length: 3 }`;
  const report = `{ seconds: 1, flips: 9, members: [], hasObjective: true, best: ${best}, bound: ${bound}n, unsatisfiable: false, points: [] }`;
  const text = `const { parentPort } = require("worker_threads"); parentPort.postMessage({ message: { thread: 0, report: ${report} } }); ${then}`;
  return { file: path.join(folder, write(`worker${scripts++}.cjs`, text)) };
}
const DONE = `parentPort.postMessage({ end: {} })`;

test.each([
  ["throw new Error('boom')", "the search crashed: boom"],
  ["new ArrayBuffer(2 ** 52)", "the search ran out of memory"],
  ["process.exit(3)", "the search ended without warning"],
])("after %s the best solution is kept", async (then, fault) => {
  const { result } = await startRun(input, request, undefined, worker([0, 1], 5, then)).done;
  expect(result).toMatchObject({ status: "satisfiable", cost: 5, solution: { literals: [-1, 2] }, fault });
});

test("a worker that ignores Stop is ended, and its best is kept", async () => {
  const handle = startRun(input, request, () => handle.stop(), worker([0, 1], 5, "for (;;);"));
  const { result } = await handle.done;
  expect([result.cost, result.fault]).toEqual([5, undefined]);
});

test("a false solution is never shown as one", async () => {
  const { result } = await startRun(input, request, undefined, worker([0, 0], 0, DONE)).done;
  expect([result.status, result.solution, result.fault]).toEqual([
    "unknown",
    undefined,
    expect.stringContaining("checker"),
  ]);
});

test("the cost is the checker's, so an understated one proves no optimum", async () => {
  const { result } = await startRun(input, request, undefined, worker([0, 1], 3, DONE, 3)).done;
  expect(result).toMatchObject({ status: "satisfiable", cost: 5, fault: expect.stringContaining("checker") });
});

test("every solver calls a formula with an empty clause unsatisfiable", async () => {
  const empty = parse("a.cnf", "p cnf 3 2\n-1 3 0\n0\n");
  for (const { id } of solverInfos().filter(({ accepts }) => accepts.includes("cnf"))) {
    const { result } = await startRun(empty, { solver: id, seed: 1 }, undefined, WORKER).done;
    expect(result.status, id).toBe("unsatisfiable");
  }
});

test("a curve stays short, and keeps its ends and its first solution", () => {
  const curve = [];
  const pointAt = (i: number) => ({ seconds: i / 1000, flips: i, violated: Math.max(0, 5000 - i), cost: -i });
  for (let i = 1; i <= 100_000; i++) extendCurve(curve, pointAt(i));
  expect(curve.length).toBeLessThan(300);
  expect(curve).toEqual(expect.arrayContaining([1, 5000, 100_000].map(pointAt)));
});
