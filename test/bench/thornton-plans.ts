// Thornton's Tables 4.3 and 6.1 to 6.5 on public rosters, timetables and frequency assignments, and the moves a second
// of his methods there. BENCH_FILES is a pattern that picks among the files.
import path from "node:path";
import { mean, total } from "../../server/src/base/statistics";
import type { InstanceInput } from "../../server/src/instance/input";
import { openInput } from "../../server/src/run/inputs";
import { DATA, hasData, NO_DATA } from "../support/data";
import { instanceOf, solveInstance } from "../support/instances";
import { schedulingAnswers } from "../support/scheduling";
import { report, SEEDS } from "./harness";

const SECONDS = Number(process.env.BENCH_SECONDS ?? 2);
const CHOSEN = new RegExp(process.env.BENCH_FILES ?? "");
const CHAPTER_4 = ["tabu", "walksat", "rnovelty", "novelty", "minwgt", "movewgt", "utilwgt"];
const CHAPTER_6 = ["fwa", "dwa", "wgt-max", "wgt-min", "gls", "novelty", "rnovelty", "tabu"];

interface Family {
  readonly name: string;
  readonly files: readonly string[];
  /** His Table 4.6. */
  readonly settings: Readonly<Record<string, Record<string, number>>>;
  /** The same instance without its soft constraints. */
  harden?(json): object;
}

const FAMILIES: readonly Family[] = [
  {
    name: "rosters",
    files: [1, 3, 5, 7, 9].map((n) => `scheduling/rostering/Instance${n}.txt`),
    settings: { novelty: { noise: 0.4 }, rnovelty: { noise: 0.4 }, tabu: { tabu: 8 } },
    harden: (ward) => ({ ...ward, cover: [], nurses: ward.nurses.map((nurse) => ({ ...nurse, requests: [] })) }),
  },
  {
    name: "timetables",
    files: ["01", "03", "05", "07", "11"].map((n) => `scheduling/timetabling/comp${n}.ctt`),
    settings: { novelty: { noise: 0.4 }, rnovelty: { noise: 0.2 }, tabu: { tabu: 20 } },
    harden: (school) => ({ ...school, weights: { seat: 0, days: 0, compact: 0, room: 0 } }),
  },
  {
    name: "frequencies",
    files: ["01", "02", "03", "11"].map((n) => `celar/scen${n}`),
    settings: { novelty: { noise: 0.4 }, rnovelty: { noise: 0.4 } },
  },
];

type Runs = Map<string, { cost?: number; flips: number; seconds: number }[]>;

async function runAll(input: InstanceInput, solvers: readonly string[], settings: Family["settings"], target = 0) {
  const runs: Runs = new Map(solvers.map((solver) => [solver, []]));
  // The first run on an input compiles it.
  await solveInstance(input, { solver: solvers[0], maxFlips: 200, maxTries: 1 });
  for (const seed of SEEDS) {
    for (const solver of solvers) {
      const { cost, flips, seconds } = await solveInstance(input, {
        solver,
        seed,
        parameters: settings[solver],
        seconds: SECONDS,
        target,
      });
      runs.get(solver)?.push({ cost, flips, seconds });
    }
  }
  return runs;
}

/** Costs, and with `isDecision` moves, are means of the runs with a solution. */
function print(title: string, all: readonly Runs[], isDecision: boolean): void {
  console.log(title);
  for (const solver of all[0].keys()) {
    const runs = all.flatMap((each) => each.get(solver) ?? []);
    const solved = runs.filter(({ cost }) => cost !== undefined);
    const rate = total(runs.map(({ flips }) => flips)) / total(runs.map(({ seconds }) => seconds));
    const figures = isDecision
      ? `${mean(solved.map(({ flips }) => flips)).toFixed(0)} moves`
      : `cost ${mean(solved.map(({ cost }) => cost)).toFixed(1)} (${runs.map(({ cost }) => cost ?? "-").join(" ")}), ${rate.toFixed(0)} moves a second`;
    report(undefined, `${solver.padEnd(9)}${solved.length} of ${runs.length} solved, ${figures}`);
  }
}

export async function run(): Promise<void> {
  if (!hasData) return report(undefined, NO_DATA);
  const records = new Map(schedulingAnswers().map(({ file, value }) => [`scheduling/${file}`, value]));
  for (const { name, files, settings, harden } of FAMILIES) {
    const [hard, soft]: Runs[][] = [[], []];
    for (const file of files.filter((file) => CHOSEN.test(file))) {
      const input = (await openInput(path.join(DATA, file), {})) as InstanceInput;
      const record = records.get(file);
      if (harden) {
        hard.push(await runAll(await instanceOf(harden(input.instance.json)), CHAPTER_4, settings));
        print(`${file}, hard constraints alone`, hard.slice(-1), true);
      }
      const informed = record === undefined ? settings : { ...settings, "wgt-min": { optimum: record } };
      soft.push(await runAll(input, CHAPTER_6, informed, record));
      print(record === undefined ? file : `${file}, record ${record}`, soft.slice(-1), false);
    }
    if (hard.length > 1) print(`All ${name}, hard constraints alone`, hard, true);
    if (soft.length > 1) print(`All ${name}`, soft, false);
  }
}
