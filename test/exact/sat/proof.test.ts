import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { cdcl } from "../../../server/src/exact/optimise/cdcl";
import { parseBoolean } from "../../../server/src/formats/parse";
import { ProofReader } from "../../../server/src/formats/proof";
import { writeProblem } from "../../../server/src/formats/write";
import { checkProof } from "../../../server/src/model/drat";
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

test("without a refutation no file is left, and local searches are refused", () => {
  const file = write("b.cnf", "p cnf 1 1\n1 0\n");
  expect(walkbench(["solve", file, "--solver", "cdcl", "--proof", "b.drat"]).status).toBe(10);
  expect(walkbench(["solve", file, "--solver", "walksat", "--proof", "b.drat"]).status).toBe(2);
  expect(existsSync(path.join(folder, "b.drat"))).toBe(false);
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

const SQUARE = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
const verified = (proof: string | Uint8Array, formula = SQUARE) => {
  const { status, stdout, stderr } = walkbench(["verify", write("v.cnf", formula), write("v.out", proof)]);
  return `${status} ${stdout}${stderr}`.trim();
};

test.each([
  ["text", "c a comment\r\n1 0\r\nd 1 2 0\r\n0\r\n"],
  ["binary", Uint8Array.of(97, 2, 0, 100, 2, 4, 0, 97, 0)],
  ["a step with a new variable, which only blocking justifies", "-300 1 0\n300 -1 0\nd 300 -1 0\n1 0\n0\n"],
])("verify accepts a proof: %s", (_, proof) => expect(verified(proof)).toMatch(/^0 valid: v.cnf is unsatisfiable/));

test.each([
  ["d 2 1 0\n1 0\n0\n", "1 invalid: v.out:2: this clause does not follow"],
  ["d 1 2 0\nd -1 2 0\n2 0\n0\n", "1 invalid: v.out:3: this clause does not follow"],
  ["d 1 2 0\n", "1 invalid: v.out does not end in a conflict"],
  ["d 1 2 0\n1 2", "v.out:2: the proof is cut short"],
  [Uint8Array.of(97, 2, 0, 120, 0), "0 valid"],
  [Uint8Array.of(100, 2, 4, 0, 120, 0), "v.out, byte 4: expected a step"],
])("verify says what is wrong with %j", (proof, message) => expect(verified(proof)).toContain(message));

test("no proof passes for a satisfiable formula, however it is changed", () => {
  let refused = 0;
  for (let seed = 0; seed < 300; seed++) {
    const problem = randomKSat(30, 150, seed);
    const proof = proofOf(problem);
    const weaker = {
      ...problem,
      offsets: problem.offsets.subarray(0, 121),
      literals: problem.literals.subarray(0, 360),
    };
    if (proof === undefined || proofOf(weaker) !== undefined) continue;
    const steps = [...new ProofReader(Buffer.from(proof), "p").steps()];
    expect([checkProof(problem, steps).valid, checkProof(weaker, steps).valid]).toEqual([true, false]);
    refused++;
  }
  expect(refused).toBeGreaterThan(50);
});

test("auto proves too, and says when the header would mislead another checker", () => {
  const file = write("low.cnf", SQUARE.replace("2 4", "1 4"));
  const { status, stderr } = walkbench(["solve", file, "--proof", "low.drat"]);
  expect([status, walkbench(["verify", file, "low.drat"]).status]).toEqual([20, 0]);
  expect(stderr).toContain("other checkers may refuse low.drat");
});
