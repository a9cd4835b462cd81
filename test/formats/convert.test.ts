import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { Random } from "../../server/src/base/random";
import { labelsOf } from "../../server/src/formats/comments";
import { encodeAtLeast } from "../../server/src/formats/convert/clauses";
import { convertFile, type Source, sourceOf, type TargetFormat } from "../../server/src/formats/convert/file";
import { parseLp } from "../../server/src/formats/mip/input";
import { check } from "../../server/src/model/check";
import { type BooleanProblem, hasObjective } from "../../server/src/model/problem";
import { bruteForce, KINDS, randomProblem } from "../support/problems";
import { codesOf, opb, parse, statements, textOfLines, wcnf } from "./support";

const text = (source: Source, format: TargetFormat) => textOfLines(convertFile(source, format).lines);
const unnamed = (problem: BooleanProblem): Source => ({ problem, label: () => undefined });
const lp = (body: string) => sourceOf(parseLp(Buffer.from(body), { name: "a.lp" }));

/** Whether the clauses have a solution that extends `units`: a plain search with unit propagation. */
function satisfiable(clauses: number[][], units: number[]): boolean {
  for (
    let unit = units.pop();
    unit !== undefined;
    unit = units.pop() ?? clauses.find((clause) => clause.length === 1)?.[0]
  ) {
    const literal = unit;
    clauses = clauses
      .filter((clause) => !clause.includes(literal))
      .map((clause) => clause.filter((other) => other !== -literal));
  }
  if (clauses.some((clause) => clause.length === 0)) return false;
  return clauses.length === 0 || satisfiable(clauses, [clauses[0][0]]) || satisfiable(clauses, [-clauses[0][0]]);
}

