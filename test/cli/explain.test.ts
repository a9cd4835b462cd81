import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { writeProblem } from "../../server/src/formats/write";
import { workspace } from "../support/cli";
import { randomKSat } from "../support/problems";

const { write, walkbench, start } = workspace();

test("prints the conflict and the relaxations with their lines", () => {
  const file = write("plan.opb", "+1 x1 +1 x2 >= 2 ;\n+1 x3 >= 1 ;\n+5 x1 +3 x2 <= 4 ;\n");
  expect(walkbench(["explain", file])).toMatchObject({
    status: 0,
    stdout: `These 2 constraints cannot both hold. The set is minimal.
plan.opb:1:1: +1 x1 +1 x2 >= 2 ;
plan.opb:3:1: +5 x1 +3 x2 <= 4 ;

Relaxation 1, cost 1 (none is cheaper):
plan.opb:1:1: lower the bound from 2 to 1

Relaxation 2, cost 4:
plan.opb:3:1: raise the bound from 4 to 8
`,
  });
});

test("says so when there is a solution, and reads standard input", () => {
  const { stdout } = walkbench(["explain", "-", "--json"], "p cnf 2 1\n1 2 0\n");
  expect(JSON.parse(stdout)).toMatchObject({ format: 1, status: "satisfiable", relaxations: [] });
});

test("refuses a file with errors, and a bad time limit", () => {
  const bad = walkbench(["explain", write("bad.cnf", "p cnf 1 1\nx 0\n")]);
  expect([bad.status, bad.stderr]).toEqual([1, expect.stringContaining("bad.cnf:2:1: error")]);
  expect(walkbench(["explain", "bad.cnf", "--time", "0"]).status).toBe(2);
});

// Refuting it is quick, but a minimal conflict takes hundreds of ever harder refutations.
// The wrong count draws a warning, which shows when the search begins.
const hard = () =>
  write("hard.cnf", [...writeProblem(randomKSat(600, 9000, 1), "cnf")].join("\n").replace("9000", "8999"));

test("out of time, it gives the best set so far", () => {
  const { summary, conflict } = JSON.parse(walkbench(["explain", hard(), "--json", "--time", "2"]).stdout);
  // A slow machine may not even have the refutation by then.
  expect(summary).toMatch(
    conflict ? /This set may not be minimal\.$/ : /^The search ended before|not yet narrowed down/,
  );
  expect(conflict?.minimal).not.toBe(true);
});

test("interrupted, it still answers", async () => {
  const child = start(["explain", hard(), "--json"]);
  await once(child.stderr, "data");
  await setTimeout(1000);
  child.kill("SIGINT");
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  expect(code).toBe(0);
  expect(JSON.parse(output).summary).toMatch(/may not be minimal|The search ended before|not yet narrowed down/);
});
