import { expect, test } from "vitest";
import { rowsOf } from "../../server/src/base/csv";
import { progressText } from "../../server/src/experiment/conduct";
import { Journal } from "../../server/src/experiment/journal";
import { readExperiment } from "../../server/src/experiment/read";
import { Records } from "../../server/src/experiment/records";
import { meanOf, medianOf, rateOf } from "../../server/src/experiment/report/estimates";
import { resultsOf } from "../../server/src/experiment/report/judge";
import { pageOf } from "../../server/src/experiment/report/page";
import { holm, signedRankTest } from "../../server/src/experiment/report/significance";
import { keyOf } from "../../server/src/experiment/work";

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
  const records = await Records.of(experiment, new Journal("none"));
  const [{ trials, seeds }] = experiment.parts;
  for (const trial of trials) {
    for (const seed of seeds)
      records.journal.add({ key: keyOf(records.identityOf(trial).id, seed), ...outcome(trial, seed) });
  }
  const { sections } = await pageOf(experiment, resultsOf(records));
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

const recordsOf = (figure) => {
  const [header, ...rows] = rowsOf(figure);
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
};

test("the signed-rank test agrees with counting every choice of signs, ties and zeros included", () => {
  for (const differences of [[1, 2, 3, 4, 5, 6], [3, -3, 0, 1, 1, -1, 7, 8, 2], [-2, -2, -2, 5], [0]]) {
    const sizes = differences.filter(Boolean).map(Math.abs);
    const ranks = sizes.map((size) =>
      sizes.reduce((rank, other) => rank + (other < size ? 1 : other === size ? 0.5 : 0), 0.5),
    );
    const skew = (signOf) => Math.abs(ranks.reduce((sum, rank, i) => sum + rank * signOf(i), 0));
    const seen = skew((i) => Math.sign(differences.filter(Boolean)[i]));
    const extreme = upTo(2 ** ranks.length).filter((bits) => skew((i) => ((bits >> i) & 1) * 2 - 1) >= seen);
    expect(signedRankTest(differences).p).toBeCloseTo(extreme.length / 2 ** ranks.length, 12);
  }
  expect(holm([0.04, 0.01, 0.03])).toEqual([0.06, 0.03, 0.06]);
});

test("on many instances the signed-rank test is the normal one", () => {
  // 400 equal sizes have a deviation of 10 signs, so these are 1, 3 and 6 deviations out.
  const p = (positive: number) => signedRankTest(upTo(400).map((i) => (i <= positive ? 1 : -1))).p;
  expect([p(210), p(230), p(260) * 1e9]).toEqual([0.3173, 0.0027, 1.9732].map((value) => expect.closeTo(value, 4)));
});

test("the virtual best, the scatter plot and the paired test go instance by instance", async () => {
  const seconds = {
    walksat: [1, 1, 1, 1, 1, 1, 1, 1, null],
    novelty: [2, 3, 4, 5, 6, 7, 8, null, null],
    tabu: [9, 9, 9, 9, 9, 9, 9, 9, 4],
  };
  const instances = [{ generate: "csp", count: 9 }];
  const figures = await figuresFor(
    { instances, solvers: Object.keys(seconds), budget: { seconds: 10 } },
    ({ method, source }) => {
      const time = seconds[method.solver][source.seed - 1];
      return time ? { status: "satisfiable", violated: 0, seconds: time } : { status: "unknown", seconds: 10 };
    },
  );
  expect(recordsOf(figures["virtual-best"])).toMatchObject([
    { Solver: "Virtual best", Solved: 9, PAR2: 12 / 9 },
    { Solved: 8, "Solved by it alone": 0, "Fastest on": 8, PAR2: 28 / 9, "PAR2 without it": 48 / 9 },
    { Solved: 7, "Solved by it alone": 0, "Fastest on": 0, "PAR2 without it": 12 / 9 },
    { Solved: 9, "Solved by it alone": 1, "Fastest on": 1, "PAR2 without it": 28 / 9 },
  ]);
  expect(figures.cactus.plots[0].series.at(-1)).toMatchObject({ label: "Virtual best", y: [...Array(8).fill(1), 4] });
  expect(
    rowsOf(figures["scatter-walksat-novelty-time"])
      .slice(-3)
      .map((row) => row.slice(1)),
  ).toEqual([
    [1, 8],
    [1, null],
    [null, null],
  ]);
  expect(recordsOf(figures.tests)).toMatchObject([
    { B: "novelty", "A better": 8, Ties: 1, p: 2 / 256, "p, Holm": 4 / 256, "Better at 5%": "walksat" },
    { B: "tabu", "A better": 8, "B better": 1, "Better at 5%": "neither" },
  ]);
});

test("a proof of our own that a solution contradicts is wrong too", async () => {
  const outcomes = {
    walksat: { status: "satisfiable", violated: 0, cost: 4 },
    cdcl: { status: "optimal", violated: 0, cost: 5, bound: 5 },
    highs: { status: "unknown", bound: 6 },
    tabu: { status: "satisfiable", violated: 0, cost: 9, bound: 4 },
  };
  const fields = { instances: [{ generate: "allocation" }], solvers: Object.keys(outcomes), budget: { seconds: 1 } };
  const { solvers } = await figuresFor(fields, ({ method }) => ({ seconds: 1, ...outcomes[method.solver] }));
  expect(recordsOf(solvers).map((row) => [row.Wrong, row["Mean score"], row["Mean gap (%)"]])).toEqual([
    [0, 1, 0],
    [1, 0, null],
    [1, 0, null],
    [0, 0.5, 125],
  ]);
});
