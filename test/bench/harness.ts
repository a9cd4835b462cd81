// What the benchmarks share: whole processes under a clock, peers on PATH, scratch files and reporting.
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { saveLines } from "../../server/src/formats/save";
import { writeProblem } from "../../server/src/formats/write";
import type { BooleanProblem } from "../../server/src/model/problem";
import type { Result } from "../../server/src/protocol/run";

/** The time limit for a file. */
export const SECONDS = Number(process.env.BENCH_SECONDS ?? 10);
export const SEEDS = Array.from({ length: Number(process.env.BENCH_SEEDS ?? 3) }, (_, i) => i + 1);
export const CLI = path.resolve("dist/walkbench.js");

export function report(met: boolean | undefined, text: string): void {
  console.log(`${met === undefined ? "      " : met ? "met   " : "MISSED"} ${text}`);
}

/** Whether a peer is on PATH. Says so if it is not. */
export function hasPeer(name: string): boolean {
  const found = (process.env.PATH ?? "").split(path.delimiter).some((folder) => existsSync(path.join(folder, name)));
  if (!found) report(undefined, `${name} is not on PATH, so it is left out`);
  return found;
}

let folder: string | undefined;

/** A path in a folder that is removed on exit. */
export function scratch(name: string): string {
  if (folder === undefined) {
    const made = (folder = mkdtempSync(path.join(tmpdir(), "walkbench-bench-")));
    process.on("exit", () => rmSync(made, { recursive: true, force: true }));
  }
  return path.join(folder, name);
}

/** Writes a problem in its strict format, which every peer can read. */
export async function writeScratch(problem: BooleanProblem, format: "cnf" | "wcnf" | "opb"): Promise<string> {
  const file = scratch(`problem.${format}`);
  await saveLines(file, writeProblem(problem, format), { force: true });
  return file;
}

export interface Timed {
  seconds: number;
  output: string;
  code: number | null;
}

/** Runs a process, and sends it SIGTERM at the limit, as the competitions do. */
export function timed(command: string, args: (string | number)[], limit = Infinity): Promise<Timed> {
  const start = performance.now();
  const child = spawn(command, args.map(String), { stdio: ["ignore", "pipe", "ignore"] });
  const signal = (name: NodeJS.Signals, after: number) => setTimeout(() => child.kill(name), 1000 * after);
  const timers = limit === Infinity ? [] : [signal("SIGTERM", limit), signal("SIGKILL", limit + 5)];
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (output += text));
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => {
      timers.forEach(clearTimeout);
      resolve({ seconds: (performance.now() - start) / 1000, output, code });
    });
  });
}

export async function solve(file: string, args: (string | number)[], limit?: number) {
  const { seconds, output } = await timed(process.execPath, [CLI, "solve", file, "--json", ...args], limit);
  const result: Result = JSON.parse(output);
  if (result.fault) throw new Error(`${file}: ${result.fault}`);
  return { seconds, result };
}
