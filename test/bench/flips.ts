// Flips per second on random 3-SAT that stays unsolved, beside the C solvers. Whole processes, with equal flips.
import { median } from "../../server/src/base/statistics";
import { randomKSat } from "../support/problems";
import { hasPeer, report, SEEDS, solve, timed, writeScratch } from "./harness";

const SIZES = [
  [1_000, 30e6],
  [10_000, 20e6],
  [100_000, 6e6],
  [1_000_000, 5e6],
];

export async function run(): Promise<void> {
  const [hasYalsat, hasProbsat] = [hasPeer("yalsat"), hasPeer("probsat")];
  for (const [variables, flips] of SIZES) {
    const file = await writeScratch(randomKSat(variables, 4.4 * variables, 1), "cnf");
    const ours = (solver: string) => async (seed: number) => {
      const { seconds, result } = await solve(file, ["--solver", solver, "--seed", seed, "--max-flips", flips]);
      return result.flips / seconds;
    };
    const peer = (command: string, args: (seed: number) => (string | number)[]) => async (seed: number) => {
      const { seconds, code } = await timed(command, args(seed));
      if (code !== 0) throw new Error(`${command} did not use up its flips: exit ${code}`);
      return flips / seconds;
    };
    const runners = {
      probsat: ours("probsat"),
      "wsat-pb": ours("wsat-pb"),
      ...(hasProbsat && { "C probSAT": peer("probsat", (seed) => ["--runs", 1, "-m", flips, file, seed]) }),
      ...(hasYalsat && {
        YalSAT: peer("yalsat", (seed) => ["-n", file, seed, flips]),
        "C WalkSAT": peer("yalsat", (seed) => ["--walksat", "-n", file, seed, flips]),
      }),
    };
    const rates: Record<string, number[]> = {};
    for (const seed of SEEDS) {
      for (const [name, runner] of Object.entries(runners)) (rates[name] ??= []).push(await runner(seed));
    }
    const millions = Object.entries(rates).map(([name, each]) => `${name} ${(median(each) / 1e6).toFixed(2)}`);
    report(undefined, `${variables} variables, million flips/s: ${millions.join(", ")}`);
    for (const [own, other, target] of [
      ["probsat", "C probSAT", 1.2],
      ["probsat", "YalSAT", 1],
      ["wsat-pb", "C WalkSAT", 0.7],
    ] as const) {
      if (!rates[other]) continue;
      const ratio = median(rates[own]) / median(rates[other]);
      report(ratio >= target, `  ${own} / ${other}: ${ratio.toFixed(2)} (target ${target})`);
    }
  }
}
