// The finite-domain kinds against the figures of Walser and Thornton, and beside toulbar2 and HiGHS. One thread.
import { writeFileSync } from "node:fs";
import { times } from "../../server/src/base/lists";
import { median } from "../../server/src/base/statistics";
import { linearBound } from "../../server/src/exact/lp/bound";
import { loadHighs } from "../../server/src/exact/lp/program";
import { normalise } from "../../server/src/formula/normalise";
import { simplify } from "../../server/src/formula/simplify";
import { compile } from "../../server/src/kinds/frequency/compile";
import type { RadioNetwork } from "../../server/src/kinds/frequency/schema";
import { pb as partyModel } from "../../server/src/kinds/party/search";
import { pb as radarModel } from "../../server/src/kinds/radar/model";
import type { Radar } from "../../server/src/kinds/radar/schema";
import { type DomainProblem, PAIR, sizeOf } from "../../server/src/model/domains/problem";
import { constraintCount } from "../../server/src/model/problem";
import { generateInstance } from "../../server/src/run/generate";
import { openInput } from "../../server/src/run/inputs";
import { rallyWith } from "../kinds/support";
import { answers } from "../support/data";
import { instanceOf } from "../support/instances";
import { answerOf } from "../support/search";
import { hasPeer, report, scratch, SECONDS, SEEDS, solve, timed } from "./harness";

const OPTIONS = { parameters: {} };
const HOST_SETS = ["1-12,16", "1-13", "1,3-13,19", "3-13,25,26", "1-11,19,21", "1-9,16-19"];
const MAPS = [10, 10, 30, 30].map((width, i) => ({ width, height: [10, 20, 30, 70][i] }));
/** Walser's Table 1: for each size of map, his best over-coverage less the LP bound. */
const TABLE_1 = [
  { spread: "even", insignificant: 0, gaps: [0, 0, 0, 0] },
  { spread: "even", insignificant: 0.02, gaps: [0, 0, 2, 7.5] },
  { spread: "uneven", insignificant: 0, gaps: [0, 0, 0, 5.9] },
];

function saved(instance: object): string {
  const file = scratch("bench.instance.json");
  writeFileSync(file, JSON.stringify(instance));
  return file;
}

const inSeconds = (seconds = Infinity) => `${seconds.toFixed(2)} s`;

async function party() {
  const { problem } = partyModel.encode(rallyWith("1-13"), OPTIONS);
  const size = [problem.variables, constraintCount(problem)];
  report(size.join() === "4632,30964", `party, hosts 1-13: ${size[0]} variables and ${size[1]} constraints`);
  for (const hosts of HOST_SETS) {
    const seconds = [];
    for (const seed of SEEDS) {
      const { result } = await solve(saved(rallyWith(hosts)), ["--solver", "wsat-pb", "--seed", seed, "--time", 10]);
      seconds.push(result.cost === undefined ? Infinity : result.seconds);
    }
    report(median(seconds) < 1, `party, hosts ${hosts}: wsat-pb in a median ${inSeconds(median(seconds))} (under 1 s)`);
  }
  const { result } = await solve("examples/rally.instance.json", ["--time", SECONDS]);
  report(undefined, `party, both stages: ${result.cost} hosts, ${result.status}, in ${inSeconds(result.seconds)}`);
}

async function radar() {
  await loadHighs();
  for (const { gaps, ...parameters } of TABLE_1) {
    for (const [i, map] of MAPS.entries()) {
      const instance = await generateInstance("radar", { ...map, ...parameters }, 1);
      const file = saved(instance);
      const { result } = await solve(file, ["--time", 5]);
      const { problem } = radarModel.encode((await instanceOf(instance)).problem as Radar, OPTIONS);
      const bound =
        result.cost === 0 ? 0 : (answerOf((run) => linearBound(simplify(normalise(problem)), run))?.value ?? NaN);
      const name = `radar, ${map.width * map.height} cells, ${parameters.spread}, ${100 - 100 * parameters.insignificant}%`;
      const figures = `${result.cost} at ${inSeconds(result.curve?.findLast((p, k, all) => p.cost !== all[k - 1]?.cost)?.seconds)}`;
      const met = Number(result.cost) <= Math.max(Math.ceil(bound - 1e-6), bound + gaps[i]);
      report(met, `${name}: ${figures}, LP bound ${bound.toFixed(1)} (Walser's gap: ${gaps[i]})`);
    }
  }
}

