import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { cdcl } from "../../../server/src/exact/optimise/cdcl";
import { parseBoolean } from "../../../server/src/formats/parse";
import { writeProblem } from "../../../server/src/formats/write";
import type { BooleanProblem } from "../../../server/src/model/problem";
import { workspace } from "../../support/cli";
import { testAnswers } from "../../support/data-tests";
import { refutes } from "../../support/drat";
import { randomKSat } from "../../support/problems";
import { solveInProcess } from "../../support/search";

const { folder, write, walkbench } = workspace();
const clausesOf = ({ offsets, literals }: BooleanProblem) =>
  [...offsets.subarray(1)].map((end, c) => [...literals.subarray(offsets[c], end)]);

function proofOf(problem: BooleanProblem): string | undefined {
  let text = "";
  const line = (prefix: string) => (clause: readonly number[]) =>
    void (text += `${prefix}${[...clause, 0].join(" ")}\n`);
  const { run } = solveInProcess(cdcl, problem, { proof: { add: line(""), remove: line("d ") } });
  return run.unsatisfiable ? text : undefined;
}

test("the checker refuses a step that does not follow, a missing end and a needed clause deleted", () => {
  const clauses = [
    [1, 2],
    [1, -2],
    [-1, 2],
    [-1, -2],
  ];
  expect(refutes(clauses, "1 0\n0\n")).toBe(true);
  expect(["0\n", "1 0\n", "d 2 1 0\n1 0\n0\n"].map((proof) => refutes(clauses, proof))).toEqual([false, false, false]);
});

test("proofs of seeded random formulas pass", () => {
  const problems = Array.from({ length: 200 }, (_, seed) => randomKSat(20, 30 + (seed % 2) * 80, seed, 2 + (seed % 2)));
  const verdicts = problems.flatMap((problem) => {
    const proof = proofOf(problem);
    return proof === undefined ? [] : [refutes(clausesOf(problem), proof)];
  });
  expect(verdicts.length).toBeGreaterThan(100);
  expect(verdicts).not.toContain(false);
});

const files = /^cnf\/(aim|dubois\/dubois20|pret\/pret60|ssa|uuf50|hole\/hole6)/;
testAnswers("the proof of %s passes", { files, status: "unsatisfiable" }, ({ path: file }) => {
  const { problem } = parseBoolean(readFileSync(file), { name: file });
  expect(refutes(clausesOf(problem), proofOf(problem) ?? "")).toBe(true);
});

test("solve --proof writes a whole proof, with deletions", () => {
  const problem = randomKSat(170, 780, 1);
  const file = write("a.cnf", [...writeProblem(problem, "cnf")].join("\n"));
  expect(walkbench(["solve", file, "--solver", "cdcl", "--proof", "a.drat"]).status).toBe(20);
  const proof = readFileSync(path.join(folder, "a.drat"), "utf8");
  expect(proof).toMatch(/^d /m);
  expect(refutes(clausesOf(problem), proof)).toBe(true);
});

test("without a refutation no file is left, and other solvers are refused", () => {
  const file = write("b.cnf", "p cnf 1 1\n1 0\n");
  expect(walkbench(["solve", file, "--solver", "cdcl", "--proof", "b.drat"]).status).toBe(10);
  expect(walkbench(["solve", file, "--proof", "b.drat"]).status).toBe(2);
  expect(existsSync(path.join(folder, "b.drat"))).toBe(false);
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});
