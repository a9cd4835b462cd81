// The rules of rosters and timetables: the checker, the formulation and each kind's own search must all agree.
import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { Random } from "../../server/src/base/random";
import { searchLines } from "../../server/src/kinds/rostering/lines/search";
import { searchWeek } from "../../server/src/kinds/timetabling/week/search";
import { Run } from "../../server/src/portfolio/run";
import { exporterOf } from "../../server/src/run/export";
import { openInput } from "../../server/src/run/inputs";
import { readPlan } from "../../server/src/run/plans";
import { workspace } from "../support/cli";
import { hasData } from "../support/data";
import { SCHEDULING, schedulingAnswers, SCHOOL, WARD } from "../support/scheduling";
import { findingsIn, instanceOf, solveInstance } from "../support/instances";
import { randomSchool, randomWard } from "./plans-support";
import { allAssignments, bruteForce } from "./support";

const { write, folder } = workspace();
const caseOf = (name: string) => instanceOf(readFileSync(`test/instance/cases/${name}.instance.json`, "utf8"));

/** The checker's cost of what a kind's own search finds alone. */
function ownCost(input, search, goal: number | undefined) {
  const run = new Run({ random: new Random(1), target: BigInt(goal ?? 0) });
  for (
    const steps = search(input.problem, run);
    !steps.next().done && !run.finished && run.work < (goal === undefined ? 1e6 : 1e8);
  );
  if (!run.solution) return undefined;
  expect(input.check(run.solution.values())).toMatchObject({ valid: true, cost: run.solution.cost });
  return Number(run.solution.cost);
}

test("every rule of a ward has the optimum of brute force, in the formulation and by lines", async () => {
  const optima = new Set();
  for (let seed = 0; seed < 70; seed++) {
    const [nurses, days] = seed % 3 ? [1, 6] : [2, 3];
    const input = await instanceOf(randomWard(new Random(seed), nurses, days));
    const best = bruteForce(input, allAssignments(Array(nurses * days).fill(3)));
    const { cost, run } = await solveInstance(input, { solver: "cdcl" });
    expect([cost, run.finished, ownCost(input, searchLines, best)], `seed ${seed}`).toEqual([best, true, best]);
    optima.add(best);
  }
  expect(optima.size).toBeGreaterThan(15);
});

test("lines that are re-planned in stretches keep their rules and their cost", async () => {
  let solved = 0;
  for (let seed = 0; seed < 25; seed++) {
    const input = await instanceOf({
      ...randomWard(new Random(seed), 4, 20),
      rules: { maxWeekends: 1, workBlock: { min: 2, max: 4 }, preferredBlock: { min: 3 }, hoursPerWeek: 20 },
    });
    const run = new Run({ random: new Random(seed) });
    for (const steps = searchLines(input.problem, run); !steps.next().done && run.work < 1e7;);
    if (run.solution)
      expect(input.check(run.solution.values()), `seed ${seed}`).toMatchObject({
        valid: true,
        cost: run.solution.cost,
      });
    solved += Number(run.solution !== undefined);
  }
  expect(solved).toBeGreaterThan(8);
});

test("every rule of a school has one optimum in the formulation and on masks", async () => {
  const optima = new Set();
  for (let seed = 0; seed < 80; seed++) {
    const input = await instanceOf(randomSchool(new Random(seed), seed < 30 ? 2 : 5));
    if (input.diagnostics.counts.error > 0) continue;
    const { cost, run } = await solveInstance(input, { solver: "cdcl" });
    if (seed < 30) expect(cost, `seed ${seed}`).toBe(bruteForce(input, allAssignments([6, 2, 2, 6, 2, 2])));
    expect([run.finished, ownCost(input, searchWeek, cost)], `seed ${seed}`).toEqual([true, cost]);
    optima.add(cost);
  }
  expect(optima.size).toBeGreaterThan(10);
});

