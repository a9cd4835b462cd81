// Quick fixes, taken in any order, never hide a fault nor change what was meant.
import fc from "fast-check";
import { expect, test } from "vitest";
import { condensed } from "../../server/src/formats/reporter";
import { applyFix, codesOf, fixed, parse, statements } from "./support";

const read = (text: string, name = "a.cnf") => parse({ name, text });

/** Takes the fixes that `choices` pick, one after another, until there is none left. */
function mend(text: string, name: string, choices: Iterator<number>) {
  for (let steps = 0; steps < 200; steps++) {
    const input = read(text, name);
    const fixes = input.diagnostics.shown.flatMap(({ fixes = [] }) => fixes);
    if (fixes.length === 0) return input;
    text = applyFix(input, fixes[choices.next().value % fixes.length]);
  }
  throw new Error(`The fixes go round in circles:\n${text}`);
}

test("correcting the header leaves a missing 0 marked", () => {
  const corrected = read(fixed(read("p cnf 3 9\n1 2\n-3 0\n-1 0\n-2 3 0\n"), "constraint-count"));
  expect(codesOf(corrected)).toEqual(["error missing-terminator"]);
  expect(statements(read(fixed(corrected, "missing-terminator")).problem)).toEqual(["1 2", "-3", "-1", "-2 3"]);
});

test.each([
  ["p cfn 2 1\n1 -2 0\n", "p cnf 2 1\n1 -2 0\n"],
  ["p cnf 2\n1 -2 0\n", "p cnf 2 1\n1 -2 0\n"],
  ["p cnf 2, 1\n1, -2, 0\n", "p cnf 2 1\n1 -2 0\n"],
  ["p cnf 2 1\n1,-2,0\n", "p cnf 2 1\n1 -2 0\n"],
  ["p cnf 2 1\n1 oops -2 0;\n", "p cnf 2 1\n1 -2 0\n"],
  ["p cnf 2 2\n1 ~x2;\n- 1 0 # why\n", "p cnf 2 2\n1 -2 0\n-1 0 c # why\n"],
  ["* #variable= 2\n+1 x1, +1 !x2 >= 1,\n", "* #variable= 2 #constraint= 1\n+1 x1 +1 ~x2 >= 1;\n"],
])("%j is mended", (text, mended) => {
  const input = mend(text, text.startsWith("*") ? "a.opb" : "a.cnf", { next: () => ({ value: 0 }) });
  expect([Buffer.from(input.bytes).toString(), codesOf(input)]).toEqual([mended, []]);
});

test.each(["p dnf 2 1\n1 2 0\n", "p cnf 2 1\n1 not 2 0\n", "p cnf 2 1\n1,000 2 0\n", "p cnf 2 2\n1 ; 2 0\n"])(
  "%j has two readings, and so no fix",
  (text) => expect(read(text).diagnostics.shown.flatMap(({ fixes = [] }) => fixes)).toEqual([]),
);

/** A clause as a set; nothing for one that always holds. */
function meaningOf(literals: number[]) {
  return literals.some((literal) => literals.includes(-literal)) ? [] : [[...new Set(literals)].sort().join(" ")];
}

const literal = fc.integer({ min: -4, max: 4 }).filter(Boolean);
const order = fc.infiniteStream(fc.nat(50));

