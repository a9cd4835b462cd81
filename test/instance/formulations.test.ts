// What every kind gets from its formulations.
import { describe, expect, test } from "vitest";
import { Random } from "../../server/src/base/random";
import { cdcl } from "../../server/src/exact/optimise/cdcl";
import { parseBoolean } from "../../server/src/formats/parse";
import { searchEncoded } from "../../server/src/instance/encoded";
import { decodeAnswer, encodeInstance } from "../../server/src/instance/exchange";
import { formulatedCase } from "../../server/src/instance/explain/rule-case";
import { encodeSolution } from "../../server/src/instance/formulation";
import { wholeFormulation } from "../../server/src/instance/methods";
import { KINDS } from "../../server/src/kinds";
import { Run } from "../../server/src/portfolio/run";
import { Inquiry } from "../../server/src/query/inquiry";
import { auto } from "../../server/src/run/auto";
import { anyShop } from "../kinds/jobshop/support";
import { generated, instanceOf, solveInstance } from "../support/instances";
import { solveInProcess } from "../support/search";

const SMALL = {
  allocation: { tasks: 8, resources: 8 },
  csp: { variables: 8 },
  rostering: { nurses: 5, weeks: 1 },
  timetabling: { classes: 6 },
  frequency: { links: 8 },
  jobshop: { orders: 3, resources: 3 },
  radar: { width: 10, height: 10 },
  party: { boats: 5, periods: 2 },
};
const FLIPS = { maxFlips: 2000, maxTries: 10 };

test("every kind is tried here", () => expect(Object.keys(SMALL).sort()).toEqual(KINDS.map(({ id }) => id).sort()));

describe.each(Object.entries(SMALL))("%s", (kind, parameters) => {
  test.each(["cdcl", "nupbo", "nuwls", "tassat"])(
    "is solved by %s, and no bound passes auto's cost",
    async (solver) => {
      const input = await generated(kind, parameters);
      const [own, general] = [await solveInstance(input, FLIPS), await solveInstance(input, { solver, ...FLIPS })];
      expect(general.details.model).toBeDefined();
      expect(general.verdict).toBeDefined();
      if (solver === "cdcl") expect(general.verdict.valid).toBe(true);
      expect(general.bound).toBeLessThanOrEqual(own.cost);
      expect(own.bound).toBeLessThanOrEqual(general.cost ?? Infinity);
    },
  );

  test.each(["cnf", "wcnf", "opb"] as const)(
    "exports as strict %s, and an answer decodes without flags",
    async (to) => {
      const input = await generated(kind, parameters);
      const text = `${[...encodeInstance(input, { to }).lines].join("\n")}\n`;
      const file = parseBoolean(Buffer.from(text), { name: `a.${to}`, strict: true });
      expect(file.diagnostics.shown.filter(({ severity }) => severity === "error")).toEqual([]);
      const { values, run } = solveInProcess(cdcl, file.problem, { maxFlips: 5000 });
      // As CNF, an allocation asks for every task.
      if (kind === "allocation" && run.unsatisfiable) return expect(to).toBe("cnf");
      const decoded = decodeAnswer(input, {}, Buffer.from([...file.solutionLines(values)].join("\n")), "answer");
      expect([decoded.faults, input.check(decoded.values).valid]).toEqual([0, true]);
    },
  );

  test("a solution is a warm start, and comes back as it went in", async () => {
    const input = await generated(kind, parameters);
    const { values, cost } = await solveInstance(input, FLIPS);
    const encoding = wholeFormulation(input.kind.methods, input.problem).encode(input.problem, input.modelOptions({}));
    expect(encodeSolution(encoding, values).length).toBeGreaterThan(0);
    const run = new Run({ random: new Random(1) });
    run.offer({ violated: 0, cost: BigInt(cost), values: () => values });
    const handed = [];
    const spied = { ...encoding, decode: (bits) => handed[handed.push(encoding.decode(bits)) - 1] };
    const idle = { ...cdcl, search: () => [].values() };
    Array.from(searchEncoded(spied, { solver: "idle", general: idle, parameters: {} }, run));
    expect([...handed.at(-1)]).toEqual([...values]);
  });
});

test.each(["order", "binary"])("a job shop's %s model has the optimum of its own complete search", async (model) => {
  const outcomes = new Set();
  for (let seed = 0; seed < 120; seed++) {
    const input = await instanceOf(anyShop(seed, 3, 1 + (seed % 2)));
    const [own, general] = [await solveInstance(input), await solveInstance(input, { solver: "cdcl", model })];
    expect([general.cost, general.run.finished], `seed ${seed}`).toEqual([own.cost, true]);
    outcomes.add(own.run.unsatisfiable);
  }
  expect(outcomes.size).toBe(2);
});

test("a kind with no rules in words is explained by its file's own constraints", async () => {
  const only = (name, value) => ({ type: "table", variables: [name], allowed: [[value]] });
  const variables = ["a", "b"].map((name) => ({ name, domain: [1, 2] }));
  const clashing = await instanceOf({
    problem: "csp",
    variables,
    constraints: [only("a", 1), only("b", 1), only("a", 2)],
  });
  const awaited = [];
  const [subject, inquiry] = [formulatedCase(clashing), new Inquiry((promise) => awaited.push(promise))];
  for (const search = subject.investigate(auto, { conflict: true, relaxations: false }, inquiry); !search.next().done;)
    await awaited.pop();
  expect(inquiry.conflict.members.map((member) => JSON.parse(subject.describe(member).text).allowed)).toEqual([
    [[1]],
    [[2]],
  ]);
});

test("auto does not refuse a party for a model that it does not build", async () => {
  const input = await generated("party", { boats: 420, periods: 6 });
  await expect(solveInstance(input, { solver: "cdcl" })).rejects.toThrow("the pb encoding is too large");
  expect((await solveInstance(input, { maxFlips: 10, maxTries: 20 })).verdict).toBeDefined();
});
