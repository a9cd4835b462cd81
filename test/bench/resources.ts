// Start-up time and peak memory of the command line.
import { readFileSync, writeFileSync } from "node:fs";
import { median } from "../../server/src/base/statistics";
import { randomKSat } from "../support/problems";
import { CLI, report, scratch, solve, timed, writeScratch } from "./harness";

export async function run(): Promise<void> {
  const tiny = await writeScratch(randomKSat(10, 30, 1), "cnf");
  const extra: number[] = [];
  for (let i = 0; i < 21; i++) {
    const bare = await timed(process.execPath, ["-e", ""]);
    extra.push(1000 * ((await solve(tiny, [])).seconds - bare.seconds));
  }
  report(median(extra) < 100, `a tiny solve takes ${median(extra).toFixed(0)} ms more than bare node (target 100)`);

  const [hook, note] = [scratch("peak.cjs"), scratch("peak.txt")];
  const write = `require("fs").writeFileSync(${JSON.stringify(note)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(hook, `process.on("exit", () => ${write});`);
  for (const [size, variables] of [
    [3, 1_000_000],
    [5, 200_000],
  ]) {
    const file = await writeScratch(randomKSat(variables, Math.ceil(1e7 / size), 1, size), "cnf");
    const { seconds, code } = await timed(process.execPath, ["-r", hook, CLI, "solve", file], 120);
    const megabytes = (Number(readFileSync(note, "utf8")) * 1024) / 1e6;
    const outcome = `${code === 10 ? "solved" : "not solved"} in ${seconds.toFixed(1)} s and ${megabytes.toFixed(0)} MB`;
    report(code === 10 && megabytes < 400, `ten million literals of random ${size}-SAT: ${outcome} (target 400)`);
  }
}