test("in any order, the fixes of a mistyped CNF lead to the clauses that were meant", () => {
  const typings = [
    (words) => `${words.join(" ")} 0`,
    (words) => `${words.join(" ")} 0`,
    (words) => words.join(" "),
    (words) => `${words.join(" ")} 0;`,
    (words) => `${words.join(" ")};`,
    (words) => `${words.join(", ")}, 0`,
    (words) => `${words.join(",")},0`,
    (words) => `${words.join(" oops ")} 0 ?`,
    (words) => `${words.join(" ")} oops`,
    (words) => `${words.join(" ")} 0\n# a remark`,
  ];
  const lines = fc.array(fc.tuple(fc.array(literal, { minLength: 1, maxLength: 3 }), fc.constantFrom(...typings)), {
    minLength: 1,
    maxLength: 6,
  });
  const header = fc.constantFrom("p cnf V C\n", "p cnf V C\n", "p cfn V C\n", "p cnf V\n", "p cnf V, C\n", "");
  const property = fc.property(lines, header, fc.nat(5), fc.nat(8), order, (typed, form, variables, count, choices) => {
    const open = typed.slice(0, -1).filter(([words, type]) => !/0|;/.test(type(words))).length;
    // A header that agrees with the run-on clauses makes them valid DIMACS, and there is no fault to hide.
    fc.pre(open === 0 || !form.includes("C") || count !== typed.length - open);
    const text = `${form.replace("V", `${variables}`).replace("C", `${count}`)}${typed.map(([words, type]) => type(words)).join("\n")}\n`;
    const input = mend(text, "a.cnf", choices);
    const clauses = statements(input.problem).map((clause) => clause.split(" ").map(Number));
    expect([codesOf(input), clauses.flatMap(meaningOf)], text).toEqual([
      [],
      typed.flatMap(([words]) => meaningOf(words)),
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("in any order, the fixes of a mistyped OPB keep its solutions", () => {
  const terms = fc.array(fc.tuple(fc.integer({ min: -3, max: 3 }), literal), { minLength: 1, maxLength: 3 });
  const row = fc.tuple(terms, fc.constantFrom(">=", "<=", "=", ">", "=<"), fc.integer({ min: -2, max: 2 }));
  const style = fc.tuple(fc.constantFrom(" ", ", "), fc.constantFrom("~", "!"), fc.constantFrom(" ;", "", ",", " ; ;"));
  const header = fc.constantFrom(
    "",
    "* #variable= 2\n",
    "* #variable= 1 #constraint= 1\n",
    "* #variable= 4 #constraint= 0\n",
  );
  const write = ([sum, relation, bound], [gap, not, ending]) =>
    `${sum.map(([a, x]) => `${a < 0 ? "" : "+"}${a} ${x < 0 ? not : ""}x${Math.abs(x)}`).join(gap)} ${relation} ${bound}${ending}\n`;
  const verdicts = (input) =>
    Array.from(
      { length: 16 },
      (_, bits) =>
        input.check(Uint8Array.from({ length: input.problem.variables + 1 }, (_, v) => ((2 * bits) >> v) & 1)).violated,
    );
  const property = fc.property(
    fc.array(fc.tuple(row, style), { minLength: 1, maxLength: 6 }),
    header,
    order,
    (rows, top, choices) => {
      const text = top + rows.map(([one, typing]) => write(one, typing)).join("");
      const input = mend(text, "a.opb", choices);
      expect(
        codesOf(input).filter((code) => !code.endsWith("never-holds")),
        text,
      ).toEqual([]);
      expect(verdicts(input), text).toEqual(
        verdicts(read(rows.map(([one]) => write(one, [" ", "~", " ;"])).join(""), "a.opb")),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a line that lost its relation is not merged into the next, nor counted away", () => {
  const input = read("* #variable= 2 #constraint= 2\n+1 x1 +1 x2\n+1 x1 <= 1 ;\n", "a.opb");
  expect(codesOf(input)).toContain("warning constraint-count");
  expect(input.diagnostics.shown.flatMap(({ fixes = [] }) => fixes)).toEqual([]);
});

test("one kind of warning is said once, with its count, and a habit has one fix", () => {
  const habit = read(`* #variable= 1 #constraint= 2306\n${"+1 x1 <= 1 ;\n".repeat(2306)}`, "a.opb");
  expect(habit.diagnostics.shown).toMatchObject([{ message: expect.stringContaining("2,305 more places") }]);
  expect(codesOf(read(fixed(habit, "nonstandard-relation"), "a.opb"))).toEqual([]);
  expect(condensed(read(`p cnf 1 300\n${"1 1 0\n".repeat(300)}`).diagnostics)).toMatchObject({
    shown: [{ message: expect.stringContaining("299 more") }],
    counts: { warning: 1 },
  });
});
