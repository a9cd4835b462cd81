import { expect, test } from "vitest";
import { rowsOf } from "../../server/src/base/csv";
import { progressText } from "../../server/src/experiment/conduct";
import { readExperiment } from "../../server/src/experiment/read";
import { meanOf, medianOf, rateOf } from "../../server/src/experiment/report/estimates";
import { pageOf } from "../../server/src/experiment/report/page";
import { resultsOf } from "../../server/src/experiment/report/rows";
import { identify, keyOf } from "../../server/src/experiment/work";

const upTo = (n: number) => Array.from({ length: n }, (_, i) => i + 1);
const near = (value: number, low: number, high: number) => ({
  value: expect.closeTo(value, 2),
  low: expect.closeTo(low, 2),
  high: expect.closeTo(high, 2),
});

test("intervals agree with the tables", () => {
  expect(rateOf(8, 10)).toEqual(near(0.8, 0.49, 0.943));
  expect(rateOf(0, 10)).toEqual(near(0, 0, 0.278));
  expect(meanOf(upTo(10))).toEqual(near(5.5, 3.334, 7.666));
  expect(meanOf([11, 12, 13])).toEqual(near(12, 9.516, 14.484));
  expect([6, 20, 100, 10_000].map((n) => medianOf(upTo(n)).low)).toEqual([1, 6, 40, 4902]);
  expect(medianOf(upTo(5))).toEqual({ value: 3, low: NaN, high: NaN });
});

test("the time left goes by the pace of the new runs alone", () => {
  expect(progressText(900, 100, 2000, 30)).toBe("1,000 of 2,000 runs, about 5 min left");
});

/** The figures, by ID, of an experiment whose runs ended as `outcome` says. */
async function figuresFor(fields: object, outcome) {
  const { experiment } = await readExperiment(Buffer.from(JSON.stringify(fields)), { name: "x" });
  const ids = await identify(experiment);
  const runs = [...ids].flatMap(([trial, id]) =>
    experiment.parts[0].seeds.map((seed) => ({ key: keyOf(id, seed), ...outcome(trial, seed) })),
  );
  const { sections } = await pageOf(experiment, resultsOf(experiment, ids, new Map(runs.map((run) => [run.key, run]))));
  return Object.fromEntries(sections[0].figures.map((figure) => [figure.id, figure]));
}

const SWEPT = { instances: [{ generate: "allocation", set: { tasks: [10, 20] } }], seeds: 2, budget: { seconds: 10 } };

test("success, means, medians, PAR2 and the charts count failures as they should", async () => {
  // The larger instance's second seed misses the best cost.
  const figures = await figuresFor({ ...SWEPT, solvers: ["wsat-pb"] }, ({ set }, seed) => {
    const [cost, seconds] = [set.swept.tasks === 20 && seed === 2 ? 6 : 5, (set.swept.tasks / 10) * seed];
    return { status: "satisfiable", violated: 0, cost, seconds: 10, flips: 99, best: { seconds, flips: 3 * seconds } };
  });
  const [header, row] = rowsOf(figures.solvers);
  expect(Object.fromEntries(header.map((name, i) => [name, row[i]]))).toMatchObject({
    Runs: 4,
    Success: 0.75,
    "Mean flips": 5,
    "Median time": 2,
    PAR2: (1 + 2 + 2 + 20) / 4,
  });
  expect(figures.cactus.plots[0].series).toMatchObject([{ x: [1], y: [4.5] }]);
  expect(figures["run-lengths"].plots[0].series[0].y.at(-1)).toBe(75);
  const success = figures["sweep-1"].plots.find(({ name }) => name === "success");
  expect(success.series).toMatchObject([{ x: [10, 20], y: [100, 50] }]);
});

test("a plot may stand a statistic in for the parameter, and solvers without it are level lines", async () => {
  const solvers = [{ solver: "walksat", model: "modular-sat", set: { k: [1, 2] } }, "wsat-pb"];
  const plots = [{ sweep: "k", x: "gamma", y: "flips" }];
  const fields = { ...SWEPT, instances: [{ generate: "allocation", set: { tasks: 10 } }], solvers, plots };
  const figures = await figuresFor(fields, ({ method }) => ({ status: "unknown", flips: method.swept.k ?? 7 }));
  const [swept, level] = figures["sweep-1"].plots[0].series;
  expect([swept.y, level.y, level.x]).toEqual([[1, 2], [7, 7], swept.x.map((x) => expect.closeTo(x))]);
  expect(swept.x.some(Number.isInteger)).toBe(false);
});

test("with `graphs`, each set's constraint graph stands beside a random one", async () => {
  // 18 of the 45 pairs of ten variables, and all of them.
  const instances = [{ generate: "csp", set: { variables: 10, density: [0.4, 1] }, count: 2 }];
  const fields = { instances, solvers: ["minwgt"], budget: { maxFlips: 1 } };
  const unknown = () => ({ status: "unknown", flips: 1, seconds: 1 });
  const [header, ...rows] = rowsOf((await figuresFor({ ...fields, graphs: true }, unknown)).graphs);
  const column = (name) => rows.map((row) => row[header.indexOf(name)]);
  expect(column("Graph")).toEqual(["as given", "random", "as given", "random"]);
  expect(column("Neighbours: mean")).toEqual([3.6, 3.6, 9, 9].map((mean) => expect.closeTo(mean, 0)));
  expect([column("Path length, L")[2], column("Clustering, C")[2]]).toEqual([1, 1]);
  expect((await figuresFor(fields, unknown)).graphs).toBeUndefined();
});
