import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/cli";

const { write, walkbench } = workspace();
const text = (args: string[]) => {
  const { stdout, stderr } = walkbench(args);
  return stdout + stderr;
};
const json = (args: string[]) => JSON.parse(walkbench([...args, "--json"]).stdout);
const CAR = write(
  "car.cnf",
  "c 1 roof\nc 2 rack\nc 3 tow=big\nc 4 wheels\np cnf 4 3\nc always\n4 0\nc options\n-3 2 0\n-2 -1 0\n",
);
const QUEENS = path.resolve("examples/queens-bug.cnf");

test("pins take numbers and names, and the result says that it rests on them", () => {
  expect(json(["solve", CAR, "--assume", "tow=big", "--assume", "4"])).toMatchObject({
    pins: ["tow=big", "4"],
    solution: { literals: [-1, 2, 3, 4], labels: { 1: "roof" } },
  });
  expect(walkbench(["solve", CAR, "--assume", "-wheels"]).status).toBe(20);
  expect(text(["solve", CAR, "--assume", "3", "--show", "*=*", "--show", "r*"])).toMatch(/\nc rack\nc tow=big\n$/);
});

test.each([
  [["--assume", "whels"], 'has no variable "whels"; did you mean "wheels"?'],
  [["--assume", "9"], 'has no variable "9"'],
  [["--assume", "roof", "--assume", "-1"], 'the pins "roof" and "-1" contradict each other'],
  [["--show", "z*"], 'nothing in car.cnf matches "z*"; names are like "roof"'],
  [["--project", "r*"], "--project needs --solutions"],
  [["--assume", "1", "--proof", "p.drat"], "without pins"],
])("solve refuses %j", (flags, message) => {
  const { status, stderr } = walkbench(["solve", CAR, ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("solutions are listed, over all variables or a projection", () => {
  const listed = (file: string, ...flags: string[]) => {
    const { solutions, complete } = json(["solve", file, "--solutions", ...flags]);
    return [solutions.length, complete];
  };
  expect([listed(CAR, "all"), listed(CAR, "3"), listed(CAR, "4"), listed(CAR, "all", "--project", "r*")]).toEqual([
    [4, true],
    [3, false],
    [4, true],
    [3, true],
  ]);
  expect(listed(write("shown.cnf", "c p show 1 2 0\np cnf 9 1\n1 2 0\n"), "all")).toEqual([3, true]);
  expect(listed(CAR, "all", "--assume", "-4")).toEqual([0, true]);
  expect(text(["solve", CAR, "--solutions", "2", "--assume", "3"])).toContain("c 1 solution; there is no other");
  const { solutions } = json([
    "solve",
    write("a.opb", "min: +1 x1 +2 x2 +4 x3 ;\n+1 x1 +1 x2 +1 x3 >= 1 ;\n"),
    "--solutions",
    "4",
  ]);
  expect(solutions.map(({ cost }) => cost)).toEqual([1, 2, 3, 4]);
});

test("forced values, among all solutions or the optimal ones", () => {
  expect(json(["forced", CAR, "--assume", "3"])).toMatchObject({
    format: 1,
    status: "satisfiable",
    always: [2, 3, 4],
    never: [1],
    complete: true,
  });
  expect(text(["forced", CAR])).toBe("In every solution: 1 variable\n  wheels\nIn no solution: 0 variables\n");
  const weighted = write("b.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n");
  expect([json(["forced", weighted]).always, json(["forced", weighted, "--optimal"])]).toMatchObject([
    [],
    { always: [1], never: [2], cost: 3 },
  ]);
});

test("an impossible pin is told as a chain of steps, in names", () => {
  expect(text(["explain", CAR, "--assume", "tow=big", "--assume", "roof", "--assume", "4"])).toMatchInlineSnapshot(`
    "These 2 clauses cannot both hold with tow=big, roof. The set is minimal.
    car.cnf:9:1: -3 2 0 [-tow=big or rack; in "options"]
    car.cnf:10:1: -2 -1 0 [-rack or -roof; in "options"]

    Step by step, from tow=big, roof:
      line 9 gives rack
      line 10 is then broken
    "
  `);
});

test("a partial answer is completed, or refused by its lines", () => {
  expect(text(["verify", CAR, write("part.txt", "v tow=big\n"), "--extend"])).toBe(
    "v -1 2 3 4 0\nvalid: the answer can be completed\n",
  );
  const { status, stdout } = walkbench(["verify", CAR, write("wrong.txt", "rack roof\n"), "--extend"]);
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/car.cnf:10:1: -2 -1 0 \[-rack or -roof; in "options"\][^]*invalid: /),
  ]);
});

test("a conflict by section names the sections and their lines", () => {
  const { conflict } = json(["explain", QUEENS, "--by-section"]);
  expect(conflict.minimal).toBe(true);
  expect(conflict.constraints.map(({ text }) => text).join("\n")).toMatch(/^falling diagonal \d has at most one: /m);
  expect(text(["explain", write("plain.cnf", "p cnf 1 2\n1 0\n-1 0\n"), "--by-section"])).toContain(
    "no comments that divide it",
  );
});

test("an instance is asked in its own words", () => {
  const variables = ["a", "b", "c"].map((name) => ({ name, domain: ["red", "green"] }));
  const constraints = [
    ["a", "b"],
    ["b", "c"],
  ].map((pair) => ({ type: "alldifferent", variables: pair }));
  const file = write("map.instance.json", JSON.stringify({ problem: "csp", variables, constraints }));
  expect(json(["solve", file, "--assume", "a=green"]).solution.variables).toEqual({ a: "green", b: "red", c: "green" });
  expect(json(["forced", file, "--assume", "b=red"]).always).toEqual(["a=green", "b=red", "c=green"]);
  expect(json(["solve", file, "--solutions", "all"])).toMatchObject({ complete: true, solutions: [{}, {}] });
  const { conflict } = json(["explain", file, "--assume", "a=red", "--assume", "c=green"]);
  expect([conflict.constraints.length, conflict.pins]).toEqual([2, ["a=red", "c=green"]]);
  const partial = write("part.json", JSON.stringify({ solution: { variables: { c: "red" } } }));
  expect(json(["verify", file, partial, "--extend"])).toMatchObject({
    valid: true,
    solution: { variables: { a: "red" } },
  });
});

test("an LP file is asked in its own variables", () => {
  const file = write(
    "shop.lp",
    "Maximize\n obj: n\nSubject To\n wood: n + 4 m <= 9\n some: m >= 1\nBounds\n n <= 9\n m <= 1\nGeneral\n n m\nEnd\n",
  );
  expect(text(["forced", file])).toBe("In every solution: 1 value\n  m=1\nIn no solution: 4 values\n  n=6..9\n");
  expect(text(["solve", file, "--show", "n"])).toMatch(/\nc n=5\n$/);
  expect(text(["verify", file, write("part.txt", "n=6"), "--extend"])).toContain("cannot both hold with n=6.");
  expect(text(["solve", file, "--assume", "n=16"])).toContain("it is a whole number from 0 to 9");
  expect(text(["solve", file, "--assume", "n!=3"])).toContain("'walkbench explain' alone takes such a pin");
});