/** The least cost, by branching in order and cutting off what a partial assignment already breaks. */
function optimum(problem: BooleanProblem): bigint | undefined {
  if (problem.kind === "linear") return bruteForce(problem);
  const rows = statements(problem).map((row) => ({
    weight: /^\[(\d+)/.exec(row)?.[1],
    literals:
      row
        .replace(/^\[\d+\]/, "")
        .match(/\S+/g)
        ?.map(Number) ?? [],
  }));
  const hard = rows.filter(({ weight }) => !weight).map(({ literals }) => literals);
  const soft = rows.filter(({ weight }) => weight);
  let least: bigint | undefined;
  const search = (next: number, kept: number[][], cost: bigint) => {
    if ((least !== undefined && cost >= least) || !satisfiable(kept, [])) return;
    if (next === soft.length) return void (least = cost);
    search(next + 1, [soft[next].literals, ...kept], cost);
    search(next + 1, kept, cost + BigInt(soft[next].weight ?? 0));
  };
  search(0, hard, 0n);
  return least;
}

describe.each(KINDS)("a %s problem keeps its optimum", (kind) => {
  test.each(["cnf", "wcnf", "opb", "wbo", "lp"] as const)("as %s", (format) => {
    let compared = 0;
    for (let seed = 0; compared < 15 && seed < 300; seed++) {
      const problem = randomProblem(kind, seed, 3);
      if (format === "cnf" && hasObjective(problem)) continue;
      if (format === "lp" && kind === "wide")
        return expect(() => text(sourceOf(parse(opb`+9007199254740993 x1 >= 1;`)), "lp")).toThrow("round");
      const written = text(unnamed(problem), format);
      const input = parse(
        format === "lp" ? { name: "a.opb", text: text(lp(written), "opb") } : { name: `a.${format}`, text: written },
        true,
      );
      expect(
        codesOf(input).filter((code) => code.startsWith("error")),
        written,
      ).toEqual([]);
      if (input.problem.variables > (input.problem.kind === "linear" ? 10 : 40)) continue;
      const offset = BigInt(/cost offset (-\d+)/.exec(written)?.[1] ?? 0);
      const best = optimum(input.problem);
      expect(best === undefined ? best : best + offset, `seed ${seed}\n${written}`).toBe(bruteForce(problem));
      compared++;
    }
    if (compared === 0) expect(() => text(sourceOf(parse(wcnf`3 1 0\n`)), "cnf")).toThrow("CNF cannot express costs");
    else expect(compared).toBe(15);
  });
});

test("repeated soft clauses cost 8 in OPB and back", () => {
  const linear = parse({
    name: "a.opb",
    text: text(sourceOf(parse(wcnf`p wcnf 1 3 9\n9 1 0\n4 -1 0\n4 -1 0\n`)), "opb"),
  });
  const back = parse({ name: "a.wcnf", text: text(sourceOf(linear), "wcnf") });
  expect([bruteForce(linear.problem), bruteForce(back.problem)]).toEqual([8n, 8n]);
});

test("a negative cost is shifted with a note, and names survive as comments", () => {
  const { lines, notes } = convertFile(sourceOf(parse(opb`max: +3 tea +2 milk ;\n+1 tea +1 milk <= 1 ;\n`)), "wcnf");
  const input = parse({ name: "a.wcnf", text: textOfLines(lines) });
  expect(notes).toEqual([expect.stringContaining("cost offset -5"), expect.stringContaining("maximises")]);
  expect(bruteForce(input.problem)).toBe(2n);
  expect([...labelsOf(input).values()]).toEqual(["tea", "milk"]);
});

test.each([
  ["a diagram", 9, 4],
  ["adders, as the diagram would be too large", 40, 20],
  ["adders, as the sum is too long", 2001, 1],
])("a sum encoded by %s holds exactly when it should", (_, length, bits) => {
  const random = new Random(length);
  const terms = Array.from({ length }, (_, i) => [BigInt(1 + random.below(2 ** bits)), i + 1] as const);
  const chosen = terms.map(() => random.chance(0.5));
  const reached = terms.reduce((sum, [coefficient], i) => (chosen[i] ? sum + coefficient : sum), 0n);
  for (const bound of [reached - 1n, reached, reached + 1n, reached + 2n]) {
    const clauses: number[][] = [];
    let variables = length;
    encodeAtLeast(terms, bound, [], { newVariable: () => ++variables, addClause: (clause) => clauses.push(clause) });
    // With the inputs fixed, both encodings are decided by unit propagation.
    const known = new Set(chosen.map((value, i) => (value ? i + 1 : -i - 1)));
    for (let size = 0; size < known.size;) {
      size = known.size;
      for (const clause of clauses) {
        const open = clause.filter((literal) => !known.has(-literal));
        if (open.length === 1) known.add(open[0]);
      }
    }
    expect(clauses.every((clause) => clause.some((literal) => !known.has(-literal)))).toBe(reached >= bound);
  }
});

describe("LP", () => {
  test("HiGHS finds the same optimum in the files that we write", async () => {
    const highs = await loadHighs();
    for (let seed = 0; seed < 30; seed++) {
      const problem = randomProblem(KINDS[1 + (seed % 3)], seed);
      const { Status, ObjectiveValue } = highs.solve(text(unnamed(problem), "lp"));
      const sign = problem.kind === "linear" && problem.objective?.maximise ? -1 : 1;
      expect(Status === "Optimal" ? BigInt(Math.round(sign * ObjectiveValue)) : undefined, `seed ${seed}`).toBe(
        bruteForce(problem),
      );
    }
  });

  test("the usual forms are read", () => {
    const source = lp(String.raw`\* From a modelling tool *\
      MAXIMIZE
       value: 3 a + 2.0b - c[1,2]
         + 1e1 d + 4
      subject to
       half: 0.5 a + 0.25 b =< 0.6 \ scaled by 100
       1 <= a + b + c[1,2] < 2
       bin: a - d >= -inf
      Bounds
       0 <= b <= 1
       d = 0
      Binaries
       a c[1,2]
      General
       b
      End`);
    const { problem } = parse({ name: "a.opb", text: text(source, "opb") });
    expect([1, 2, 3, 4].map(source.label)).toEqual(["a", "b", "c[1,2]", "d"]);
    expect(bruteForce(problem)).toBe(-7n);
    expect(check(problem, Uint8Array.of(0, 1, 1, 0, 0, 1)).violated).toEqual([0]);
  });
});
