import { describe, expect, test } from "vitest";
import { checkDiagnostics, cnf, codesOf, fixed, parse, statements, wcnf } from "./support";

describe("what occurs in the wild gives the clean file's clauses", () => {
  test.each([
    ["a clause over lines, with a blank one", "p cnf 2 2\n1\n\n2 0\n-1 0\n"],
    ["clauses on one line", "p cnf 2 2\n1 2 0 -1 0\n"],
    ["a 0 on a line of its own", "p cnf 2 2\n1 2\n0\n-1\n0\n"],
    ["tabs and CRLF", "p\tcnf  2\t2 \r\n\t1\t2\t0\r\n\r\n-1 0\r\n"],
    ["CR alone", "c old Mac\rp cnf 2 2\r1 2 0\r-1 0\r"],
    ["no final line break", "p cnf 2 2\n1 2 0\n-1 0"],
    ["comments anywhere", "cno space\nc p cnf 9 9\np cnf 2 2\nc x\n1 c inside\n2 0c touching\n-1 0 c after\n"],
    ["a DOS end mark", "p cnf 2 2\n1 2 0\n-1 0\n\x1a"],
  ])("%s", (_, text) => {
    const input = parse({ name: "a.cnf", text });
    expect(codesOf(input)).toEqual([]);
    expect(statements(input.problem)).toEqual(["1 2", "-1"]);
  });

  test("SATLIB's ending is no empty clause", () => {
    const input = checkDiagnostics(cnf`
      p cnf 2 1
      1 2 0
      %
      c< warning: SATLIB's % ending … [stray-ending]
      0
    `);
    expect(statements(input.problem)).toEqual(["1 2"]);
    expect(fixed(input, "stray-ending")).toBe("p cnf 2 1\n1 2 0\n");
  });

  test("a lone 0 after the declared clauses is a stray, unless clauses follow", () => {
    const input = checkDiagnostics(cnf`
      p cnf 1 1
      1 0
      0
      c< warning: this 0 follows the last declared clause… [stray-ending]
      c the end
    `);
    expect(statements(input.problem)).toEqual(["1"]);
    expect([...input.comments()]).toHaveLength(1);
    expect(statements(parse(cnf`p cnf 1 1\n1 0\n0\n-1 0\n`).problem)).toEqual(["1", "", "-1"]);
  });

  test("clauses after a % are not dropped", () => {
    expect(codesOf(parse(cnf`p cnf 1 2\n1 0\n%\n-1 0\n`))).toEqual(["error unexpected-token"]);
  });

  test("signs that some solvers refuse", () => {
    const input = checkDiagnostics(cnf`
      p cnf 3 1
      1 +3 -0
      c ^^ warning: some solvers refuse a + on a literal [dialect]
      c    ^^ warning: some solvers refuse a sign on 0 [dialect]
    `);
    expect(statements(input.problem)).toEqual(["1 3"]);
  });
});

