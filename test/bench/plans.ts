// Rosters and timetables against the public records, and re-planning. BENCH_FILES is a pattern that picks among the files.
import path from "node:path";
import { total } from "../../server/src/base/statistics";
import { openInput } from "../../server/src/run/inputs";
import { readPlan } from "../../server/src/run/plans";
import { hasData, NO_DATA } from "../support/data";
import { SCHEDULING, schedulingAnswers } from "../support/scheduling";
import { CLI, report, solve, timed } from "./harness";

const SECONDS = Number(process.env.BENCH_SECONDS ?? 60);
const CHOSEN = new RegExp(process.env.BENCH_FILES ?? "");
const CASES = path.resolve("test/instance/cases");
/** Has the process print its peak memory, in kilobytes, after its result. */
const PEAK = `data:text/javascript,import{isMainThread as m}from"node:worker_threads";m&&process.on("exit",()=>console.log(process.resourceUsage().maxRSS))`;

async function february() {
  const from = ["--from", path.join(CASES, "february.csv"), "--freeze-until", "2027-02-14"];
  const { seconds, result } = await solve(path.join(CASES, "february-ill.instance.json"), [...from, "--time", 20]);
  const [changes, fewest] = [result.measures?.changes, result.replanning?.fewestPossible];
  report(
    changes === 8 && fewest === 8 && seconds <= 3,
    `February: ${changes} changes, at least ${fewest}, in ${seconds.toFixed(2)} s (8, proved, in 3 s)`,
  );
}

async function published() {
  const solutions = schedulingAnswers().filter(({ instance }) => instance);
  let right = 0;
  for (const { file, instance, value } of solutions) {
    const input = await openInput(path.join(SCHEDULING, instance), {});
    const { valid, cost } = input.check((await readPlan(input, path.join(SCHEDULING, file))).values);
    right += Number(valid && Number(cost) === value);
  }
  report(right === solutions.length, `${right} of ${solutions.length} published solutions get their published cost`);
}

async function solveAll(pattern: RegExp) {
  const runs = [];
  for (const { file, value } of schedulingAnswers().filter(({ file }) => pattern.test(file) && CHOSEN.test(file))) {
    const args = [
      "--import",
      PEAK,
      CLI,
      "solve",
      path.join(SCHEDULING, file),
      "--json",
      "--time",
      SECONDS,
      "--target",
      value,
    ];
    const { output, seconds } = await timed(process.execPath, args);
    const [result, peak] = output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    // From the start of the process: the search's own clock leaves out reading the file.
    const first = (result.curve.find(({ violated }) => violated === 0)?.seconds ?? Infinity) + seconds - result.seconds;
    const run = { file, record: value, cost: result.cost ?? Infinity, first, megabytes: Math.round(peak / 1024) };
    report(
      undefined,
      `${file}: ${run.cost} (record ${value}) in ${seconds.toFixed(1)} s, feasible at ${first.toFixed(1)} s, ${run.megabytes} MB`,
    );
    runs.push(run);
  }
  return runs;
}

export async function run(): Promise<void> {
  await february();
  if (!hasData) return report(undefined, NO_DATA);
  await published();
  const small = await solveAll(/^rostering\/Instance1?\d\.txt/);
  const excess = (100 * total(small.map(({ cost, record }) => cost / record - 1))) / small.length;
  if (small.length > 0)
    report(excess <= 5, `${small.length} rosters up to 19: ${excess.toFixed(2)}% above the optimum on average (5%)`);
  for (const { file, cost, megabytes } of await solveAll(/^rostering\/Instance2\d\.txt/))
    report(cost < Infinity && megabytes < 2048, `${file}: feasible, in under 2 GB`);
  const weeks = await solveAll(/^timetabling\/comp\d+\.ctt/);
  if (weeks.length === 0) return;
  const [cost, record] = [total(weeks.map((week) => week.cost)), total(weeks.map((week) => week.record))];
  const slowest = Math.max(...weeks.map(({ first }) => first));
  report(slowest <= 2, `${weeks.length} timetables: all feasible by ${slowest.toFixed(1)} s (2 s)`);
  report(
    cost <= 1.25 * record,
    `${weeks.length} timetables: ${cost} in all, ${(100 * (cost / record - 1)).toFixed(1)}% above the records' ${record} (25%)`,
  );
}
