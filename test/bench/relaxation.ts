// Beck's thesis: the random partial CSPs of chapter 4, the estimators of chapter 5, the mediation of chapter 6, and
// makespan on OR-Library's shops. His problems are not public, so ours are generated in their shape.
import { Random } from "../../server/src/base/random";
import { mean } from "../../server/src/base/statistics";
import {
  BASELINE,
  candidateStarts,
  costCurve,
  emptySchedule,
  estGap,
} from "../../server/src/kinds/jobshop/estimation/estimate";
import { byExpense } from "../../server/src/kinds/jobshop/estimation/textures";
import type { Shop } from "../../server/src/kinds/jobshop/shop";
import { beckNetwork, bruteForce, solveNetwork } from "../kinds/csp/relaxation/support";
import { answers } from "../support/data";
import { generated, solveInstance } from "../support/instances";
import { report, SECONDS, solve } from "./harness";

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1);
const whole = (value: number) => Math.round(value).toLocaleString("en-US");

/** Table 4, with the constraints and optima of Table 5. */
const SETS = [
  { variables: 10, maxCost: 1, his: "19.2 and 3.1" },
  { variables: 10, maxCost: 9 },
  { variables: 12, maxCost: 1, his: "26.6 and 4.1" },
  { variables: 12, maxCost: 9 },
  { variables: 16, maxCost: 1, his: "48.2 and 7.6" },
  { variables: 16, maxCost: 9 },
];

const HEURISTICS = {
  PNB: ["pnb", {}],
  MC50: ["mc", {}],
  SMVLH5: ["smv", { iterations: 5 }],
  SMVLH10: ["smv", {}],
  MMVLH1: ["mmv", { iterations: 1 }],
  MMVLH2: ["mmv", {}],
} as const;

type Figures = Record<string, { excess: number; checks: number; lookups: number }>;

function partialCsps() {
  const sets = SETS.map(({ variables, maxCost, his }, i): Figures => {
    // Like his, none has a solution at no cost.
    const problems = upTo(30)
      .map((seed) => beckNetwork(variables, maxCost, seed))
      .filter((network) => solveNetwork(network, "pefc3", {}, { top: 1n }).cost > 0)
      .slice(0, 20);
    const exact = problems.map((network) => solveNetwork(network, "pefc3"));
    const optimum = mean(exact.map(({ cost }) => cost));
    const constraints = mean(problems.map(({ scopes }) => scopes.length));
    const shape = `${constraints.toFixed(1)} constraints, optimum ${optimum.toFixed(1)}${his ? ` (his: ${his})` : ""}`;
    report(
      undefined,
      `Set ${i + 1}: ${problems.length} problems, ${variables} variables, costs to ${maxCost}; ${shape}`,
    );
    if (variables === 10) {
      const agreed = problems.filter((network, p) => bruteForce(network) === exact[p].cost).length;
      report(agreed === problems.length, `  PEFC3 agrees with brute force on ${agreed}`);
    }
    // His MMV ran out of memory on 16 variables. Ours finishes, but takes longer than all the rest together.
    const heuristics = Object.entries(HEURISTICS).filter(([, [id]]) => id !== "mmv" || variables < 16);
    const runs = heuristics.map(([name, [id, given]]) => {
      const seeds = upTo(id === "mmv" || variables === 16 ? 1 : 5);
      const once = (seed: number) => problems.map((p) => solveNetwork(p, id, given, { random: new Random(seed) }));
      return [name, seeds.flatMap(once)] as const;
    });
    return Object.fromEntries(
      [...runs, ["PEFC3", exact] as const].map(([name, results]) => {
        const [cost, checks, lookups] = (["cost", "checks", "lookups"] as const).map((f) =>
          mean(results.map((r) => r[f])),
        );
        const excess = 100 * (cost / optimum - 1);
        report(undefined, `  ${name.padEnd(8)}+${whole(excess)}%, ${whole(checks)} checks, ${whole(lookups)} lookups`);
        return [name, { excess, checks, lookups }];
      }),
    );
  });

  const claim = (
    words: string,
    numbers: number[],
    name: string,
    figure: (set: Figures) => number,
    holds: (value: number) => boolean,
  ) => {
    const values = numbers.map((number) => figure(sets[number - 1]));
    report(
      values.every(holds),
      `${name} ${words} on sets ${numbers.join(", ")}: ${values.map((v) => v.toFixed(2)).join(", ")}`,
    );
  };
  for (const name of ["SMVLH5", "SMVLH10", "MMVLH1", "MMVLH2"]) {
    const solved = (numbers: number[]) => numbers.filter((number) => name.startsWith("SMV") || number < 5);
    claim(
      "is within 20% of optimal",
      solved([1, 3, 5]),
      name,
      (set) => set[name].excess,
      (excess) => excess <= 20,
    );
    const share = (set: Figures) => set[name].checks / set.PEFC3.checks;
    claim("needs fewer checks than PEFC3, as a share,", solved([1, 3, 4, 5, 6]), name, share, (value) => value < 1);
  }
  claim(
    "is 0% above optimal",
    [1, 3],
    "MMVLH2",
    (set) => set.MMVLH2.excess,
    (excess) => excess === 0,
  );
  claim(
    "is within 50% of optimal",
    [6],
    "SMVLH5",
    (set) => set.SMVLH5.excess,
    (excess) => excess <= 50,
  );
  const lead = (set: Figures) => set.MC50.excess - set.SMVLH5.excess;
  claim("is worse than SMVLH5, in points,", upTo(6), "MC50", lead, (points) => points > 0);
}

