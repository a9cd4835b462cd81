// What recording costs in flips per second. A machine's speed drifts by far more than the target from one run to the
// next, so the recorded run and the plain one go at the same time, taking turns on one core.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { buildSync } from "esbuild";
import { meanOf } from "../../server/src/experiment/report/estimates";
import { hasPeer, report, scratch, SECONDS } from "./harness";

const CASES = [
  ["probsat", 1000],
  ["movewgt", 250],
  ["tassat", 20_000],
] as const;

/** Bundled like the product: run from source, every use of an imported constant is a call, which inflates the cost. */
function bundleSide(): string {
  const outfile = scratch("recording-side.js");
  const entryPoints = ["test/bench/recording-side.ts"];
  buildSync({
    entryPoints,
    outfile,
    bundle: true,
    platform: "node",
    mainFields: ["module", "main"],
    logLevel: "error",
  });
  return outfile;
}

function startSide(program: string, variables: number, pinned: boolean) {
  const side = [process.execPath, program, String(variables)];
  const [command, ...args] = pinned ? ["taskset", "--cpu-list", "0", ...side] : side;
  return spawn(command, args, { stdio: ["ignore", "inherit", "inherit", "ipc"] });
}

export async function recordingCost(pairs = 6, seconds = 2 * SECONDS) {
  const pinned = hasPeer("taskset");
  const program = bundleSide();
  for (const [solver, variables] of CASES) {
    const sides = [0, 1].map(() => startSide(program, variables, pinned));
    const speed = async (side: number, record: boolean, seed: number, limit = seconds): Promise<number> => {
      sides[side].send({ solver, seed, seconds: limit, record });
      return (await once(sides[side], "message"))[0];
    };
    // The first recorded run also measures the constraint graph, which is done once for a file.
    await Promise.all([speed(0, true, 0, 1), speed(1, true, 0, 1)]);
    const losses: number[] = [];
    for (let pair = 1; pair <= pairs; pair++) {
      const [recorded, plain] = await Promise.all([speed(pair % 2, true, pair), speed(1 - (pair % 2), false, pair)]);
      losses.push(100 * (1 - recorded / plain));
    }
    for (const side of sides) side.disconnect();
    const { value, high } = meanOf(losses);
    const figure = `${value.toFixed(1)}% ± ${(high - value).toFixed(1)} (${pairs} pairs of ${seconds} s)`;
    report(value < 3, `recording costs under 3% of flips per second, ${solver} on ${variables} variables: ${figure}`);
  }
}
