// Re-planning, and plans as tables, in every kind.
import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { Random } from "../../server/src/base/random";
import { nameOf, parsePin } from "../../server/src/instance/plans/decisions";
import { draftOfSolution, wholeDraft } from "../../server/src/instance/plans/draft";
import { revisionOf } from "../../server/src/instance/plans/revision";
import { domainSize } from "../../server/src/kinds/csp/model";
import { exporterOf } from "../../server/src/run/export";
import { readPlan } from "../../server/src/run/plans";
import { allAssignments, randomCsp } from "../kinds/support";
import { workspace } from "../support/cli";
import { generated, instanceOf, solveInstance } from "../support/instances";
import { replan } from "../support/replan";

const SMALL = {
  allocation: { tasks: 8, resources: 8 },
  csp: { variables: 8, planted: true },
  rostering: { nurses: 5, weeks: 1 },
  timetabling: { classes: 6 },
  frequency: { links: 8 },
  jobshop: { orders: 2, resources: 2 },
  radar: { width: 6, height: 6 },
  party: { boats: 5, periods: 2 },
};
const { walkbench, write, folder } = workspace();
const CASES = path.resolve("test/instance/cases");

describe.each(Object.entries(SMALL))("%s", (kind, parameters) => {
  async function planned() {
    const input = await generated(kind, parameters);
    return { input, values: Int32Array.from((await solveInstance(input, { maxFlips: 2000, maxTries: 10 })).values) };
  }

  test("a plan comes back from its words, its result and its tables", async () => {
    const { input, values } = await planned();
    const { decisions } = input;
    const pins = decisions.list.map((decision, entry) => `${nameOf(decision)}=${decision.values.text(values[entry])}`);
    expect(pins.slice(0, 40).map((pin) => parsePin(decisions, pin))).toEqual(
      [...values.slice(0, 40)].map((value, entry) => ({ entry, value })),
    );
    expect(draftOfSolution(decisions, input.solutionToJson(values), "plan").values).toEqual(values);
    for (const name of [`${kind}.csv`, `${kind}.xlsx`]) {
      write(name, (await exporterOf(input, name)(values)) as string);
      expect((await readPlan(input, path.join(folder, name))).values).toEqual(values);
    }
  });

  test("a valid plan is kept, and a changed cell is mended with proof", async () => {
    const { input, values } = await planned();
    expect(await replan(input, revisionOf(input.decisions, wholeDraft(values), {}))).toMatchObject({
      changes: 0,
      proved: true,
    });
    const entry = Math.max(
      0,
      values.findIndex((value) => value > 0),
    );
    const edited = values.with(
      entry,
      kind === "frequency" ? values.find((other) => other !== values[entry]) : values[entry] - 1,
    );
    const revision = revisionOf(input.decisions, wholeDraft(edited), {});
    const [own, general] = [await replan(input, revision), await replan(input, revision, "cdcl")];
    expect(own.changes).toBeLessThanOrEqual(1);
    expect(own).toMatchObject({ proved: true, changes: general.changes, cost: general.cost });
  });
});

test("locks, floors and prices agree with brute force", async () => {
  const outcomes = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const json = randomCsp(random);
    const input = await instanceOf(json);
    if (input.diagnostics.counts.error > 0) continue;
    const sizes = json.variables.map(({ domain }) => domainSize(domain));
    const plan = sizes.map((size) => random.below(size));
    const price = seed % 2 ? random.below(4) : undefined;
    const revision = { plan, locked: seed % 3 ? [] : [0], floors: seed % 5 ? [] : [[1, 1]], price };
    let least = Infinity;
    for (const values of allAssignments(sizes)) {
      const { valid, cost = 0n } = input.check(values);
      const allowed =
        revision.locked.every((e) => values[e] === plan[e]) &&
        revision.floors.every(([e, floor]) => values[e] >= floor);
      if (valid && allowed)
        least = Math.min(least, Number(cost) + (price ?? 1e6) * plan.filter((value, e) => value !== values[e]).length);
    }
    const { changes, cost, proved } = await replan(input, revision);
    expect([proved, changes === undefined ? Infinity : cost + (price ?? 1e6) * changes], `seed ${seed}`).toEqual([
      true,
      least,
    ]);
    outcomes.add(changes);
  }
  expect(outcomes.size).toBeGreaterThan(3);
});

