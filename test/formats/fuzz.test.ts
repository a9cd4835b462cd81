import { expect, test } from "vitest";
import { InputError } from "../../server/src/base/errors";
import { Random } from "../../server/src/base/random";
import { readAnswer } from "../../server/src/formats/answer";
import { labelsOf, sectionsOf } from "../../server/src/formats/comments";
import { convertFile, sourceOf } from "../../server/src/formats/convert/file";
import { formatText } from "../../server/src/formats/formatter";
import type { BooleanFormat, BooleanInput } from "../../server/src/formats/input";
import { parseLp } from "../../server/src/formats/mip/input";
import { parseBoolean } from "../../server/src/formats/parse";
import { factorsOf, writeProblem } from "../../server/src/formats/write";
import { check } from "../../server/src/model/check";
import { type BooleanProblem, constraintCount } from "../../server/src/model/problem";
import { KINDS, randomProblem } from "../support/problems";
import { applyFix, statements, textOfLines } from "./support";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 600);
const PIECES = [
  ...'0123456789 \n\n\r\t-+~;*[]:=<>.,%"/hpcx',
  " 0\n",
  "\nc ",
  "\n* ",
  "/*",
  "*/",
  "min:",
  "soft:",
  "int ",
  "a",
  "≥",
  "é",
  "😀",
  "\u2212",
  "99999999999999999999",
  "p cnf 3 2\n",
  " x1",
  ">=",
];

function formatOf(problem: BooleanProblem): BooleanFormat {
  return problem.kind === "clauses" ? (problem.weights ? "wcnf" : "cnf") : problem.weights ? "wbo" : "opb";
}

function mutate(text: string, random: Random): Buffer {
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const at = random.below(text.length + 1);
    const choice = random.below(10);
    if (choice === 0) text = text.slice(0, at);
    else if (choice === 1) text = text.slice(text.indexOf("\n") + 1);
    else
      text =
        text.slice(0, at) + (choice < 4 ? "" : PIECES[random.below(PIECES.length)]) + text.slice(at + random.below(3));
  }
  const bytes = Buffer.from(text);
  if (random.chance(0.05)) bytes[random.below(bytes.length + 1)] = random.below(256);
  return bytes;
}

/** The same verdict on a few assignments. Writing may turn a relation round, so the rows themselves can differ. */
function expectSameMeaning(a: BooleanProblem, b: BooleanProblem, random: Random): void {
  expect(b.variables).toBe(a.variables);
  for (let round = 0; round < 4 && a.variables < 1000; round++) {
    const values = Uint8Array.from({ length: a.variables + 1 }, () => random.below(2));
    expect(check(b, values)).toEqual(check(a, values));
  }
}

function printed(problem: BooleanProblem): BooleanInput {
  const format = formatOf(problem);
  return parseBoolean(Buffer.from(textOfLines(writeProblem(problem, format))), { name: `a.${format}` });
}

/** Rescanning the text finds the model's own literals. */
function expectPlacesAgree(input: BooleanInput): void {
  const { problem, bytes } = input;
  const found = [...input.occurrencesIn({ start: 0, end: bytes.length })].filter(({ constraint }) => constraint >= 0);
  const literals = [...problem.literals].flatMap((literal) =>
    problem.kind === "linear" && literal > problem.variables ? [...factorsOf(problem, literal)] : [literal],
  );
  expect(found.map(({ variable, negated }) => (negated ? -variable : variable))).toEqual(literals);
  expect(found.map(({ start }) => input.constraintAt(start + 0.5))).toEqual(found.map(({ constraint }) => constraint));
}