describe("a ward's rules in words", () => {
  const shifts = [
    { name: "Day", start: "08:00", end: "16:00" },
    { name: "Night", start: "22:00", end: "08:00" },
  ];
  async function faults(nurse: object, line: string, more = {}) {
    const input = await instanceOf({
      problem: "rostering",
      calendar: { start: "2027-02-01", days: 7 },
      shifts,
      cover: [],
      nurses: [{ name: "Ann", ...nurse }],
      ...more,
    });
    return input.kind
      .blame(
        input.instance,
        Int32Array.from(line, (day) => ".DN".indexOf(day)),
      )
      .map(({ text }) => text);
  }
  test.each([
    [
      { hoursPerWeek: 35, hoursTolerance: 2, leave: [{ from: "2027-02-06", to: "2027-03-01" }] },
      "DDDD...",
      "Ann works 32 hours, not 23 to 27",
    ],
    [{ leave: [{ from: "2027-01-20", to: "2027-02-01" }] }, "DD.....", "Ann is unavailable for Day on 2027-02-01"],
    [{ shiftLimits: [{ shift: "Night", max: 1 }] }, "NN.....", "Ann works Night 2 times, not at most 1"],
    [{ maxWeekends: 0 }, "......D", "Ann works 1 weekend, not at most 0"],
    [{ wholeWeekends: true }, ".....D.", "Ann works only one day of the weekend that ends on 2027-02-07"],
    [
      { previous: ["Night"], forbiddenSuccessions: [{ shift: "Night", next: ["Day"] }] },
      "D......",
      "Ann works Day on 2027-02-01, which may not follow Night",
    ],
    [
      { previous: ["Day", "Day"], workBlock: { max: 3 } },
      "DD.....",
      "Ann has 4 working days in a row from 2 days before 2027-02-01, not at most 3",
    ],
  ])("%j", async (nurse, line, text) => expect(await faults(nurse, line)).toEqual([text]));

  test("nights are shared by contract", async () => {
    const nurses = [
      { name: "A", shifts: { max: 12 } },
      { name: "B", shifts: { max: 6 } },
      { name: "C", shifts: { max: 12 }, maxNights: 0 },
    ];
    const input = await instanceOf({
      problem: "rostering",
      calendar: { start: "2027-02-01", days: 9 },
      shifts,
      fair: { nights: 1 },
      cover: [{ shift: "Night", min: 1 }],
      nurses,
    });
    const { values, cost } = await solveInstance(input);
    expect([cost, ...[0, 1, 2].map((n) => values.slice(9 * n, 9 * n + 9).filter((code) => code === 2).length)]).toEqual(
      [0, 6, 3, 0],
    );
  });

  test("a gap in the dates is warned of, and a calendar closes it", async () => {
    const gap = await caseOf("weekend-gap");
    expect(findingsIn(gap)).toEqual([expect.stringContaining('warning date-gap «"2027-02-08"»')]);
    const cover = [{ shift: "Day", min: 1, weekdays: ["Mon", "Fri"] }];
    const mended = await instanceOf({
      ...gap.reading.value,
      days: undefined,
      calendar: { start: "2027-02-05", days: 4 },
      cover,
    });
    expect([...(await solveInstance(mended)).values]).toEqual([1, 0, 0, 1]);
  });

  test("a nurse's own range still replaces the ward's, with a warning", async () => {
    const input = await caseOf("override");
    expect(findingsIn(input)).toContainEqual(
      expect.stringMatching(/^warning drops-rule .* its "max" of 3 does not hold/),
    );
    expect((await solveInstance(input)).cost).toBe(0);
  });
});

describe("the benchmarks' files", () => {
  const open = (name: string, text: string) => openInput(path.join(folder, write(name, text)), {});

  test.each([
    ["ward.txt", WARD, 103, ["a.roster", "a.txt"]],
    ["school.ctt", SCHOOL, 6, ["a.sol"]],
  ])("%s is solved, and its solution files are written and read", async (name, text, optimum, files) => {
    const input = await open(name, text);
    const { cost, values } = await solveInstance(input, { solver: "cdcl" });
    expect(cost).toBe(optimum);
    for (const file of files) {
      write(file, (await exporterOf(input, file)(values)) as string);
      expect((await readPlan(input, path.join(folder, file))).values).toEqual(values);
    }
  });

  test("a fault is placed on its line", async () => {
    expect(findingsIn(await open("bad.txt", WARD.replace("A,0,L,3", "A,0,X,3")))).toContainEqual(
      expect.stringContaining('«A,0,X,3»: unknown shift "X"'),
    );
    expect(findingsIn(await open("bad.ctt", SCHOOL.replace("b 0 0", "b 2 0")))).toEqual([
      expect.stringContaining("«b 2 0»: expected a whole number up to 1"),
    ]);
  });

  test.skipIf(!hasData)("every published solution has its published cost", async () => {
    const solutions = schedulingAnswers().filter(({ instance }) => instance);
    expect(solutions.length).toBeGreaterThan(10);
    for (const { file, instance, value } of solutions) {
      const input = await openInput(path.join(SCHEDULING, instance), {});
      expect(input.check((await readPlan(input, path.join(SCHEDULING, file))).values), file).toMatchObject({
        valid: true,
        cost: BigInt(value),
      });
    }
  });
});

test("a roster's grid has weekdays and leave, and a broken rule is told without the wishes refused", async () => {
  const requests = [{ day: "2027-02-06", want: "off" }];
  const input = await instanceOf({
    problem: "rostering",
    calendar: { start: "2027-02-06", days: 3 },
    shifts: [{ name: "Day", hours: 8 }],
    cover: [],
    nurses: [{ name: "Ann", leave: [{ from: "2027-02-07", to: "2027-02-08" }], requests }],
  });
  const values = Int32Array.of(1, 1, 0);
  expect(input.violation(0, values)).toBe("Ann is unavailable for Day on 2027-02-07");
  expect(input.figuresOf(values)[0]).toMatchObject({
    columnNames: expect.arrayContaining(["Sa 06", "Su 07", "Mo 08"]),
    groups: [{ name: "2027-02-06", columns: 2 }, { name: "2027-02-08", columns: 1 }, { name: "Totals" }],
    boxes: expect.arrayContaining([expect.objectContaining({ column: 2, colour: "faint" })]),
  });
});
