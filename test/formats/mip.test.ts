import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { Random } from "../../server/src/base/random";
import { readAnswer } from "../../server/src/formats/answer";
import type { BooleanInput } from "../../server/src/formats/input";
import { diagnosticLines } from "../../server/src/formats/positions";
import { parseInput } from "../../server/src/run/inputs";
import { bruteForce } from "../support/problems";
import { mutate } from "../support/mutate";

const open = (text: string, name = "a.lp") => parseInput(Buffer.from(text), { name }) as Promise<BooleanInput>;

async function optimum(text: string, name?: string) {
  const input = await open(text, name);
  expect(input.diagnostics.counts.error, diagnosticLines(input).join("\n")).toBe(0);
  const cost = bruteForce(input.problem);
  return cost === undefined ? undefined : String(input.displayCost(cost));
}

const SHOP = `\\ A comment
Maximize
 profit: 1.4 chairs + 2.25 tables - 3.1 open + 7
Subject To
 wood: 3 chairs + 5 tables - used = 0
 link: chairs + tables - 4 open <= 0
Bounds
 used <= 16.5
 -1 <= tables <= 2
General
 chairs tables
Binary
 open
End
`;

const SHOP_MPS = `NAME shop
OBJSENSE
    MAX
ROWS
 N profit
 E wood
 L link
COLUMNS
 M 'MARKER' 'INTORG'
 chairs profit 1.4 wood 3
 chairs link 1
 tables profit 2.25 wood 5
 tables link 1
 open profit -3.1 link -4
 M 'MARKER' 'INTEND'
 used wood -1
RHS
 RHS profit -7
BOUNDS
 UP B used 16.5
 LO B chairs 0
 LO B tables -1
 UP B tables 2
 BV B open
ENDATA
`;

const FIXED = `NAME          two words
ROWS
 N  the cost
 G  at least
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x one     the cost  2.5            at least  1
    x two     the cost  -1             at least  1
    MARKER    'MARKER'                 'INTEND'
RHS
              at least  3
RANGES
    R         at least  1
BOUNDS
 UP B         x one     5
 UP B         x two     2
ENDATA
`;

describe("the optimum", () => {
  test.each([
    [
      "a helper that a row fixes",
      "max\n 5 a + 4 b + 2 ONE\ns.t.\n c: 2 a + 3 b <= 4\n d: ONE = 1.0\nbinary\n a b\nend",
      "7",
    ],
    ["a helper that a bound fixes", "min\n a + 3 Constant\nst\n a >= 1\nbounds\n Constant = 0.5\nbin\n a\nend", "2.5"],
    ["a helper that two rows fix", "min\n h\nst\n h >= 1.5\n 2 h <= 3\nend", "1.5"],
    ["Gurobi's range", "max\n a + b\nst\n r: a + b + Rgr = 1.5\nbounds\n Rgr <= 1\nbin\n a b\nend", "1"],
    [
      "SCIP's product",
      "min\n x - 3 andresultant_0\nst\n -x - y + 2 andresultant_0 <= 0\n x + y <= 1\nbin\n x y\nend",
      "0",
    ],
    ["a third", "max\n t\nst\n 3 t - a = 0\nbin\n a\nend", "0.333333333333333"],
    ["17 digits", "min\n a + b\nst\n 1.3999999999999999 a + 0.59999999999999998 b >= 2\nbin\n a b\nend", "2"],
    [
      "cuts and lazy rows",
      "min\n a + b\nst\n a >= 1\nUser Cuts\n a + b <= 2\nLazy Constraints 2\n b >= 1\nbin\n a b\nend",
      "2",
    ],
    ["an indicator", "max\n n + 3 b\nst\n i: b = 1 -> n <= 4\nbounds\n n <= 6\nbin\n b\ngen\n n\nsemi\nend", "7"],
    ["bounds along a chain", "max\n p\nst\n p - q <= 1\n 2 q <= 5\ngen\n p q\nend", "3"],
    [
      "names with signs",
      "max obj: x[a-b] + 2 * y(c-d)\nst\n -inf <= x[a-b] + y(c-d) <= 1\nbin\n x[a-b] y(c-d)\nend",
      "2",
    ],
    ["an empty range", "min\n n\nst\nbounds\n 5 <= n <= 3\ngen\n n\nend", undefined],
    ["integers and decimals", SHOP, "11.2"],
    ["free MPS", SHOP_MPS, "11.2"],
    ["fixed MPS", FIXED, "0.5"],
  ])("with %s", async (_, text, expected) => {
    expect(await optimum(text, "model.txt")).toBe(expected);
  });

  test("of random programs is that of HiGHS", async () => {
    const highs = await loadHighs();
    let solved = 0;
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const number = () => (random.below(41) - 20) / 4;
      const sum = () => ["p", "q", "r"].map((name) => `${number()} ${name}`.replace(/^\d/, "+$&")).join(" ");
      const bounds = ["p", "q", "r"].map((name) => ` ${-random.below(3)} <= ${name} <= ${random.below(5)}`);
      const text = `${seed % 2 ? "Maximize" : "Minimize"}\n ${sum()} + 0.5 h\nSubject To\n ${sum()} >= ${number()}
 ${sum()} <= ${number()}\n ${sum()} + 3 h = 1\nBounds\n -2 <= h <= 2\n${bounds.join("\n")}\nGeneral\n p q r\nEnd\n`;
      const { Status, ObjectiveValue } = highs.solve(text);
      const ours = await optimum(text);
      expect(ours !== undefined, text).toBe(Status === "Optimal");
      if (ours === undefined) continue;
      expect(Number(ours), text).toBeCloseTo(ObjectiveValue, 6);
      solved++;
    }
    expect(solved).toBeGreaterThan(20);
  });
});