describe("headers", () => {
  test("variables beyond the header are kept, and one fix corrects it", () => {
    const input = checkDiagnostics(cnf`
      p cnf 3 3
      c       ^ warning: the header declares 3 clauses, but the file has 2; it may be cut short [constraint-count]
      1 2 0
      7 -8 0
      c< warning: variable 7 is beyond the 3 declared [undeclared-variable]
      c ^^ warning: variable 8 is beyond the 3 declared [undeclared-variable]
    `);
    expect(input.problem.variables).toBe(8);
    expect(input.caveats).toEqual([expect.stringContaining("cut short")]);
    expect(fixed(input, "undeclared-variable")).toBe("p cnf 8 2\n1 2 0\n7 -8 0\n");
  });

  test("declared variables count even if unused", () => {
    const input = checkDiagnostics(cnf`
      p cnf 5 1
      c     ^ info: the header declares 5 variables, but the file needs only 2 [variable-count]
      2 0
    `);
    expect([...input.solutionLines(Uint8Array.of(0, 0, 1, 0, 0, 0))]).toEqual(["v -1 2 -3 -4 -5 0"]);
    expect(fixed(input, "variable-count")).toBe("p cnf 2 1\n2 0\n");
  });

  test("more clauses than declared is no sign of a cut", () => {
    const input = parse(cnf`p cnf 1 1\n1 0\n1 0\n`);
    expect([codesOf(input), input.caveats]).toEqual([["warning constraint-count"], []]);
  });

  test("a missing header is added in the file's own line breaks", () => {
    expect(fixed(parse(cnf`c x\r\n1 -3 0\r\n`), "missing-header")).toBe("c x\r\np cnf 3 1\r\n1 -3 0\r\n");
  });

  test("malformed, late and repeated headers", () => {
    checkDiagnostics(cnf`
      p cnf 1 x
      c       ^ error: unexpected 'x' in the header… [bad-header]
      1 0
      p cnf 1 1
      c^^^^^^^^ error: a second header… [bad-header]
    `);
    expect(codesOf(parse(cnf`1 0\np cnf 1 1\n`))).toContain("error bad-header");
    expect(codesOf(parse(cnf`p cnf 1`))).toContain("error bad-header");
    expect(codesOf(parse(cnf`c nothing\n`))).toEqual(["error empty-file"]);
  });

  test("limits are refused with their cause, before anything is allocated", () => {
    const input = checkDiagnostics(cnf`
      p cnf 2000000000 1
      c     ^^^^^^^^^^ error: the header declares more than the limit of 100,000,000 variables [limit-exceeded]
      1 4294967298 0
      c ^^^^^^^^^^ error: '4294967298' is beyond the limit… [limit-exceeded]
    `);
    expect(input.problem.variables).toBe(1);
    const [digits] = parse({ name: "a.wcnf", text: `${"9".repeat(1e6)} 1 0\n` }).diagnostics.shown;
    expect(digits.message).toBe("this number has 1,000,000 digits; the limit is 1,000");
  });
});

describe("closing zeros", () => {
  test("lines without them are not read as one clause", () => {
    const input = checkDiagnostics(cnf`
      p cnf 2 2
      1 2
      c ^ error: clauses end in 0, and this line has none [missing-terminator]
      -1 2
      c  ^ error: clauses end in 0, and this line has none [missing-terminator]
    `);
    expect(fixed(input, "missing-terminator", 1)).toBe("p cnf 2 2\n1 2 0\n-1 2 0\n");
  });

  test.each(["p cnf 2 3\n1 2 0\n-1 2\n-2 0\n", "1 2\n-1 2\n", "p cnf 2 5\n1 2\n-1 2\n", "h 1 2\nh -1 0\n"])(
    "%j is an error",
    (text) => {
      expect(codesOf(parse({ name: "a.cnf", text }))).toContain("error missing-terminator");
    },
  );

  test("a split that no header bears out is a warning", () => {
    const input = checkDiagnostics(cnf`
      1 2 0
      c^^^^ warning: there is no 'p cnf' header… [missing-header]
      2 -3
      c ^^ warning: this line has no closing 0… [split-clause]
      4 0
    `);
    expect(statements(input.problem)).toEqual(["1 2", "2 -3 4"]);
  });

  test("a last clause without its 0 is kept, with a caveat", () => {
    const input = parse(cnf`p cnf 2 2\n1 0\n-1 2`);
    expect(codesOf(input)).toEqual(["warning missing-terminator"]);
    expect([statements(input.problem), input.caveats.length]).toEqual([["1", "-1 2"], 1]);
  });

  test("a file cut inside an earlier clause is an error", () => {
    expect(codesOf(parse(cnf`p cnf 2 3\n1 0\n-1 2`))).toContain("error truncated");
    expect(codesOf(parse(cnf`p cnf 1 1\n1 -`))).toContain("error truncated");
    expect(codesOf(parse(wcnf`h 1 0\n5`))).toEqual(["error truncated"]);
  });
});