function examine(bytes: Buffer, name: string, random: Random): boolean {
  const input = parseBoolean(bytes, { name });
  const { shown, counts } = input.diagnostics;
  const spans = [
    ...shown,
    ...shown.flatMap(({ fixes = [] }) => fixes.flatMap(({ edits }) => edits)),
    ...sectionsOf(input),
    ...input.occurrencesIn({ start: 0, end: bytes.length }),
  ];
  for (let c = 0; c < constraintCount(input.problem); c++) spans.push({ ...input.spanOf(c), text: "" });
  expect(spans.filter(({ start, end }) => !(0 <= start && start <= end && end <= bytes.length))).toEqual([]);
  labelsOf(input);
  expect(parseBoolean(bytes, { name, strict: true }).diagnostics.counts.error).toBeGreaterThanOrEqual(
    Math.min(counts.error, 1),
  );
  if (counts.error > 0 || input.problem.variables > 1e5) return false;

  expectPlacesAgree(input);
  const again = printed(input.problem);
  expect(again.diagnostics.counts.error).toBe(0);
  expectSameMeaning(input.problem, again.problem, random);
  expect(statements(printed(again.problem).problem)).toEqual(statements(again.problem));

  const tidy = parseBoolean(formatText(input) ?? bytes, { name });
  expect([tidy.format, tidy.diagnostics.counts.error, statements(tidy.problem)]).toEqual([
    input.format,
    0,
    statements(input.problem),
  ]);
  expect(tidy.problem.variables).toBe(input.problem.variables);
  expect(
    Buffer.from(tidy.bytes)
      .toString("latin1")
      .replace(/[ \t-\r]/g, ""),
  ).toBe(
    bytes
      .toString("latin1")
      .replace(/[ \t-\r]/g, "")
      .replaceAll("\x1a", ""),
  );
  expect(Buffer.from(formatText(tidy) ?? []).toString()).toBe(Buffer.from(tidy.bytes).toString());

  const rewrite = shown.find(({ code, fixes }) => /^(repeated-|nonstandard-)/.test(code) && fixes)?.fixes?.[0];
  if (rewrite && !bytes.toString().includes("\ufffd")) {
    expectSameMeaning(input.problem, parseBoolean(Buffer.from(applyFix(input, rewrite)), { name }).problem, random);
  }
  return true;
}

test.each(KINDS)("a %s problem means the same when printed and parsed", (kind) => {
  for (let seed = 0; seed < 100; seed++) {
    const problem = randomProblem(kind, seed);
    const input = printed(problem);
    expect(input.diagnostics.counts.error).toBe(0);
    expectSameMeaning(problem, input.problem, new Random(seed));
    if (problem.kind === "clauses") expect(statements(input.problem)).toEqual(statements(problem));
  }
});

test("mutated files never throw, and those without errors keep their meaning when formatted, fixed or printed", () => {
  let usable = 0;
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = new Random(seed);
    const problem = randomProblem(KINDS[seed % KINDS.length], seed, 4);
    const bytes = mutate(textOfLines(writeProblem(problem, formatOf(problem))), random);
    const name = random.chance(0.9) ? `a.${formatOf(problem)}` : "-";
    try {
      if (examine(bytes, name, random)) usable++;
    } catch (error) {
      (error as Error).message += `\nSeed ${seed}, ${name}: ${JSON.stringify(bytes.toString())}`;
      throw error;
    }
  }
  expect(usable).toBeGreaterThan(ROUNDS / 10);
});

test.each(KINDS)("no prefix of a %s file passes for the whole", (kind) => {
  for (let seed = 0; seed < 6; seed++) {
    const { bytes, name } = printed(randomProblem(kind, seed, 4));
    for (let length = 0; length < bytes.length - 1; length++) {
      const { diagnostics, caveats } = parseBoolean(bytes.subarray(0, length), { name });
      const text = Buffer.from(bytes.subarray(0, length)).toString();
      // Only a header that declares no constraints says nothing of what follows it.
      if (!/(constraint=|cnf \d+) 0/.test(text))
        expect(diagnostics.counts.error + caveats.length, text).toBeGreaterThan(0);
    }
  }
});

test("mutated LP files and answers give a result or an InputError", () => {
  let refused = 0;
  const attempt = (read: () => unknown) => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused++;
    }
  };
  for (let seed = 0; seed < ROUNDS / 5; seed++) {
    const random = new Random(seed);
    const input = printed(randomProblem(KINDS[seed % 4], seed, 4));
    const lp = textOfLines(convertFile({ problem: input.problem, label: () => undefined }, "lp").lines);
    attempt(() => convertFile(sourceOf(parseLp(mutate(lp, random), { name: "a.lp" })), "wcnf"));
    const values = new Uint8Array(input.problem.variables + 1);
    const answer =
      seed % 3
        ? textOfLines(["o 3", "s SATISFIABLE", ...input.solutionLines(values)])
        : JSON.stringify({ cost: 3, solution: input.solutionToJson(values) });
    attempt(() => readAnswer(input, mutate(answer, random), "answer"));
  }
  expect(refused).toBeGreaterThan(0);
});
