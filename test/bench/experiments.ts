// What an experiment costs beyond its searches, and how it scales with threads. Both need a quiet machine.
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { median } from "../../server/src/base/statistics";
import { readRuns } from "../support/experiments";
import { randomKSat } from "../support/problems";
import { CLI, report, scratch, timed, writeScratch } from "./harness";

const REPEATS = 3;
let folders = 0;

/** The whole command's time, in a new folder. */
async function experiment(runs: number, maxFlips: number, threads: number): Promise<number> {
  // No assignment satisfies it, so every run makes all its flips.
  const instances = [await writeScratch(randomKSat(100, 600, 1), "cnf")];
  const [file, out] = [scratch("bench.experiment.json"), scratch(`out-${++folders}`)];
  writeFileSync(file, JSON.stringify({ instances, solvers: ["walksat"], seeds: runs, budget: { maxFlips } }));
  const { seconds } = await timed(process.execPath, [CLI, "experiment", file, "--out", out, "--threads", threads]);
  const whole = readRuns(out).filter(({ flips }) => Number(flips) === maxFlips).length;
  if (whole !== runs) throw new Error(`Only ${whole} of ${runs} runs made all their flips`);
  return seconds;
}

export async function run(): Promise<void> {
  const short: number[] = [];
  for (let i = 0; i < REPEATS; i++) short.push(await experiment(10_000, 10, 1));
  const each = median(short) / 10;
  report(each < 2, `10,000 runs of 10 flips on one thread: ${each.toFixed(2)} ms each, all included (under 2 ms)`);

  if (availableParallelism() < 2) return report(undefined, "two threads are left out: there is one core");
  const ratios: number[] = [];
  for (let i = 0; i < REPEATS; i++)
    ratios.push((await experiment(200, 200_000, 1)) / (await experiment(200, 200_000, 2)));
  const ratio = median(ratios);
  report(ratio >= 1.8, `200 runs of 200,000 flips: two threads give ${ratio.toFixed(2)}× one (at least 1.8×)`);
}
