// Questions about what has values, against brute force: the decisions of every kind, and the integers of LP files.
import { expect, test } from "vitest";
import { anyOf, shuffled, times } from "../../server/src/base/lists";
import { Random } from "../../server/src/base/random";
import { encodeInstance } from "../../server/src/instance/exchange";
import { findForced } from "../../server/src/query/forced";
import { forcedText, forcedTexts, opposite, parsePins, pinText } from "../../server/src/run/pins";
import { spaceLoader } from "../../server/src/run/questions/answer";
import { spaceJobOf } from "../../server/src/run/questions/session";
import { findingsIn, instanceOf, solveInstance } from "../support/instances";
import { answerOf, explained, product, read, relaxed, textsOf } from "./support";
import { KINDS } from "./tiny-instances";

async function forcedIn(input, pins, atMost?: bigint, known?: number[]) {
  const { space, choices } = (await spaceLoader(spaceJobOf(input)))(pins);
  const found = { status: "unknown" as const, always: [], never: [], complete: false };
  answerOf(findForced(space, { ask: "forced", pins, atMost: atMost?.toString(), known }, found, choices));
  expect(found.complete).toBe(true);
  return found;
}

const cheapest = (solutions) => solutions.reduce((a, b) => (b.cost < a.cost ? b : a)).cost;

test.each(Object.keys(KINDS))(
  "in small %s instances a pin holds, asked or written, and forces what it must",
  async (problem) => {
    const totals = { always: 0, open: 0 };
    for (let seed = 1, solvable = 0; solvable < 8; seed++) {
      const random = new Random(seed);
      const json = { problem, ...KINDS[problem].make(random) };
      const plain = await instanceOf(json);
      if (plain.diagnostics.counts.error > 0) continue;
      const all = product<number>(KINDS[problem].choices(json))
        .map((row) => ({ row, ...plain.check(Int32Array.from(row)) }))
        .filter(({ valid }) => valid);
      if (all.length === 0) continue;
      const [entry, { row: chosen }] = [random.below(all[0].row.length), anyOf(all, random)];
      const pin = pinText(plain, [entry, chosen[entry]]);
      const kept = all.filter(({ row }) => row[entry] === chosen[entry]);
      const isWritten = ++solvable % 2 === 0;
      const text = JSON.stringify(isWritten ? { ...json, pins: [pin] } : json);
      const input = await instanceOf(text);
      const pins = parsePins(input, isWritten ? [] : [pin]);

      for (const atMost of [undefined, cheapest(kept)]) {
        const among = kept.filter(({ cost }) => atMost === undefined || cost <= atMost);
        const fixed = [...chosen.keys()].filter(
          (e) => input.decisions.list[e].values.count !== 1 && among.every(({ row }) => row[e] === among[0].row[e]),
        );
        const { always, never } = await forcedIn(input, pins, atMost, isWritten ? undefined : among.at(-1).row);
        expect(always.map(String).sort(), text).toEqual(fixed.map((e) => `${e},${among[0].row[e]}`).sort());
        expect(never.filter(([e, value]) => among.some(({ row }) => row[e] === value))).toEqual([]);
      }
      for (const isForced of [true, false]) {
        const e = shuffled([...chosen.keys()], random).find(
          (own) => isForced === kept.every(({ row }) => row[own] === chosen[own]),
        );
        if (e === undefined) continue;
        const denial = opposite(input, parsePins(input, [pinText(input, [e, chosen[e]])])[0]);
        expect(parsePins(input, [denial.text], { explains: true })).toEqual([denial]);
        const { status } = await explained(input.name, text, { pins: [...pins, denial] });
        expect(status, `${denial.text} in ${text}`).toBe(isForced ? "unsatisfiable" : "satisfiable");
        totals[isForced ? "always" : "open"]++;
      }
      if (!isWritten) continue;
      expect(all.filter(({ row }) => input.check(Int32Array.from(row)).valid)).toEqual(kept);
      const { cost, values } = await solveInstance(input);
      expect([cost, values[entry]], text).toEqual([Number(cheapest(kept) ?? 0), chosen[entry]]);
    }
    expect(Math.min(totals.always, totals.open)).toBeGreaterThan(0);
  },
);

test("a start that no deadline bounds is not forced, and on a coarse grid a pin between its times counts", async () => {
  const order = (name: string, deadline?: number) => ({
    name,
    deadline,
    activities: [{ name, resource: "R", duration: 10 }],
  });
  const forced = async (orders: object[], ...texts: string[]) => {
    const input = await instanceOf({ problem: "jobshop", resources: ["R"], orders });
    const { always } = await forcedIn(input, parsePins(input, texts));
    return forcedTexts(input, always);
  };
  expect(await forced([order("A")])).toEqual([]);
  expect(await forced([order("A", 10), order("B")])).toEqual(["A/start=0"]);
  expect(await forced([order("A", 30), order("B", 23)], "A/start=3")).toEqual(["A/start=3", "B/start=13"]);
});