test.each([
  ["min\n x\nst\n x + y >= 1\nbin\n x\nend", "4:6: error: 'y' is continuous"],
  ["min\n n\nst\n n >= 1\ngen\n n\nend", "2:2: error: the integer 'n' has no upper bound"],
  ["min\n x + [ x * y ] / 2\nend", "2:6: error: quadratic"],
  ["min\n x\nst\n x >= 1\n", "5:1: error: the file has no End line"],
  ["min\n 1e999999 x\nend", "2:2: error: this number has more than 1,000 digits"],
  ["min\n 1,5 x\nbin\n x\nend", "2:2: error: expected a number, but found '1,5'; decimals are written with a point"],
  ["min\n x\nst\n a: x >= y\n b: x >= 0\nbin\n x y\nend", "4:10: error: expected a number (variables go on the left)"],
  ["min\n x\nst\n x >= 1 + y\nbin\n x y\nend", "4:9: error: the right side of a row must be one number"],
  ["min\n x\nst\nsos\n s: S1:: x:1\nend", "5:2: error: a sos section is not supported"],
  [
    "min\n a\nst\n r: 0.3333333333 a + 0.6666666666 b >= 1\nbin\n a b\nend",
    "4:2: warning: the row 'r' has decimals that look rounded",
  ],
  [SHOP_MPS.replace("chairs link", "chairs lnk"), "11:9: error: ROWS has no row 'lnk'"],
  [SHOP_MPS.replace("ENDATA\n", ""), "25:1: error: the file has no ENDATA line"],
])("%j has one diagnostic", async (text, message) => {
  expect(diagnosticLines(await open(text, "a"))).toEqual([expect.stringContaining(`a:${message}`)]);
});

test("rounding that cannot matter is not mentioned", async () => {
  const input = await open("min\n a\nst\n 0.3333333333 a + 0.6666666666 b >= 0.5\nbin\n a b\nend");
  expect([input.diagnostics.shown, input.caveats]).toEqual([[], []]);
});

describe("solutions", () => {
  const answer = async (text: string) => {
    const input = await open(SHOP);
    return { input, values: readAnswer(input, Buffer.from(text), "out").values as Uint8Array };
  };

  test.each([
    ["ours", "o 11.2\ns OPTIMUM FOUND\nv chairs=0 tables=0 -open\nv chairs=2 tables=2 open used=16\n"],
    [
      "HiGHS",
      "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 11.2\n# Columns 4\nchairs 2\ntables 1.9999999999\nopen 1\nused 16\n# Rows 1\nwood 0\n",
    ],
    [
      "SCIP",
      "solution status: optimal solution found\nobjective value:  11.2\nchairs  2 \t(obj:1.4)\ntables  2 \t(obj:2.25)\nopen  1 \t(obj:-3.1)\n",
    ],
    ["Gurobi", "# Objective value = 11.2\nchairs 2\ntables 2\nopen 1\nused 16\n"],
    ["CBC", "Optimal - objective value 11.2\n  0 chairs  2  1.4\n  1 tables  2  2.25\n  2 open  1  -3.1\n"],
    ["a result", '{"solution": {"values": {"chairs": 2, "tables": 2, "open": 1}}}'],
  ])("%s is read, and shown in the file's names", async (_, text) => {
    const { input, values } = await answer(text);
    expect([...input.solutionLines(values)]).toEqual(["v chairs=2 tables=2 open used=16"]);
    expect(input.displayCost(input.check(values).cost as bigint)).toBe("11.2");
    expect(input.solutionFromJson(input.solutionToJson(values))).toEqual(values);
  });

  test.each([
    ["v chairs=1.5", "sets 'chairs' to 1.5, which is no whole number"],
    ["v tables=-2", "sets 'tables' to -2, which is outside its bounds"],
    ["v chairs=1 tables=1 used=9", "sets 'used' to 9, but a.lp makes it 8"],
    ["v stools=1", "'stools', which is not a variable of a.lp"],
  ])("%s is refused", async (text, message) => {
    await expect(answer(text)).rejects.toThrow(message);
  });

  test("a broken row or bound is told in the file's units", async () => {
    const { input, values } = await answer("v chairs=3 tables=2 open");
    expect(input.check(values).violated.map((c) => input.violation(c, values))).toEqual([
      "the bound of 'used' is violated: 19 is not <= 16.5",
      "the row 'link' is violated: 1 is not <= 0",
    ]);
    expect([...input.occurrencesOf(input.variableNamed("open"))].map(({ start }) => start)).toEqual(
      [...SHOP.matchAll(/open/g)].map(({ index }) => index),
    );
  });
});

test.each([
  ["a.lp", SHOP],
  ["a.mps", SHOP_MPS],
  ["fixed.mps", FIXED],
])("mutations of %s give diagnostics in place, or a problem that can be checked", async (name, text) => {
  let sound = 0;
  for (let seed = 0; seed < 600; seed++) {
    const input = await open(mutate(text, seed), name);
    for (const { start, end } of input.diagnostics.shown)
      expect(0 <= start && start <= end && end <= input.bytes.length).toBe(true);
    if (input.diagnostics.counts.error > 0) continue;
    const values = new Uint8Array(input.problem.variables + 1).fill(1, 1);
    for (const constraint of input.check(values).violated)
      expect(input.violation(constraint, values)).toContain("violated");
    sound++;
  }
  expect(sound).toBeGreaterThan(20);
});
