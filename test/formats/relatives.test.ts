import { expect, test } from "vitest";
import { diagnosticLines } from "../../server/src/formats/positions";
import { parseInput } from "../../server/src/run/inputs";

const FILES = [
  ["FlatZinc", "a.fzn", "var 1..3: x :: output_var;\nvar 1..3: y;\nconstraint int_ne(x, y);\nsolve satisfy;\n"],
  ["MiniZinc", "a.mzn", "% Colours\nint: n = 3;\nvar 1..n: x;\nconstraint x >= 2;\nsolve satisfy;\n"],
  ["XCSP", "a.xml", '<instance format="XCSP3" type="CSP">\n<variables>\n<var id="x"> 1..3 </var>\n'],
  ["SMT-LIB", "a.smt2", "; A comment\n(set-logic QF_LIA)\n(declare-const x Int)\n(check-sat)\n"],
  ["PSPLIB", "a.sm", "*****\nfile with basedata : j30_17.bas\n*****\nprojects : 1\n 1 30 0 38 26 38\n"],
  ["AIGER", "a.aag", "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n"],
  ["a table", "a.csv", "name;grade;hours\nAmara;senior;37,5\nBo;junior;30\n"],
  ["a picture", "a.png", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR"],
  ["Git LFS", "a.wcnf", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n"],
  ["web page", "a.opb", "<!DOCTYPE html>\n<html>\n<title>Not found</title>\n"],
];

const messages = async (name: string, text: string) =>
  diagnosticLines(await parseInput(Buffer.from(text, "latin1"), { name }));

test.each(FILES)("%s is named in one line, whatever the file is called", async (what, name, text) => {
  for (const called of [name, "<stdin>", "a.txt", "a.cnf"])
    expect(await messages(called, text), called).toEqual([expect.stringMatching(`error: this is .*${what}.*; `)]);
});

test.each([
  ["a.lp", "/* Wood */\nmax: 3x + 2y;\nc1: 2x + y <= 4;\nint y;\n", "lp_solve"],
  ["a.lp", "node(1..3).\n:- edge(X,Y), colour(X,C), colour(Y,C).\n", "answer set"],
  ["notes.txt", "Dear all\nthe 3 meetings move to room 0\n".repeat(200), "no format that Walkbench reads"],
  ["numbers", "1 2 3\n4 5 6\n".repeat(200), "no format that Walkbench reads"],
])("%s with %j gets one error", async (name, text, cause) => {
  expect(await messages(name, text)).toEqual([expect.stringContaining(cause)]);
});

test("clauses need neither a header nor a name", async () => {
  expect(await messages("<stdin>", "1 2 0\n-1 0\n")).toEqual([expect.stringContaining("missing-header")]);
});