/** Sadeh's eight sets: one or two bottlenecks, loose or tight dates, a wide or narrow range. */
const SHOPS = [1, 2].flatMap((bottlenecks) =>
  [0.2, 0.4].flatMap((tightness) => [1, 0.4].map((dueRange) => ({ bottlenecks, tightness, dueRange }))),
);

/** Table 6. */
const VARIATIONS = {
  "TopCost10(100,20)": { estimator: "top-cost", subgraph: 10, sets: 5, setSize: 20 },
  "TopCost10(500)": { estimator: "top-cost", subgraph: 10, sets: 1, setSize: 500 },
  "TopCost4(100,20)": { estimator: "top-cost", subgraph: 4, sets: 5, setSize: 20 },
  "TopCost4(500)": { estimator: "top-cost", subgraph: 4, sets: 1, setSize: 500 },
  "C/R10(500)": { estimator: "contention-reliance", subgraph: 10, sets: 1, setSize: 500 },
  "C/R4(500)": { estimator: "contention-reliance", subgraph: 4, sets: 1, setSize: 500 },
  "TemporalOnly(100,20)": { estimator: "temporal-only", sets: 5, setSize: 20 },
  "TemporalOnly(500)": { estimator: "temporal-only", sets: 1, setSize: 500 },
} as const;

function curveOf(shop: Shop, variation: object) {
  const [windows, [source]] = [emptySchedule(shop), byExpense(shop)];
  const curve = costCurve(
    windows,
    source,
    candidateStarts(windows, source),
    { ...BASELINE, ...variation },
    new Random(1),
  );
  for (;;) {
    const step = curve.next();
    if (step.done) return step.value;
  }
}

async function estimators() {
  const inputs = await Promise.all(
    SHOPS.flatMap((set, i) => upTo(5).map((seed) => generated("jobshop", set, 5 * i + seed))),
  );
  const shops = inputs.map(({ problem }) => problem as Shop);
  const baselines = shops.map((shop) => curveOf(shop, {}));
  report(
    undefined,
    `${shops.length} shops; the Depth baseline's ChangeActivity is ${whole(mean(baselines.map((b) => b.changes)))}`,
  );
  const [gaps, changes]: Record<string, number>[] = [{}, {}];
  for (const [name, variation] of Object.entries(VARIATIONS)) {
    const curves = shops.map((shop) => curveOf(shop, variation));
    gaps[name] = mean(curves.map(({ costs }, i) => estGap(baselines[i].costs, costs)));
    changes[name] = mean(curves.map((curve) => curve.changes));
    report(undefined, `  ${name.padEnd(21)} EstGap ${whole(gaps[name])}, ChangeActivity ${whole(changes[name])}`);
  }
  const rises = (what: string, figures: Record<string, number>, ...names: string[]) =>
    report(
      names.every((name, i) => i === 0 || figures[names[i - 1]] < figures[name]),
      `${what}: ${names.map((name) => `${name} ${whole(figures[name])}`).join(" < ")}`,
    );
  rises("EstGap, Figure 36", gaps, "TopCost4(500)", "TemporalOnly(500)");
  rises("EstGap, Figure 36", gaps, "TemporalOnly(500)", "C/R4(500)");
  rises("EstGap, Figure 38", gaps, "C/R4(500)", "C/R10(500)");
  rises("ChangeActivity, Figure 43", changes, "TemporalOnly(500)", "TopCost4(500)", "TopCost10(500)");

  const some = inputs.filter((_, i) => i % 5 === 0);
  for (const estimator of ["none", "depth", "temporal-only", "top-cost", "contention-reliance", "auto"]) {
    const improve = estimator === "auto";
    const costs: number[] = [];
    for (const input of some)
      costs.push((await solveInstance(input, { maxFlips: 1e6, parameters: { estimator, improve } })).cost ?? NaN);
    report(
      undefined,
      `${improve ? "After a million moves" : `First schedule by ${estimator}`}: mean cost ${whole(mean(costs))}`,
    );
  }
}

async function mediation() {
  const { result } = await solve("examples/mediation.instance.json", ["--time", SECONDS]);
  const { resource } = (result.solution?.activities as Record<string, { resource: string }>).A13;
  report(
    result.cost === 3 && resource === "F4",
    `mediation moves A13 to F4 at cost 3: ${resource} at ${result.cost}, ${result.status}`,
  );
}

async function makespans() {
  for (const { file, path, cost } of answers(/^jobshop\//)) {
    const { result } = await solve(path, ["--time", SECONDS, "--target", String(cost)]);
    const limit = Number(cost) * (file.includes("ft06") ? 1 : 1.02);
    const figure = `${result.cost} after ${result.curve.at(-1)?.seconds.toFixed(2)} s`;
    report(
      Number(result.cost) <= limit,
      `${file} reaches ${Math.floor(limit)} (optimum ${cost}) in ${SECONDS} s: ${figure}`,
    );
  }
}

export async function run(): Promise<void> {
  partialCsps();
  await estimators();
  await mediation();
  await makespans();
}
