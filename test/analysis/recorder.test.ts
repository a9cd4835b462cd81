import { expect, test } from "vitest";
import { greatest, Ranks } from "../../server/src/analysis/ranks";
import { Recorder } from "../../server/src/analysis/recorder";
import { constancy, Snapshot } from "../../server/src/analysis/weight-history";
import { Random } from "../../server/src/base/random";
import { generated } from "../support/instances";
import { cnfWithCore, CORE_LINES, inputOf, randomCnf, recordRun } from "../support/recording";

function fakeProbe(origins: number[], weights?: number[]) {
  const probe = {
    constraintCount: origins.length,
    originOf: (constraint: number) => origins[constraint],
    weights: weights && Float64Array.from(weights),
    violated: [] as number[],
    forEachViolated: (visit) => probe.violated.forEach((constraint) => visit(constraint)),
  };
  return probe;
}

function watcher(clock = () => 0) {
  const recorder = new Recorder(clock);
  let flips = 0;
  const advance = (probe, by = 1) => recorder.watch({ probe, flips: (flips += by), work: 1e6 * flips });
  return { recorder, advance };
}

test("Thornton's example: weights 2, 4, 1 and 10 in rising order, from 0 to 100", () => {
  const { recorder, advance } = watcher();
  advance(fakeProbe([0, 1, 2, 3], [2, 4, 1, 10]));
  const { spread, heaviest } = recorder.summary();
  expect([0, 50, 100, 150, 200].map((step) => spread.curve[step])).toEqual([0, 0, 11.11, 33.33, 100]);
  expect(heaviest).toEqual([
    [3, 10],
    [1, 4],
    [0, 2],
  ]);
});

test("constraints with one origin count once, and those with none are left out", () => {
  const { recorder, advance } = watcher();
  advance(fakeProbe([7, 7, -1, 2], [3, 5, 99, 1]));
  expect(recorder.summary()).toMatchObject({ spread: { constraints: 2 }, heaviest: [[7, 5]] });
});

test("without weights, a constraint has the share of flips for which it was violated", () => {
  const { recorder, advance } = watcher();
  const probe = fakeProbe([0, 0, 1, 2]);
  advance(Object.assign(probe, { violated: [0, 1, 2] }), 10);
  advance(Object.assign(probe, { violated: [2] }), 30);
  expect(recorder.summary()).toMatchObject({
    spread: { measure: "violations" },
    heaviest: [
      [1, 1],
      [0, 0.25],
    ],
  });
});

test("a probe that is slow to read is read seldom", () => {
  let now = 0;
  const { advance } = watcher(() => now);
  const probe = { ...fakeProbe([0]), forEachViolated: () => (now += 5) };
  for (let slice = 0; slice < 10_000; slice++, now++) advance(probe);
  expect(now).toBeGreaterThan(10_030);
  expect(now).toBeLessThan(10_100);
});

test("of searches that take turns, one with weights is shown", () => {
  const { recorder, advance } = watcher();
  const [plain, weighted] = [Object.assign(fakeProbe([0, 1]), { violated: [0] }), fakeProbe([0, 1], [1, 2])];
  expect(recorder.summary()).toBeUndefined();
  for (let turn = 0; turn < 3; turn++) for (const probe of [weighted, plain, undefined, plain]) advance(probe, 10);
  expect(recorder.summary().spread.weights.flips).toEqual([10, 20, 30]);
});

test("however long the run, its snapshots stay few and evenly spaced", () => {
  const { recorder, advance } = watcher();
  const probe = fakeProbe([0, 1], [1, 2]);
  for (let slice = 0; slice < 200_000; slice++) advance(probe, 5000);
  const { flips } = recorder.summary().spread.weights;
  expect(flips.length).toBeGreaterThanOrEqual(24);
  expect(flips.length).toBeLessThanOrEqual(49);
  expect(Math.max(...flips.slice(1).map((at, i) => at - flips[i]))).toBeLessThan(1e9 / 23);
});

test("Ct is the share of the heaviest tenth that stays there", () => {
  const heavy = (...members: number[]) =>
    new Snapshot(
      0,
      Float32Array.from({ length: 40 }, (_, c) => (members.includes(c) ? 100 + c : c / 10)),
    );
  expect(constancy(heavy(0, 1, 2, 3), heavy(0, 1, 2, 3))).toBe(1);
  expect(constancy(heavy(0, 1, 2, 3), heavy(3, 4, 5, 6))).toBe(0.25);
  expect(constancy(new Snapshot(0, new Float32Array(40)), heavy(0, 1, 2, 3))).toBeUndefined();
});