describe("clauses", () => {
  test("parsing carries on after each error", () => {
    checkDiagnostics(cnf`
      p cnf 2 3
      1 x 0
      c ^ error: expected a literal or 0… [bad-literal]
      # a remark
      c^^^^^^^^^ error: '# a remark' is not a clause; a comment starts with c [unexpected-token]
      1 2.5 1-2 0
      c ^^^ error: expected a literal or 0… [bad-literal]
      c     ^^^ error: expected a literal or 0… [bad-literal]
      2 -3 0
      c ^^ warning: variable 3 is beyond the 2 declared [undeclared-variable]
    `);
  });

  test("typographic characters are named and fixed", () => {
    const input = parse(cnf`p cnf 2 1\n1\u00a0\u22122 0\n`);
    expect(input.diagnostics.shown.at(-1)?.message).toContain("<U+00A0>");
    expect(fixed(input, "bad-literal")).toBe("p cnf 2 1\n1 -2 0\n");
  });

  test("empty, repeated and tautological", () => {
    const input = checkDiagnostics(cnf`
      p cnf 3 3
      1 2 1 0
      c   ^ warning: 1 is already in this clause [repeated-literal]
      -3 2 3 0
      c^^^^^^^ warning: this clause always holds: it has both 3 and -3 [tautology]
      0
      c< warning: an empty clause can never hold, so the problem is unsatisfiable [empty-clause]
    `);
    expect(statements(input.problem)).toEqual(["1 2 1", "-3 2 3", ""]);
    expect(fixed(input, "repeated-literal")).toBe("p cnf 3 3\n1 2 0\n-3 2 3 0\n0\n");
    expect(fixed(input, "tautology")).toBe("p cnf 3 2\n1 2 1 0\n0\n");
  });

  test("a repeat is found in a long clause", () => {
    const literals = Array.from({ length: 100 }, (_, i) => i + 1).join(" ");
    expect(codesOf(parse({ name: "a.cnf", text: `p cnf 100 2\n${literals} 0\n${literals} 37 0\n` }))).toEqual([
      "warning repeated-literal",
    ]);
  });

  test("many diagnostics are capped and counted, and warnings do not hide an error", () => {
    const { diagnostics } = parse({ name: "a.cnf", text: `p cnf 1 20001\n${"1 1 0\n".repeat(20_000)}1 y 0\n` });
    expect(diagnostics.counts).toEqual({ error: 1, warning: 20_000, info: 0 });
    expect([diagnostics.shown.length, diagnostics.shown.at(-1)?.code]).toEqual([101, "bad-literal"]);
  });

  test.each([
    "p cnf 2 1\n1\n2 0\n",
    "p cnf 1 1\n1 0\n%\n0\n",
    "1 0\n",
    "p cnf 2 1\n1 0\n",
    "p cnf 1 2\n1 0\n",
    "p cnf 1 1\n1 1 0\n",
    "p cnf 1 1\n1",
  ])("only strict mode refuses %j", (text) => {
    expect([false, true].map((strict) => parse({ name: "a.cnf", text }, strict).diagnostics.counts.error)).toEqual([
      0, 1,
    ]);
  });
});