test("a job shop's pins are refused in its own words", async () => {
  const activity = (name: string) => ({ name, resource: "R", duration: 2 });
  const orders = [
    { name: "O", activities: [activity("A"), activity("B")] },
    { name: "P", deadline: 4, activities: [activity("C")] },
  ];
  const reasons = async (...pins: string[]) =>
    textsOf(
      (await explained("p.instance.json", JSON.stringify({ problem: "jobshop", resources: ["R"], orders, pins })))
        .conflict.constraints,
    );
  expect(await reasons("A/start=5", "B/start=6")).toContain('"B" starts once "A" has ended');
  expect(await reasons("A/start=1")).toEqual([
    'order "P" must be complete by 4',
    '"C" has its resource to itself',
    '"A/start=1" is pinned',
  ]);
});

const DRINKS = {
  problem: "csp",
  variables: ["a", "b"].map((name) => ({ name, domain: ["tea", "milk"] })),
  constraints: [{ type: "different", variables: ["a", "b"] }],
};

test("a file's pins are checked, blamed, exported, and dropped by a relaxation", async () => {
  expect(findingsIn(await instanceOf({ ...DRINKS, pins: ["a=tae", "b=tea", "b=milk"] }))).toEqual([
    'error bad-value «"a=tae"»: "tae" is no value of "a"; did you mean "tea"?',
    'error bad-value «"b=milk"»: this pin contradicts "b=tea"',
  ]);
  const text = JSON.stringify({ ...DRINKS, pins: ["a=tea", "b=tea"] });
  const input = await instanceOf(text);
  const values = input.solutionFromJson({ variables: { a: "tea", b: "milk" } });
  expect(input.check(values).violated.map((c) => input.violation(c, values))).toEqual([
    '"b" is pinned to "tea", but is "milk"',
  ]);
  expect(() => parsePins(input, ["a=milk"])).toThrow('"a=milk" contradicts the pin "a=tea"');
  for (const to of ["cnf", "opb"] as const) {
    const exported = [...encodeInstance(input, { to }).lines].join("\n");
    expect((await explained(`a.${to}`, exported)).status).toBe("unsatisfiable");
  }
  const { conflict, relaxations } = await explained(input.name, text);
  expect(textsOf(conflict.constraints).slice(1)).toEqual(['"a=tea" is pinned', '"b=tea" is pinned']);
  expect(relaxations.map((relaxation) => JSON.parse(relaxed(text, relaxation)).pins)).toContainEqual(["a=tea"]);
});

test("an LP file's forced values and reasons are in its own variables", async () => {
  const totals = { always: 0, never: 0, sums: 0 };
  const ranges = { a: [0, 1], b: [-2, 3], c: [4, 6] };
  const names = Object.keys(ranges);
  const grid = product(Object.values(ranges).map(([least, most]) => times(most - least + 1, (i) => least + i)));
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const rows = times(4, () => ({ sizes: times(3, () => random.below(5) - 2), bound: random.below(9) - 2 }));
    const sum = (sizes: number[]) =>
      sizes.map((size, i) => `${size < 0 ? "-" : "+"} ${Math.abs(size)} ${names[i]}`).join(" ");
    const text = [
      ...["Minimize", " obj: a", "Subject To", " half: s - 0.5 b - 0.5 c = 0"],
      ...rows.map(({ sizes, bound }, r) => ` r${r}: ${sum(sizes)} <= ${bound}`),
      ...["Bounds", ...names.map((name) => ` ${ranges[name][0]} <= ${name} <= ${ranges[name][1]}`)],
      ...["General", " a b c", "End"],
    ].join("\n");
    const all = grid
      .filter((row) => rows.every(({ sizes, bound }) => row.reduce((n, value, i) => n + value * sizes[i], 0) <= bound))
      .map(([a, b, c]) => [`a=${a}`, `b=${b}`, `c=${c}`, `s=${(b + c) / 2}`]);
    if (all.length === 0) continue;
    const input = await read("p.lp", text);
    const found = await forcedIn(input, []);
    const [always, never] = [found.always, found.never].map((list) => list.map((one) => forcedText(input, one)).sort());
    const possible = new Set(grid.flatMap((row) => row.map((value, i) => `${names[i]}=${value}`)));
    expect(always, text).toEqual(all[0].filter((value) => all.every((row) => row.includes(value))));
    expect(never, text).toEqual([...possible].filter((value) => !all.flat().includes(value)).sort());
    const value = all[0][seed % 3];
    const pins = parsePins(input, [value.replace("=", "!=")], { explains: true });
    const { status } = await explained(input.name, text, { pins });
    expect(status, text).toBe(always.includes(value) ? "unsatisfiable" : "satisfiable");
    totals.always += always.length;
    totals.never += never.length;
    totals.sums += Number(always.some((own) => own.startsWith("s=")));
  }
  expect(Math.min(...Object.values(totals))).toBeGreaterThan(3);
});
