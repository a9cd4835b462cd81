// What recording costs, whether a long run's memory stays flat, and whether weight curves have Thornton's shapes.
import { mean, median } from "../../server/src/base/statistics";
import { openInput } from "../../server/src/run/inputs";
import { startRun } from "../../server/src/run/start";
import { answers } from "../support/data";
import { inputOf, randomCnf, recordRun, WORKER } from "../support/recording";
import { report, SECONDS } from "./harness";
import { recordingCost } from "./recording-cost";

const print = (met: boolean, target: string, figure: string) => report(met, `${target}: ${figure}`);

/** Far beyond the threshold, so that no run ends early. */
const unsatisfiable = (variables: number) => inputOf(randomCnf(variables, 5 * variables));

export async function memory(seconds: number) {
  const samples: { at: number; megabytes: number; kilobytes: number }[] = [];
  const request = { solver: "movewgt", seed: 1, seconds, record: true };
  const sample = (progress) => {
    if (progress.seconds < (samples.at(-1)?.at ?? 0) + seconds / 200) return;
    samples.push({
      at: progress.seconds,
      megabytes: process.memoryUsage.rss() / 1e6,
      kilobytes: JSON.stringify(progress).length / 1e3,
    });
  };
  const { result } = await startRun(unsatisfiable(2000), request, sample, WORKER).done;
  const fifth = (index: number) => samples.filter(({ at }) => Math.floor((5 * at) / seconds) === index);
  const [early, late] = [1, 4].map((index) => median(fifth(index).map(({ megabytes }) => megabytes)));
  const largest = Math.max(...samples.map(({ kilobytes }) => kilobytes));
  const figure = `${early.toFixed(0)} MB in its second fifth, ${late.toFixed(0)} MB in its last; ${result.flips} flips; largest update ${largest.toFixed(0)} kB`;
  print(late < 1.05 * early, `memory stays flat over a run of ${seconds} s`, figure);
}

/** Means over files and seeds of MOVEWGT's weight curve and Ct, as in Thornton's Figures 4.4, 4.7 and 4.14. */
async function shapeOf(pattern: RegExp, seeds: number) {
  const spreads = [];
  for (const { path } of answers(pattern)) {
    const input = await openInput(path, {});
    for (let seed = 1; seed <= seeds; seed++) {
      const spread = (await recordRun(input, { seed, maxFlips: 100_000 })).recording?.spread;
      if (spread?.weights?.constancy !== undefined) spreads.push(spread);
    }
  }
  if (spreads.length === 0) return undefined;
  const curve = spreads[0].curve.map((_, i) => mean(spreads.map((spread) => spread.curve[i])));
  const at = (x: number) => curve[2 * x];
  return {
    /** Root mean square distance from his fit, on the scale of 0 to 100. */
    misfit: Math.sqrt(mean(Array.from({ length: 101 }, (_, x) => (at(x) - (87.5 - 19 * Math.log(101 - x))) ** 2))),
    /** In each run, the most that the curve rises over 2.5% of the constraints between 80% and 95%. */
    step: mean(spreads.map(({ curve }) => Math.max(...curve.slice(165, 191).map((y, i) => y - curve[160 + i])))),
    constancy: mean(spreads.map(({ weights }) => weights.constancy)),
  };
}

export async function shapes() {
  const [random, aim] = [await shapeOf(/^cnf\/(uf250|lran)\//, 5), await shapeOf(/aim-100-2_0-yes/, 10)];
  if (!random || !aim) return;
  print(
    random.misfit < 10,
    "random 3-SAT follows 87.5 − 19 ln(101 − x)",
    `${random.misfit.toFixed(1)} points of 100 away`,
  );
  print(
    aim.step > 2 * random.step,
    "AIM has a step between 80% and 95%",
    `its steepest 2.5% there rise ${aim.step.toFixed(0)} points, against ${random.step.toFixed(0)} on random 3-SAT`,
  );
  print(
    aim.constancy > random.constancy,
    "Ct is higher on AIM",
    `${aim.constancy.toFixed(2)} against ${random.constancy.toFixed(2)}`,
  );
}

export async function run(): Promise<void> {
  await recordingCost();
  await memory(60 * SECONDS);
  await shapes();
}
