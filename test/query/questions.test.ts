// Solutions, forced values and reasons, against brute force.
import { describe, expect, test } from "vitest";
import { times } from "../../server/src/base/lists";
import { Random } from "../../server/src/base/random";
import { writeProblem } from "../../server/src/formats/write";
import { check } from "../../server/src/model/check";
import { Run } from "../../server/src/portfolio/run";
import { findForced } from "../../server/src/query/forced";
import { listSolutions } from "../../server/src/query/solutions";
import { booleanStatement, SolutionSpace } from "../../server/src/query/space";
import { explain } from "../../server/src/run/explain/explain";
import { keepsPins } from "../../server/src/run/pins";
import { QuestionSession } from "../../server/src/run/questions/session";
import { someLiterals, TINY } from "../exact/sat/formulas";
import { generated, instanceOf } from "../support/instances";
import { KINDS, randomProblem } from "../support/problems";
import { inputOf } from "../support/recording";
import { answerOf } from "./support";

const assignments = (variables: number) =>
  times(2 ** variables, (bits) => Uint8Array.from(times(variables + 1, (v) => ((2 * bits) >> v) & 1)));
const pinsOf = (literals: number[]) =>
  literals.map((l) => ({ text: String(l), settings: [[Math.abs(l), Number(l > 0)] as const] }));
const rising = (a, b) => Number(a - b);

describe.each(KINDS)("on seeded %s problems", (kind) => {
  test("one solver answers a row of questions as brute force does", () => {
    const totals = { solutions: 0, forced: 0, none: 0, cut: 0 };
    for (let seed = 0; seed < 600; seed++) {
      const random = new Random(seed);
      const problem = randomProblem(kind, seed);
      const { variables } = problem;
      const all = assignments(variables)
        .map((values) => ({ values, ...check(problem, values) }))
        .filter(({ valid }) => valid);
      const space = new SolutionSpace(booleanStatement(problem), new Run({ random }), TINY);
      answerOf(space.load());
      for (let round = 0; round < 3; round++) {
        const pins = pinsOf(someLiterals(random, variables, Math.min(variables, round)));
        const kept = all.filter(({ values }) => keepsPins(pins, values));
        const projection = round === 1 ? someLiterals(random, variables, variables >> 1).map(Math.abs) : undefined;
        const keyOf = (values) => (projection ?? space.entries).map((v) => values[v]).join("");
        const cheapest = new Map(
          kept
            .toSorted((a, b) => rising(b.cost ?? 0n, a.cost ?? 0n))
            .map(({ values, cost }) => [keyOf(values), cost ?? 0n]),
        );
        const count = round === 2 ? 1 + random.below(6) : Infinity;
        const listed = [];
        const complete = answerOf(
          listSolutions(space, { ask: "solutions", pins, projection, known: [], count }, (values) =>
            listed.push(values),
          ),
        );
        const costs = listed.map((values) => check(problem, values).cost ?? 0n);
        expect(costs, `seed ${seed}`).toEqual([...cheapest.values()].sort(rising).slice(0, count));
        expect(listed.map((values) => cheapest.get(keyOf(values)))).toEqual(costs);
        expect([new Set(listed.map(keyOf)).size, complete]).toEqual([listed.length, cheapest.size <= count]);

        const atMost = round === 1 ? costs[0] : undefined;
        const among = kept.filter(({ cost = 0n }) => atMost === undefined || cost <= atMost);
        const found = { status: "unknown" as const, always: [], never: [], complete: false };
        answerOf(findForced(space, { ask: "forced", pins, atMost: atMost?.toString() }, found));
        const having = (value: number) =>
          space.entries.filter((v) => among.length > 0 && among.every(({ values }) => values[v] === value));
        const numbers = (list) => list.map(([v]) => v).sort(rising);
        expect([numbers(found.always), numbers(found.never), found.status, found.complete], `seed ${seed}`).toEqual([
          having(1),
          having(0),
          among.length > 0 ? "satisfiable" : "unsatisfiable",
          true,
        ]);
        totals.solutions += listed.length;
        totals.forced += found.always.length;
        totals.none += Number(kept.length === 0);
        totals.cut += Number(!complete);
      }
    }
    expect(Math.min(...Object.values(totals))).toBeGreaterThan(30);
  });

  test("the reason against some pins is a conflict from which no line and no pin can go", async () => {
    const totals = { reasons: 0, chains: 0 };
    for (let seed = 0; seed < 500; seed++) {
      const random = new Random(seed);
      const made = randomProblem(kind, seed);
      const format = kind !== "wide" ? kind : made.kind === "clauses" ? "wcnf" : made.weights ? "wbo" : "opb";
      if (made.kind === "linear" && made.weights && made.objective) continue;
      const input = inputOf([...writeProblem(made, format)].join("\n"), `a.${format}`);
      const { problem } = input;
      if (input.diagnostics.counts.error > 0 || problem.variables < 3) continue;
      const pins = pinsOf(someLiterals(random, problem.variables, 3));
      let last;
      for await (const explanation of explain(input, { conflict: true, relaxations: true, pins })) last = explanation;
      const verdicts = assignments(problem.variables).map((values) => ({ values, ...check(problem, values) }));
      expect(last.status, `seed ${seed}`).toBe(
        verdicts.some(({ valid, values }) => valid && keepsPins(pins, values)) ? "satisfiable" : "unsatisfiable",
      );
      if (!last.conflict || last.conflict.constraints.some(({ constraint }) => constraint === undefined)) continue;
      const lines = last.conflict.constraints.map(({ constraint }) => constraint - 1);
      const holdsWithout = (left?) =>
        verdicts.some(
          ({ violated, values }) =>
            violated.every((c) => c === left || !lines.includes(c)) &&
            keepsPins(
              pins.filter(({ text }) => text !== left && last.conflict.pins.includes(text)),
              values,
            ),
        );
      expect([holdsWithout(), [...lines, ...last.conflict.pins].every(holdsWithout)], `seed ${seed}`).toEqual([
        false,
        true,
      ]);
      totals.reasons++;
      totals.chains += Number(last.conflict.steps !== undefined);
    }
    expect(Math.min(totals.reasons, totals.chains)).toBeGreaterThan(30);
  });
});

