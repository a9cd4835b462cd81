// Flips to a solution beside Thornton's Tables 4.1, 4.2, 5.4 and 5.5, under his cut-offs and parameters.
import { readFileSync } from "node:fs";
import path from "node:path";
import { mean } from "../../server/src/base/statistics";
import { cdcl } from "../../server/src/exact/optimise/cdcl";
import { parseBoolean } from "../../server/src/formats/parse";
import { novelty } from "../../server/src/local/classic/novelty";
import { walksat } from "../../server/src/local/classic/walksat";
import { THORNTON_SOLVERS } from "../../server/src/local/solvers";
import type { BooleanProblem } from "../../server/src/model/problem";
import type { ParameterValues, Solver } from "../../server/src/portfolio/solver";
import { DATA, hasData, NO_DATA } from "../support/data";
import { randomKSat } from "../support/problems";
import { solveInProcess } from "../support/search";
import { FAMILIES, type Family, type Figure, type Settings } from "./thornton-figures";

interface Case {
  problem: BooleanProblem;
  settings?: Settings;
}

/** His random rows each come from ten formulas. */
const SET_SIZE = 10;
/** Where he reports no success at all, a few runs show the same. */
const HOPELESS_RUNS = 5;

export async function run(): Promise<void> {
  if (!hasData) console.log(`The DIMACS families are ${NO_DATA}`);
  printRow(["family", "method", "his flips", "ours", "ratio", "his %", "our %", "range over sets"]);
  const rankings: string[] = [];
  const misses: string[] = [];
  for (const family of FAMILIES) {
    const sets = setsOf(family);
    if (sets.length === 0) continue;
    const ours = new Map<string, Figure>();
    for (const solver of THORNTON_SOLVERS.filter(({ id }) => id in family.figures)) {
      const [hisFlips, hisSuccess] = family.figures[solver.id];
      const runs = hisSuccess === 0 ? HOPELESS_RUNS : family.runs;
      const successes = sets.map((set) => flipsOfSuccesses(solver, set, runs, family.cutoff));
      const means = successes.map(mean).filter((value) => !Number.isNaN(value));
      const flips = mean(successes.flat());
      const success = (100 * successes.flat().length) / (runs * sets.flat().length);
      const ratio = flips / hisFlips;
      ours.set(solver.id, [flips, success]);
      if (hisSuccess === 0 ? success > 0 : !(ratio >= 0.5 && ratio <= 2)) misses.push(`${solver.id} on ${family.name}`);
      const range = sets.length > 1 ? `${show(Math.min(...means))} to ${show(Math.max(...means))}` : "";
      printRow([
        family.name,
        solver.id,
        show(hisFlips),
        show(flips),
        show(ratio, 2),
        show(hisSuccess),
        show(success),
        range,
      ]);
    }
    rankings.push(`${family.name}: ${ranking(ours, family.cutoff).join(", ")}`);
  }
  console.log(`\nNot within 2x of his mean: ${misses.join(", ") || "none"}`);
  console.log(["Best first; a method in brackets never succeeded:", ...rankings].join("\n  "));
}

function setsOf({ problems }: Family): Case[][] {
  if (Array.isArray(problems)) {
    const [variables, clauses, sets, settings] = problems;
    const formulas = satisfiableFormulas(variables, clauses);
    return Array.from({ length: sets }, () =>
      Array.from({ length: SET_SIZE }, () => ({ problem: formulas.next().value, settings })),
    );
  }
  if (!hasData) return [];
  const cases = Object.entries(problems).map(([file, settings]) => {
    const name = path.join(DATA, "cnf", `${file}.cnf`);
    return { problem: parseBoolean(readFileSync(name), { name }).problem, settings };
  });
  return [cases];
}

/** The satisfiable ones among random 3-SAT formulas from seeds 1, 2, 3 and so on. */
function* satisfiableFormulas(variables: number, clauses: number): Generator<BooleanProblem, never> {
  // Where a proof is too dear, a formula is dropped if two long searches fail, which also drops the very hardest.
  const [solvers, options] =
    variables <= 200 ? [[cdcl], {}] : [[novelty, walksat], { seed: 0, maxFlips: 3 * variables ** 2, maxTries: 3 }];
  for (let seed = 1; ; seed++) {
    const problem = randomKSat(variables, clauses, seed);
    if (solvers.some((solver) => solveInProcess(solver, problem, options).cost !== undefined)) yield problem;
  }
}

function flipsOfSuccesses(solver: Solver, cases: Case[], runs: number, maxFlips: number): number[] {
  const flips: number[] = [];
  for (const { problem, settings } of cases) {
    const parameters = parametersFor(solver.id, settings);
    for (let seed = 1; seed <= runs; seed++) {
      const result = solveInProcess(solver, problem, { seed, maxFlips, parameters });
      if (result.cost !== undefined) flips.push(result.flips);
    }
  }
  return flips;
}

/** A hybrid takes its parent's setting. */
function parametersFor(id: string, settings?: Settings): ParameterValues {
  const column = [/^rnovelty/, /^novelty/, /^walksat|^best/, /^tabu/].findIndex((pattern) => pattern.test(id));
  if (settings === undefined || column < 0) return {};
  return id.startsWith("tabu") ? { tabu: settings[column] } : { noise: settings[column] / 100 };
}

/** By flips spent for each success, failures included: he too orders by success and flips together. */
function ranking(figures: Map<string, Figure>, cutoff: number): string[] {
  const effort = ([flips, success]: Figure) =>
    success === 0 ? Number.MAX_VALUE : flips + cutoff * (100 / success - 1);
  return [...figures]
    .sort(([, a], [, b]) => effort(a) - effort(b))
    .map(([id, [, success]]) => (success === 0 ? `(${id})` : id));
}

function show(value: number, digits = 0): string {
  return Number.isNaN(value) ? "-" : value.toFixed(digits);
}

function printRow([family, method, ...figures]: string[]): void {
  console.log([family.padEnd(6), method.padEnd(11), ...figures.map((cell) => cell.padStart(9))].join("  ").trimEnd());
}
