import { expect, test } from "vitest";
import { readAnswer } from "../../server/src/formats/answer";
import { cnf, opb, parse, type Sample, textOfLines, wcnf } from "./support";

const CNF = cnf`p cnf 3 1\n2 0\n`;
const WCNF = wcnf`h 1 2 0\n`;
const OPB = opb`max: +1 x1 +1 x2 +1 x3 ;\n`;
const NAMED = opb`+1 tea +1 "hot milk" >= 1 ;\n`;

const answer = (sample: Sample, text: string) => readAnswer(parse(sample), Buffer.from(text), "out");

test.each([
  [CNF, "c x\ns SATISFIABLE\nv -1 2\nv 3 0\n", "011"],
  [CNF, "v 2 0", "?1?"],
  [CNF, "s SATISFIABLE\nv -1 2 3 0\ns SATISFIABLE\nv 1 2 -3 0\n", "110"],
  [CNF, "v -1 2\nv 3 0\nv 1 2\nv -3 0\n", "110"],
  [CNF, "SAT\n-1 2 3 0\nSAT\n1 2 -3 0\n", "110"],
  [WCNF, "v 10\nv 01\n", "01"],
  [OPB, "v x1 -x2\nv x3\nv -x1 x2\nv -x3\n", "010"],
  [OPB, "objective value: 1\nx2   1 \t(obj:1)\nandresultant_0 1\n", "010"],
  [CNF, "SAT\r\n1 2 -3 0\r\n", "110"],
  [CNF, "v 1 0", "1??"],
  [CNF, "v 010", "010"],
  [WCNF, "v 10", "10"],
  [WCNF, "v 1 0", "10"],
  [WCNF, "v -1 2", "01"],
  [WCNF, "v -1 2 0", "01"],
  [WCNF, "v -x1 x2", "01"],
  [wcnf`h 1 2 3 0\n`, "v 1 0", "1??"],
  [OPB, "v x1 -x2\nv ~x3\n", "100"],
  [OPB, "v 1 -2 3 0\n", "101"],
  [OPB, "o 1\nv x1 -x2 -x3\no 2\nv x1 x2 -x3\ns OPTIMUM FOUND\n", "110"],
  [OPB, "v x1 -x2 -x3\no 1\nv x1 x2 -x3\no 2\n", "110"],
  [NAMED, 'v -tea "hot milk"', "01"],
  [NAMED, '{ "solution": { "literals": [1, -2], "names": ["\\"hot milk\\"", "tea"] } }', "01"],
])("%# gives its values", (sample, text, expected) => {
  expect(answer(sample, text).values?.subarray(1).join("").replaceAll("2", "?")).toBe(expected);
});

test("statuses, and costs as they are minimised", () => {
  expect(answer(OPB, "o 1\no 3\ns OPTIMUM FOUND\n")).toEqual({ status: "optimal", costs: [-1n, -3n] });
  expect(answer(CNF, "s SATISFIABLE\nv 2 0\ns UNSATISFIABLE\n").status).toBe("satisfiable");
  expect(answer(CNF, "UNSATISFIABLE\n")).toEqual({ status: "unsatisfiable", costs: [] });
  expect(answer(OPB, '{ "status": "unknown", "cost": "9007199254740993" }').costs).toEqual([9007199254740993n]);
});

test.each([
  [CNF, "s SATISFIABLE\nv 1 4 0", "out:2: the solution sets '4', which is not a variable of a.cnf"],
  [CNF, "v 1 -1 0", "out:1: the solution makes '1' both true and false"],
  [CNF, "v 1 0 2", "'2' follows the 0"],
  [WCNF, "v 0110", "4 bits, but a.wcnf has 2 variables"],
  [CNF, "Segmentation fault", "not a solver's output"],
  [CNF, '{ "solution": { "literals": [0.5] } }', "non-zero integers"],
  [CNF, '{ "format": 2, "solution": {} }', "does not know"],
  [CNF, '{ "solution": ', "not valid JSON"],
])("%# is refused with its cause", (sample, text, message) => {
  expect(() => answer(sample, text)).toThrow(message);
});

test.each([CNF, WCNF, OPB, NAMED, cnf`p cnf 5000 0\n`, wcnf`h 1 0\n`])(
  "our own lines and results read back: $text",
  (sample) => {
    const input = parse(sample);
    const values = Uint8Array.from({ length: input.problem.variables + 1 }, (_, v) => v % 2);
    const lines = [...input.solutionLines(values)];
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(4096);
    expect(answer(sample, textOfLines(lines)).values).toEqual(values);
    expect(answer(sample, JSON.stringify({ solution: input.solutionToJson(values) })).values).toEqual(values);
  },
);