test("among many alternatives, where solutions are also found by flips, just what is forced is listed", () => {
  let forced = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const term = (literal: number) => `+${1 + random.below(2)} ${literal < 0 ? "~" : ""}x${Math.abs(literal)}`;
    const rows = times(5, () => `${someLiterals(random, 11, 3).map(term).join(" ")} >= ${1 + random.below(2)} ;`);
    const group = `${times(8, (i) => `+1 x${i + 1}`).join(" ")} = 1 ;`;
    const { problem } = inputOf(["* #variable= 11 #constraint= 6", group, ...rows].join("\n"), "a.opb");
    const pins = pinsOf([random.chance(0.5) ? 9 : -9]);
    const all = times(64, (i) =>
      Uint8Array.from(times(12, (v) => (v > 8 ? (i >> (v - 6)) & 1 : Number(v === 1 + (i & 7))))),
    );
    const kept = all.filter((values) => check(problem, values).valid && keepsPins(pins, values));
    if (kept.length === 0) continue;
    const space = new SolutionSpace(booleanStatement(problem), new Run({ random }));
    const found = { status: "unknown" as const, always: [], never: [], complete: false };
    answerOf(space.load());
    answerOf(findForced(space, { ask: "forced", pins }, found));
    const fixed = space.entries.filter((v) => kept.every((values) => values[v] === kept[0][v]));
    expect([...found.always, ...found.never].map(([v]) => v).sort(rising), `seed ${seed}`).toEqual(fixed);
    forced += fixed.length;
  }
  expect(forced).toBeGreaterThan(300);
});

describe.each([
  ["csp", { variables: 4, values: 3, maxWeight: 3 }],
  ["party", { boats: 4, periods: 1 }],
  ["allocation", { tasks: 3, resources: 3 }],
])("a small %s", (kind, parameters) => {
  test("has the solutions and the forced values of brute force, in one session", async () => {
    const input = await generated(kind, parameters);
    const sizes = input.decisions.list.map(({ values }) => values.count);
    const whole = (values) => kind !== "allocation" || input.measuresOf(values).broken === 0;
    const all = sizes
      .reduce((rows, size) => rows.flatMap((row) => times(size, (value) => [...row, value])), [[]])
      .map((row) => ({ row, ...input.check(Int32Array.from(row)) }))
      .filter(({ valid, row }) => valid && whole(Int32Array.from(row)));
    const session = new QuestionSession(input);
    const listed = [];
    expect(
      await session.solutions({ pins: [], known: [], count: Infinity }, (some) => void listed.push(...some)).done,
    ).toBe(true);
    expect(listed.map(({ values }) => String(values)).sort()).toEqual(all.map(({ row }) => String(row)).sort());
    expect(listed.map(({ verdict }) => verdict.cost)).toEqual(all.map(({ cost }) => cost).sort(rising));

    const pins = [{ text: "", settings: [[0, all.at(-1).row[0]] as const] }];
    const kept = all.filter(({ row }) => keepsPins(pins, row));
    const settings = sizes.flatMap((size, entry) => times(size, (value) => [entry, value]));
    const { always, never } = await session.forced({ pins }).done;
    session.close();
    expect(always.map(String).sort()).toEqual(
      settings
        .filter(([e, value]) => kept.every(({ row }) => row[e] === value))
        .map(String)
        .sort(),
    );
    expect(never.map(String).sort()).toEqual(
      settings
        .filter(([e, value]) => kept.every(({ row }) => row[e] !== value))
        .map(String)
        .sort(),
    );
  });
});

test("a question that is stopped says that it is not complete, and the session goes on", async () => {
  const session = new QuestionSession(inputOf("p cnf 60 1\n1 0\n"));
  const asked = session.solutions({ pins: [], known: [], count: Infinity }, () => asked.stop());
  expect(await asked.done).toBe(false);
  expect(await session.forced({ pins: [] }).done).toMatchObject({ always: [[1, 1]], complete: true });
  session.close();
});

test("a job shop's list is never called complete, and has the times of its pins", async () => {
  const orders = [{ name: "O", deadline: 30, activities: [{ name: "A", resource: "R", duration: 10 }] }];
  const session = new QuestionSession(await instanceOf({ problem: "jobshop", resources: ["R"], orders }));
  const starts = [];
  for (const pins of [[], [{ text: "", settings: [[0, 7] as const] }]]) {
    const take = (some) => void starts.push(...some.map(({ values }) => values[0]));
    expect(await session.solutions({ pins, known: [], count: 2 }, take).done).toBe(false);
  }
  session.close();
  expect(starts).toEqual([0, 10, 7]);
});