test("Ct looks at the half-way point", () => {
  const ctWithChangeAt = (change: number) => {
    const { recorder, advance } = watcher();
    const probe = fakeProbe([...Array(10).keys()], [5, ...Array(9).fill(1)]);
    for (let flip = 0; flip < 1000; flip++) {
      if (flip === change) probe.weights[1] = 9;
      advance(probe);
    }
    return recorder.summary().spread.weights.constancy;
  };
  expect([ctWithChangeAt(470), ctWithChangeAt(530)]).toEqual([1, 0]);
});

test("the greatest values and sampled ranks agree with a full sort", () => {
  const random = new Random(1);
  const values = Float32Array.from({ length: 50_000 }, (_, i) => (i % 4 === 0 ? 1000 : 0) + random.below(1000));
  const order = [...values.keys()].sort((a, b) => values[b] - values[a] || a - b);
  expect(greatest(values, 100, 0)).toEqual(order.slice(0, 100));
  expect(Math.abs(new Ranks(values).orderOf(1000) - 75)).toBeLessThan(2);
});

test.each([
  ["movewgt", "weight"],
  ["walksat", "violations"],
])("%s leads to the lines of a hard core", async (solver, measure) => {
  const text = cnfWithCore();
  const { recording } = await recordRun(inputOf(text), { solver, maxFlips: 100_000 });
  const top = recording.heaviest.slice(0, 8);
  expect(recording.spread.measure).toBe(measure);
  expect(top.map(([, line]) => line).sort()).toEqual(CORE_LINES);
  for (const [, line, , quoted] of top) expect(quoted).toBe(text.split("\n")[line - 1]);
});

test("a constraint over several lines has them all", async () => {
  const { recording } = await recordRun(inputOf("p cnf 2 4\r\n1\r\n2\r\n0\r\n-1 2 0 1 -2 0\r\n-1 -2 0\r\n"), {
    solver: "walksat",
    maxFlips: 5000,
  });
  expect(recording.heaviest.map((heavy) => heavy.slice(1))).toContainEqual([2, 4, "1 2 0"]);
});

test.each(["auto", "movewgt", "probsat"])("recording does not change what %s does", async (solver) => {
  const input = inputOf(randomCnf(150, 630));
  const [on, off] = await Promise.all(
    [true, false].map((record) => recordRun(input, { solver, record, maxFlips: 50_000 })),
  );
  expect([on.flips, on.result.solution, on.result.closest]).toEqual([
    off.flips,
    off.result.solution,
    off.result.closest,
  ]);
  expect([on.recording?.structure.nodes, off.recording]).toEqual([150, undefined]);
});

test("on random 3-SAT the weight curve follows Thornton's fit", async () => {
  // Like his, it is the mean over ten problems.
  const runs = await Promise.all(
    Array.from({ length: 10 }, (_, seed) => recordRun(inputOf(randomCnf(200, 860, seed)), { maxFlips: 10_000 })),
  );
  const mean = (x: number) => runs.reduce((sum, { recording }) => sum + recording.spread.curve[2 * x] / 10, 0);
  for (const x of [20, 50, 80, 90]) expect(Math.abs(mean(x) - (87.5 - 19 * Math.log(101 - x)))).toBeLessThan(7);
});

test.each([
  ["csp", { variables: 12, density: 1 }, 12],
  ["rostering", { nurses: 4, weeks: 1 }, 28],
  ["allocation", { tasks: 9, density: 1 }, 9],
])("a %s instance has a constraint graph", async (kind, parameters, nodes) => {
  const { recording } = await recordRun(await generated(kind, parameters), { solver: "auto", seconds: 0.05 });
  expect(recording.structure.nodes).toBe(nodes);
});

test("a weighting method's counts add up over its tries, and on finite domains take in the values tested", async () => {
  const input = await generated("csp", { tightness: 0.8 });
  const { flips, details } = (await recordRun(input, { solver: "dwa", maxFlips: 300, maxTries: 3 })).result;
  const { hills, minima, tested } = details.counts;
  expect([flips, hills, minima > 0, tested > hills]).toEqual([900, 900, true, true]);
});
