// The cost that `auto` reaches in the time limit, beside NuWLS on WCNF and NuPBO on OPB.
import { existsSync, rmSync } from "node:fs";
import { total } from "../../server/src/base/statistics";
import { termsOf } from "../../server/src/exact/sat/incremental";
import type { BooleanInput } from "../../server/src/formats/input";
import { normalise } from "../../server/src/formula/normalise";
import { LinearBuilder, type Term } from "../../server/src/model/builders";
import { check } from "../../server/src/model/check";
import type { BooleanProblem } from "../../server/src/model/problem";
import { openInput } from "../../server/src/run/inputs";
import { answers } from "../support/data";
import { hasPeer, report, scratch, SECONDS, solve, timed, writeScratch } from "./harness";

/** Runs a peer, and returns the text of its assignment; or a cost that has to be taken on trust. */
type Peer = (problem: BooleanProblem) => Promise<string | bigint | undefined>;

export function wcnf(): Promise<void> {
  const nuwls: Peer = async (problem) => {
    const { output } = await timed("nuwls", [await writeScratch(problem, "wcnf"), 1], SECONDS);
    // At cost 0 it ends without printing its assignment.
    return /^v ([01]+)/m.exec(output)?.[1] ?? (/^o 0\b/m.test(output) ? 0n : undefined);
  };
  return compare(/^wcnf\//, "NuWLS", hasPeer("nuwls") ? nuwls : undefined);
}

export function opb(): Promise<void> {
  const nupbo: Peer = async (problem) => {
    rmSync(scratch("problem.wecnf"), { force: true });
    await timed("opb2wecnf", [await writeScratch(plainest(problem), "opb"), scratch("problem.wecnf")]);
    if (!existsSync(scratch("problem.wecnf"))) throw new Error("opb2wecnf could not convert a file");
    return /^s ([01 ]+)/m.exec((await timed("nupbo", [scratch("problem.wecnf"), 1], SECONDS)).output)?.[1];
  };
  return compare(/^opb\//, "NuPBO", hasPeer("nupbo") && hasPeer("opb2wecnf") ? nupbo : undefined);
}

/** Linear, with small numbers and positive literals, so that NuPBO's converter can read every file. */
function plainest(problem: BooleanProblem): BooleanProblem {
  const formula = normalise(problem);
  const builder = new LinearBuilder();
  const positive = ([size, literal]: readonly [number, number]): Term => [size * Math.sign(literal), Math.abs(literal)];
  for (let c = 0; c < formula.hardCount; c++) {
    const terms = termsOf(formula, c);
    const negated = total(terms.map(([size, literal]) => (literal < 0 ? size : 0)));
    builder.add(terms.map(positive), ">=", (formula.linear?.degrees[c] ?? 1) - negated);
  }
  const prices = [...formula.costs.soft];
  const objective = prices.map((price, i) => positive([price, -termsOf(formula, formula.hardCount + i)[0][1]]));
  // The converter needs an objective, so a file without one gets a spare variable to minimise.
  builder.setObjective(objective.length > 0 ? objective : [[1, formula.variables + 1]]);
  return builder.finish(formula.variables + (objective.length > 0 ? 0 : 1));
}

/** (best + 1) / (cost + 1), in a form that also serves for negative costs. 0 without a solution. */
export function score(cost: bigint | undefined, best: bigint): number {
  if (cost === undefined) return 0;
  return Math.max(0, 1 - Number(cost - best) / (Math.max(Math.abs(Number(cost)), Math.abs(Number(best))) + 1));
}

function checkedCost(problem: BooleanProblem, bits: string): bigint | undefined {
  const { valid, cost = 0n } = check(
    problem,
    new Uint8Array(problem.variables + 1).map((_, v) => Number(bits[v - 1] === "1")),
  );
  return valid ? cost : undefined;
}

async function compare(pattern: RegExp, name: string, peer?: Peer): Promise<void> {
  const files = answers(pattern).filter(({ status }) => /^(satisfiable|optimal|best-known)$/.test(status));
  const scores: [own: number, other: number][] = [];
  let proved = 0;
  for (const { file, path, status, cost: known = 0n } of files) {
    const { problem } = (await openInput(path)) as BooleanInput;
    const { result } = await solve(path, [], SECONDS);
    const own = result.solution && BigInt(result.cost ?? 0);
    const tooGood = status === "optimal" && own !== undefined && own < known;
    if (tooGood || result.status === "unsatisfiable" || BigInt(result.bound ?? known) > known) {
      throw new Error(`auto contradicts the known answer of ${file}`);
    }
    if (result.status === "optimal") proved++;

    const answer = await peer?.(problem);
    const other = typeof answer === "string" ? checkedCost(problem, answer.replaceAll(" ", "")) : answer;
    const best = [own, other].reduce<bigint>(
      (least, cost) => (cost !== undefined && cost < least ? cost : least),
      known,
    );
    scores.push([score(own, best), score(other, best)]);
    if (own !== known || other !== known)
      report(undefined, `${file}: known ${known}, auto ${own ?? "-"}, ${name} ${other ?? "-"}`);
  }
  if (files.length === 0) return;
  const [own, other] = [0, 1].map((side) => total(scores.map((pair) => pair[side])) / files.length);
  const [wins, losses] = [1, -1].map((sign) => scores.filter(([a, b]) => sign * (a - b) > 0).length);
  report(undefined, `auto's mean score on ${files.length} files is ${own.toFixed(4)}; it proves ${proved} optimal`);
  if (peer)
    report(own >= other, `${name}'s is ${other.toFixed(4)}; auto is better on ${wins} files and worse on ${losses}`);
}