test("a job shop keeps starts that no optimum has, and nothing moves into the frozen past", async () => {
  const order = (name, duration) => ({ name, activities: [{ name: `${name}1`, resource: "M", duration }] });
  const input = await instanceOf({
    problem: "jobshop",
    resources: ["M"],
    orders: [order("A", 30), order("B", 10), order("C", 10)],
  });
  const draft = wholeDraft(Int32Array.of(13, 33, 501, 0, 0, 0));
  const { values, changes, proved } = await replan(input, revisionOf(input.decisions, draft, { freezeUntil: "20" }));
  expect([values[0], values[1] >= 43, values[2], changes, proved]).toEqual([13, true, 501, 1, true]);
});

describe("the command line", () => {
  const ill = [path.join(CASES, "february-ill.instance.json"), "--from", path.join(CASES, "february.csv")];

  test("February is mended with 8 changes, none in the past", () => {
    const { stdout, status } = walkbench(["solve", ...ill, "--freeze-until", "2027-02-14", "--out", "mended.json"]);
    expect([status, stdout]).toEqual([30, expect.stringContaining("8 changes, proved fewest")]);
    const { measures, cost, replanning } = JSON.parse(readFileSync(path.join(folder, "mended.json"), "utf8"));
    expect([measures.changes, cost]).toEqual([8, 0]);
    expect(replanning.changes).toContainEqual({ name: "Bo/2027-02-15", from: "Late", to: "off" });
    expect(replanning.changes.filter(({ name }) => name.split("/")[1] <= "2027-02-14")).toEqual([]);
    expect(JSON.parse(walkbench(["verify", ill[0], "mended.json", "--json"]).stdout)).toMatchObject({
      valid: true,
      cost: 0,
    });
  });

  test("a lock that cannot hold, and one that names nothing", () => {
    expect(walkbench(["solve", ...ill, "--lock", "Bo"])).toMatchObject({
      status: 20,
      stdout: expect.stringMatching(/No plan keeps the 28.*Bo is unavailable for Late on 2027-02-15/s),
    });
    expect(walkbench(["solve", ...ill, "--freeze-until", "16.2.2027"]).stdout).toContain("No plan keeps the 192");
    expect(walkbench(["solve", ...ill, "--lock", "Amra"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('did you mean "Amara"'),
    });
  });

  test("a plan outlives a resource and a task", () => {
    const tasks = [
      { name: "T", requirements: [["a", "c"]] },
      { name: "U", requirements: [["b", "c"]] },
    ];
    write("tasks.instance.json", JSON.stringify({ problem: "allocation", resources: ["a", "b", "c"], tasks }));
    write("old.json", JSON.stringify({ solution: { tasks: { T: ["z"], U: ["c"], V: ["b"] } } }));
    const { replanning } = JSON.parse(
      walkbench(["solve", "tasks.instance.json", "--from", "old.json", "--json"]).stdout,
    );
    expect(replanning.changes).toEqual([{ name: "T", from: "z", to: "a" }]);
  });

  test("a Boolean file starts from a solver's output", () => {
    write("two.wcnf", "h 1 2 0\nh 3 4 0\n1 -1 0\n1 -2 0\n");
    write("two.out", "v 0101\n");
    const { solution } = JSON.parse(walkbench(["solve", "two.wcnf", "--from", "two.out", "--json"]).stdout);
    expect(Object.values(solution)[0]).toEqual([-1, 2, -3, 4]);
  });
});