describe("WCNF", () => {
  test.each([
    ["a.wcnf", "p wcnf 2 2 9\n9 1 2 0\n4 -1 0\n", ["1 2", "[4] -1"]],
    ["a.cnf", "p wcnf 2 2\n9 1 2 0\n4 -1 0\n", ["[9] 1 2", "[4] -1"]],
    ["-", "c{\nc}\n4 -1 0\nh 1 7 0\n", ["[4] -1", "1 7"]],
    ["A.WCNF.gz", "4 -1 0\n", ["[4] -1"]],
    ["a.wcnf", "9223372036854775807 1 0\n", ["[9223372036854775807] 1"]],
    [
      "a.wcnf",
      "p wcnf 1 2 9007199254740993\n9007199254740993 1 0\n9007199254740992 -1 0\n",
      ["1", "[9007199254740992] -1"],
    ],
  ])("%s holding %j", (name, text, clauses) => {
    const input = parse({ name, text });
    expect([input.format, codesOf(input), statements(input.problem)]).toEqual(["wcnf", [], clauses]);
  });

  test("a plain CNF under a .wcnf name is unweighted MaxSAT", () => {
    const input = parse(wcnf`p cnf 2 2\n1 2 0\n-1 0\n`);
    expect([codesOf(input), statements(input.problem)]).toEqual([["warning dialect"], ["[1] 1 2", "[1] -1"]]);
  });

  test("weights", () => {
    checkDiagnostics(wcnf`
      h 1 2 0
      -3 1 0
      c^ error: a weight cannot be negative… [bad-weight]
      1.5 1 0
      c^^ error: decimal weights are not supported… [decimal-number]
      0 2 0
      c< warning: a clause of weight 0 has no effect… [zero-weight]
      7 0
      c^^ warning: an empty clause can never hold, so every solution pays its weight [empty-clause]
    `);
  });

  test("a faulty top keeps hard clauses hard", () => {
    const input = checkDiagnostics(wcnf`
      p wcnf 1 3 4
      c          ^ warning: top should exceed the sum of the soft weights, 4… [low-top]
      2 1 0
      2 1 0
      30 -1 0
      c^ warning: this weight is above the header's top of 4; the clause is read as hard [weight-above-top]
    `);
    expect(statements(input.problem)).toEqual(["[2] 1", "[2] 1", "-1"]);
  });
});

describe("look-alikes are named", () => {
  test.each([
    ["p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", "QDIMACS"],
    ["p cnf 3 2\n1 2 0\nx1 2 -3 0\n", "XOR"],
    ["p cnf 3 1\nx -1 2 0\n", "XOR"],
    ["p inccnf\n1 2 0\na 1 0\n", "incremental"],
    ["p knf 3 1\nk 2 1 2 3 0\n", "KNF"],
    ["p gcnf 2 1 1\n{1} 1 2 0\n", "group CNF"],
    ["p cnf+ 3 1\n1 2 3 <= 1\n", "CNF+"],
    ["p cnf 3 1\n1 2 3 >= 2\n", "CNF+"],
    ["p cnf 1 1\nw 1 0.3\n1 0\n", "Cachet"],
    ["p edge 2 1\ne 1 2\n", "graph"],
    ["\x7fELF\0\0\0", "binary"],
  ])("%j", (text, format) => {
    const { diagnostics, foreign } = parse({ name: "a.cnf", text });
    expect(diagnostics.shown).toMatchObject([
      { severity: "error", code: "unsupported-format", message: expect.stringContaining(format) },
    ]);
    expect(foreign).toBe(false);
  });

  test("NuPBO's WECNF, by its name", () => {
    expect(codesOf(parse({ name: "a.wecnf", text: "p wcnf 2 1 9\n9 1 1 1 1 2 0\n" }))).toEqual([
      "error unsupported-format",
    ]);
  });

  test.each(["c t wmc", "c p weight 1 0.3 0", "c ind 1 0"])("%s is noted, and the file still solves", (comment) => {
    expect(codesOf(parse({ name: "a.cnf", text: `${comment}\np cnf 1 1\n1 0\n` }))).toEqual(["info model-counting"]);
  });

  test.each([
    ["my.cnf", "[mysqld]\nport = 3306\n"],
    ["my.cnf", ""],
    ["server.cnf", "# MySQL\ncharacter-set-server = utf8\nport=3306\n"],
    ["50-client.cnf", "!includedir /etc/mysql/conf.d/\n"],
    ["ca.cnf", "; OpenSSL\nHOME = .\n\n[ req ]\ndefault_bits = 2048\n"],
    ["empty.cnf", "# all commented out\n# port = 3306\n"],
  ])("%s holding %j is left alone", (name, text) => {
    expect(parse({ name, text }).foreign).toBe(true);
  });

  test("a formula that is called my.cnf is still a formula", () => {
    expect(codesOf(parse({ name: "my.cnf", text: "p cnf 1 1\n1 0\n" }))).toEqual([]);
  });
});
