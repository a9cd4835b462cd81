// check, stats, verify and convert, and solve on doubtful files, through the built command line.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";

const PROGRAM = path.resolve("dist/walkbench.js");
const cwd = mkdtempSync(path.join(tmpdir(), "walkbench-"));
afterAll(() => rmSync(cwd, { recursive: true }));

function walkbench(command: string, input: string | Buffer = "") {
  return spawnSync(process.execPath, [PROGRAM, ...command.split(" ")], { cwd, input, encoding: "utf8" });
}

function file(name: string, text: string): string {
  writeFileSync(path.join(cwd, name), text);
  return name;
}

describe("check", () => {
  test("warnings pass, unless it is strict", () => {
    const name = file("short.cnf", "p cnf 1 2\n1 0\n");
    const stdout = expect.stringMatching(/^short.cnf:1:9: warning: .* \[constraint-count\]\n$/);
    expect(walkbench(`check ${name}`)).toMatchObject({ status: 0, stdout });
    expect(walkbench(`check --strict ${name}`).status).toBe(1);
  });

  test("wildcards work where the shell leaves them alone, as on Windows", () => {
    mkdirSync(path.join(cwd, "set(1)"));
    for (const name of ["b10.cnf", "b9.cnf", "b.txt"]) file(`set(1)/${name}`, "p cnf 1 2\n1 0\n");
    const found = JSON.parse(walkbench("check --json set(1)/*.cnf none?.cnf").stdout).map(({ file }) => file);
    expect(found).toEqual(["set(1)/b9.cnf", "set(1)/b10.cnf", "none?.cnf"]);
  });

  test("an unreadable file does not hide the next, in JSON too", () => {
    const { status, stdout } = walkbench("check --json absent.cnf -", gzipSync("p cnf 2 1\n1 2 2 0\n"));
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      [
        { file: "absent.cnf", code: "unreadable" },
        { line: 2, column: 5, endColumn: 6, code: "repeated-literal", fixes: [{ edits: [{ column: 4, text: "" }] }] },
      ],
    ]);
  });
});

test("stats describes a file, and refuses one with errors", () => {
  expect(JSON.parse(walkbench("stats --json -", "+1 x1 +1 x2 >= 1\n+1 ~x1 >= 1\n").stdout)).toMatchObject({
    variables: 2,
    constraints: 2,
  });
  expect(walkbench("stats -", "h 1 2 0\n-3 1 0\n")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(":2:1: error"),
  });
});

test.each([
  ["a.cnf", "p cnf 5 1\n2 0\n", "v 2 0\n", 0, "leaves 4 variables open"],
  ["a.cnf", "p cnf 2 2\n2 0\n-1 -2 0\n", "v 1 2 0\n", 1, "a.cnf:3:1: clause 2 is violated: -1 -2 0"],
  ["a.cnf", "p cnf 1 1\n1 0\n", "s UNSATISFIABLE\n", 1, "holds no solution"],
  ["a.opb", "+2 x1 +1 x2 >= 2 ;\n", "v -x1 x2\n", 1, "its left side is 1"],
  [
    "a.opb",
    "max: +2 x1 ;\n",
    "o 2\ns OPTIMUM FOUND\nv x1\n",
    0,
    "valid, with cost 2; that it is optimal is not checked",
  ],
  ["a.wcnf", "4 -1 0\n", "o 0\nv 1\n", 1, "claims cost 0, but its solution has cost 4"],
  ["a.wbo", "soft: 6 ;\n[6] +1 x1 >= 1 ;\n", "v -x1\n", 1, "not below the top cost"],
])("verify %s holding %j against %j", (name, text, answer, status, says) => {
  expect(walkbench(`verify ${file(name, text)} -`, answer)).toMatchObject({
    status,
    stdout: expect.stringContaining(says),
  });
});

test("convert keeps the cost there and back, and overwrites only when asked", () => {
  const name = file("twice.wcnf", "p wcnf 1 3 9\n9 1 0\n4 -1 0\n4 -1 0\n");
  expect(walkbench(`convert ${name} --to opb --out twice.opb`).status).toBe(0);
  expect(walkbench(`convert twice.opb --to wcnf --out ${name}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--force"),
  });
  expect(walkbench(`convert twice.opb --to wcnf --out ${name} --force`).status).toBe(0);
  expect(readFileSync(path.join(cwd, name), "utf8")).toBe("p wcnf 1 2 9\n9 1 0\n8 -1 0\n");
  expect(walkbench(`convert ${name} --to cnf`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot express"),
  });
});

test.each([
  ["p cnf 2 2\n1\n\n2 0\n-1 0\n", 10, /^v -1 2 0$/m],
  ["p cnf 2 2\n1 2\n-1 2\n", 1, /^$/],
  ["p cnf 3 2\n1 2 0\n7 -8 0\n", 10, /^v .* -?7 -?8 0$/m],
  ["p cnf 3 2\n-1 3 0\n0\n", 20, /^s UNSATISFIABLE$/m],
  ["p cnf 1 2\n1 0\n", 10, /^c .*may be cut short/m],
  ["+9007199254740993 x1 -9007199254740992 x2 >= 1 ;\n+1 x2 >= 1 ;\n", 10, /^v x1 x2$/m],
])("solve %j", (text, status, stdout) => {
  expect(walkbench("solve --solver wsat-pb --time 20 -", text)).toMatchObject({
    status,
    stdout: expect.stringMatching(stdout),
  });
});
