// Task allocation: proofs on Zhang's families, `auto` beside HiGHS, and large instances. It runs the built command line.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { mean } from "../../server/src/base/statistics";
import { MODELS } from "../../server/src/kinds/allocation/models/models";
import { generateInstance } from "../../server/src/run/generate";
import { bruteForce, smallAllocation } from "../kinds/allocation/support";
import { generated, instanceOf, solveInstance } from "../support/instances";
import { report } from "./harness";

const DENSITIES = [0.1, 0.2, 0.3, 0.4, 0.5];
/** Zhang's Table 6: mean tasks filled by COPsolver and by WSat(OIP). */
const TABLE_6 = { copSolver: [55.1, 56.1, 52.7, 54.6, 53.7], wsatOip: [66.6, 65.2, 63.1, 62.4, 62.1] };
const PEAK_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

const seeds = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

let file: string;

function walkbench(...args: string[]) {
  const started = performance.now();
  const options = { encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ["--import", PEAK_MEMORY, "dist/walkbench.js", ...args],
    options,
  );
  const kilobytes = Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map((match) => Number(match[1])));
  return { stdout, stderr, status, wall: (performance.now() - started) / 1000, megabytes: kilobytes / 1024 };
}

function solve(...args: string[]) {
  const { stdout, wall, megabytes } = walkbench("solve", file, "--json", ...args);
  return { ...JSON.parse(stdout), wall, megabytes };
}

async function write(parameters: Record<string, string | number>, seed = 1, change?: (json) => void) {
  const json = await generateInstance("allocation", parameters, seed);
  change?.(json);
  writeFileSync(file, JSON.stringify(json));
}

async function models() {
  let [runs, wrong] = [0, 0];
  for (const seed of seeds(100)) {
    const json = smallAllocation(seed);
    const [input, { cost, most }] = [await instanceOf(json), bruteForce(json)];
    for (const { id, needsK } of MODELS) {
      const found = await solveInstance(input, { solver: "cdcl", model: id });
      const filled = input.measuresOf(found.values).filled;
      const steps = found.details.byK?.steps.filter(({ status }) => status === "satisfiable") ?? [];
      const reached = Math.max(filled, ...steps.map(({ k }) => k));
      const all = json.tasks.length;
      // Under K, a run ends early once no more value can be had.
      const right =
        id === "sat"
          ? most < all || found.cost === 0
          : needsK
            ? reached === most || found.cost === cost
            : found.cost === cost;
      runs++;
      if (!right || found.bound > cost) wrong++;
    }
  }
  report(wrong === 0, `every model agrees with brute force: ${runs - wrong} of ${runs} runs`);
}

async function zhang() {
  for (const [table, tasks, resources, filled] of [
    [4, 60, 80, 26],
    [5, 100, 200, 66],
  ]) {
    const results = [];
    for (const density of DENSITIES) {
      await write({ family: "zhang", tasks, resources, density }, results.length + 1);
      results.push(solve("--time", "1"));
    }
    const proved = results.filter(({ status, measures }) => status === "optimal" && measures.filled === filled).length;
    const [search, wall] = ["seconds", "wall"].map((field) => Math.max(...results.map((result) => result[field])));
    report(
      proved === 5 && wall < 1,
      `Table ${table}: ${filled} tasks proved at ${proved} of 5 densities; slowest search ${search.toFixed(3)} s, whole command ${wall.toFixed(2)} s`,
    );
  }
  for (const requirements of [1, 0]) {
    const means = [];
    let proved = 0;
    for (const density of DENSITIES) {
      const parameters = {
        family: "zhang",
        tasks: 100,
        resources: 200,
        requirements,
        maxRequirements: requirements + 9,
        density,
      };
      const filled = [];
      for (const seed of seeds(10)) {
        const { cost, bound } = await solveInstance(await generated("allocation", parameters, seed + 100 * density), {
          seconds: 1,
        });
        filled.push(100 - cost);
        if (cost === bound) proved++;
      }
      means.push(mean(filled));
    }
    console.log(
      `       Table 6 with ${requirements} to ${requirements + 9} requirements${requirements ? ", as stated" : ""}: means ${means.join(", ")}; ${proved} of 50 proved optimal`,
    );
    for (const [solver, cells] of Object.entries(TABLE_6)) {
      report(
        cells.every((cell, i) => means[i] >= cell),
        `  at least ${solver}'s ${cells.join(", ")}`,
      );
    }
  }
}

/** Values that follow the number of requirements, as in the hard knapsack problems. */
function correlate({ tasks }) {
  for (const task of tasks) task.value = 100 * task.requirements.length + (task.value % 20);
}

async function besideHighs() {
  const families = [
    [{}],
    [{ requirements: 3, resources: 60, density: 0.08, skew: 1, maxValue: 20 }],
    [{ requirements: 4, resources: 120, density: 0.012, skew: 0, maxValue: 3 }],
    [{ requirements: 2, maxRequirements: 6, density: 0.02, skew: 0.3 }, correlate],
  ] as const;
  const pairs = [];
  for (const [parameters, change] of families) {
    for (const seed of seeds(3)) {
      await write({ family: "scarce", ...parameters }, 10 + seed, change);
      pairs.push([solve("--time", "1"), solve("--time", "10", "--solver", "highs")]);
    }
  }
  const count = (holds) => pairs.filter(([ours, theirs]) => holds(ours, theirs)).length;
  const worse = count((ours, theirs) => ours.cost > theirs.cost);
  report(
    worse === 0,
    `100 scarce tasks, auto for 1 s and HiGHS for 10 s: worse on ${worse} of ${pairs.length}, better on ${count((a, b) => a.cost < b.cost)}`,
  );
  for (const [side, name] of ["auto", "highs"].entries()) {
    const seconds = mean(pairs.map((pair) => pair[side].seconds)).toFixed(2);
    console.log(
      `       ${name}: ${count((...pair) => pair[side].status === "optimal")} proved optimal, mean ${seconds} s`,
    );
  }
}

async function large() {
  const size = { tasks: 10_000, resources: 20_000 };
  for (const [name, parameters] of [
    ["3 qualified, even", { density: 3 / 20_000 }],
    ["8 qualified, uneven", { family: "scarce", requirements: 3, density: 8 / 20_000 }],
    ["20 qualified, even", {}],
  ] as const) {
    await write({ ...size, ...parameters });
    const { cost, bound, measures, wall, megabytes, curve } = solve("--time", "5");
    const gap = (100 * (cost - bound)) / bound;
    const first = curve.find((point) => point.cost <= 1.01 * point.bound)?.seconds;
    report(
      gap <= 1 && wall <= 10 && megabytes < 1024,
      `10,000 tasks, ${name}: cost ${gap.toFixed(3)}% above the bound (value ${((100 * (cost - bound)) / measures.value).toFixed(3)}% below), ` +
        `within 1% after ${first?.toFixed(1)} s; whole command ${wall.toFixed(1)} s, ${Math.round(megabytes)} MB`,
    );
  }
  console.log(`       checking that file takes ${walkbench("check", file).wall.toFixed(2)} s`);
  const { stderr, status, wall } = walkbench("encode", file, "--model", "modular-sat", "--k", "6000");
  report(status === 1 && /too large/.test(stderr), `refused in ${wall.toFixed(2)} s: ${stderr.split("\n")[0]}`);
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(path.join(tmpdir(), "walkbench-allocation-"));
  file = path.join(folder, "bench.instance.json");
  try {
    for (const part of [models, zhang, besideHighs, large]) await part();
  } finally {
    rmSync(folder, { recursive: true });
  }
}
