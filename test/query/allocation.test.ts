import { expect, test } from "vitest";
import { bruteForce, smallAllocation } from "../kinds/allocation/support";
import { explained, numbersOf, relaxed } from "./support";

const fits = (json) => bruteForce(json).most === json.tasks.length;
const explainedJson = (json) => explained("a.instance.json", JSON.stringify(json));

test("on small allocations, the tasks are a minimal conflict and the cheapest go", async () => {
  let conflicts = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const json = smallAllocation(seed);
    const text = JSON.stringify(json, undefined, seed % 3);
    const found = await explained("a.instance.json", text);
    expect(found.status, text).toBe(fits(json) ? "satisfiable" : "unsatisfiable");
    if (!found.conflict) continue;
    conflicts++;
    const tasks = numbersOf(found).map((number) => json.tasks[number - 1]);
    expect(fits({ tasks }), text).toBe(false);
    for (const i of tasks.keys()) expect(fits({ tasks: tasks.toSpliced(i, 1) }), text).toBe(true);
    expect(found.relaxations[0], text).toMatchObject({ cost: bruteForce(json).cost, cheapest: true });
    for (const relaxation of found.relaxations) expect(fits(JSON.parse(relaxed(text, relaxation))), text).toBe(true);
  }
  expect(conflicts).toBeGreaterThan(50);
});

test("a shortage is told in resources", async () => {
  const resources = [..."ABCDEFGH"];
  const tasks = [2, 2, 2, 3].map((needs, t) => ({ name: `T${t}`, requirements: Array(needs).fill(resources) }));
  const other = { name: "other", requirements: [["Z"]] };
  const { summary } = await explainedJson({
    problem: "allocation",
    resources: [...resources, "Z"],
    tasks: [other, ...tasks],
  });
  expect(summary).toMatch(/^These 4 tasks need 9 resources and only 8 qualify: "A", "B"/);
});

test("a shortage in some requirements is told of those alone", async () => {
  const tasks = ["S", "T"].map((name) => ({ name, requirements: [["A"], ["B", "C", "D"]] }));
  const { summary } = await explainedJson({ problem: "allocation", resources: [..."ABCD"], tasks });
  expect(summary).toBe('These 2 tasks need 2 resources for 2 of their requirements, and only 1 qualifies: "A".');
});