async function published(pattern: RegExp, limit: number) {
  for (const { file, path, cost } of answers(pattern)) {
    const { result } = await solve(path, ["--time", limit, "--target", String(cost)]);
    report(
      Number(result.cost) <= Number(cost),
      `${file}: ${result.cost} in ${inSeconds(result.seconds)} (${cost} within ${limit} s)`,
    );
  }
}

/** In toulbar2's format. It gets our model, in which the two directions of a link are one variable. */
function wcspOf(problem: DomainProblem): string {
  const { relations, count, hardCount, prices, types } = problem;
  if (types.some((type) => type !== PAIR)) throw new Error("only pairs can be written");
  const top = prices.reduce((sum, price) => sum + price, 1);
  const sizes = times(problem.variables, (v) => sizeOf(problem, v + 1));
  const functions = times(count, (c) => {
    const [a, b] = [relations.left[c] - 1, relations.right[c] - 1];
    const clashes = times(sizes[a] * sizes[b], (k) => k).filter((k) => relations.matrices[relations.matrixOf[c] + k]);
    const tuples = clashes.map((k) => `${Math.floor(k / sizes[b])} ${k % sizes[b]} ${c < hardCount ? top : prices[c]}`);
    return [`2 ${a} ${b} 0 ${tuples.length}`, ...tuples].join("\n");
  });
  return [`celar ${sizes.length} ${Math.max(...sizes)} ${count} ${top}`, sizes.join(" "), ...functions, ""].join("\n");
}

async function interference() {
  for (const { file, path, cost } of answers(/^celar\/scen06\/ctr/)) {
    const { result } = await solve(path, ["--time", SECONDS, "--target", String(cost)]);
    report(undefined, `${file}: ${result.cost} in ${inSeconds(result.seconds)}; the optimum is ${cost}`);
    if (!hasPeer("toulbar2")) return;
    const wcsp = scratch("celar.wcsp");
    writeFileSync(wcsp, wcspOf(compile((await openInput(path, {})).problem as RadioNetwork).builder.finish()));
    for (const flags of [[], ["-vns"]]) {
      const { output } = await timed("toulbar2", [wcsp, ...flags, `-timer=${SECONDS}`], SECONDS + 2);
      const costs = [...output.matchAll(/New solution: (\d+)/g)].map((match) => Number(match[1]));
      report(undefined, `${file}: ${["toulbar2", ...flags].join(" ")} has ${Math.min(...costs)} at ${SECONDS} s`);
    }
  }
}

async function planning(kind: string, name: string) {
  const file = saved(await generateInstance(kind, {}, 1));
  const { result } = await solve(file, ["--time", SECONDS]);
  const first = result.curve?.find(({ violated }) => violated === 0)?.seconds ?? Infinity;
  report(first <= 5, `${name}: feasible in ${inSeconds(first)} (within 5 s)`);
  const theirs = await solve(file, ["--solver", "highs", "--time", SECONDS], 3 * SECONDS).then(
    ({ result }) => `${result.cost ?? "no solution"}, bound ${result.bound ?? "none"}`,
    (error) => `no result (${error.message})`,
  );
  report(undefined, `${name}: soft cost ${result.cost} at ${SECONDS} s; HiGHS has ${theirs}`);
}

export async function run(): Promise<void> {
  await party();
  await radar();
  await published(/^opb\/\d+_\d+_4-5/, 30);
  await published(/^celar\/scen(01|02|03|11)\/ctr/, 60);
  await interference();
  await planning("rostering", "roster of 30 nurses for 4 weeks");
  await planning("timetabling", "timetable of 500 classes");
}
