// Files to and from other programs: LP and MPS as HiGHS and SCIP write them, and our exports as peers solve them.
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { times } from "../../server/src/base/lists";
import { rowOf, Sum } from "../../server/src/formats/convert/rows";
import type { BooleanInput } from "../../server/src/formats/input";
import { gcd } from "../../server/src/formats/mip/fraction";
import { constraintCount, type LinearProblem } from "../../server/src/model/problem";
import { openInput } from "../../server/src/run/inputs";
import { DATA, NO_DATA } from "../support/data";
import { CLI, hasPeer, report, scratch, SECONDS, solve, timed } from "./harness";

const walkbench = (...args: string[]) => timed(process.execPath, [CLI, ...args]);
function highs(...args: (string | number)[]) {
  // It would leave its log in the working folder.
  writeFileSync(scratch("highs.set"), `log_file=${scratch("highs.log")}\n`);
  return timed("highs", ["--options_file", scratch("highs.set"), ...args]);
}

const scip = (commands: string) => timed("scip", ["-q", "-c", `set limits time ${6 * SECONDS} ${commands} quit`]);

function fresh(name: string): string {
  rmSync(scratch(name), { force: true });
  return scratch(name);
}

/** The objective and each inequality that can fail, over the variables' names and in lowest terms. */
async function statementsOf(file: string): Promise<string[]> {
  const input = (await openInput(file)) as BooleanInput;
  if (input.diagnostics.counts.error > 0) return [input.diagnostics.shown[0].message];
  const problem = input.problem as LinearProblem;
  const text = (sum: Sum, divisor: bigint) =>
    Array.from(sum.terms, ([v, amount]) => `${input.variableName(v)}*${amount / divisor}`)
      .sort()
      .join(" ");
  const inequalities = times(constraintCount(problem), (c) => rowOf(problem, c))
    .flatMap(({ sum, relation }) => (relation === "=" ? [sum, sum.scaled(-1n)] : [sum]))
    .filter((sum) => sum.positive().least < 0n)
    .map((sum) => {
      const divisor = [...sum.terms.values()].reduce(gcd, sum.constant) || 1n;
      return `${text(sum, divisor)} >= ${-sum.constant / divisor}`;
    });
  const cost = new Sum();
  const { objective } = problem;
  if (objective)
    cost.addAll(
      objective.literals,
      objective.coefficients,
      0,
      objective.literals.length,
      objective.maximise ? -1n : 1n,
    );
  return [
    `min ${text(cost, 1n)} + ${cost.constant} over ${input.program?.costScale ?? 1}`,
    ...new Set(inequalities.sort()),
  ];
}

/** A copy that states the very same problem has the same optimum, also where no solver could prove that in time. */
export async function programs(): Promise<void> {
  if (!hasPeer("scip") || !hasPeer("highs")) return;
  const folders = ["opb", "party", "hard/opb"].filter((folder) => existsSync(path.join(DATA, folder)));
  if (folders.length === 0) report(undefined, NO_DATA);
  const files = folders.flatMap((folder) => readdirSync(path.join(DATA, folder)).map((name) => `${folder}/${name}`));
  for (const file of files.filter((name) => name.includes(".opb") && name.match(process.env.BENCH_FILES ?? ""))) {
    const original = path.join(DATA, file);
    const [opb, lp, ...copies] = ["plain.opb", "ours.lp", "scip.lp", "scip.mps", "highs.lp", "highs.mps"].map(fresh);
    if ((await walkbench("convert", original, "--to", "opb", "--out", opb)).code !== 0) {
      report(undefined, `${file} is no 0-1 problem`);
    } else if ((await walkbench("convert", opb, "--to", "lp", "--out", lp)).code !== 0) {
      report(undefined, `${file} has numbers that a double cannot hold`);
    } else {
      await scip(`read ${opb} write problem ${copies[0]} write problem ${copies[1]}`);
      for (const copy of copies.slice(2)) await highs("--time_limit", 0, "--write_model_file", copy, lp);
      const expected = await statementsOf(opb);
      const faults: string[] = [];
      for (const copy of copies) {
        const actual = await statementsOf(copy);
        const at = (actual.length > expected.length ? actual : expected).findIndex((_, i) => actual[i] !== expected[i]);
        if (at >= 0)
          faults.push(`${path.basename(copy)} has ${actual[at]?.slice(0, 80)} for ${expected[at]?.slice(0, 80)}`);
      }
      report(faults.length === 0, `${file}: ${faults.join("; ") || "all four copies state the same problem"}`);
    }
  }
}

const PEERS: Record<string, { to: string; run(file: string, answer: string): Promise<unknown> }> = {
  "cadical cnf": { to: "cnf", run: (file, answer) => printing("cadical", ["-q", file], answer) },
  "clasp wcnf": { to: "wcnf", run: (file, answer) => printing("clasp", ["--opt-strategy=usc", "-q1", file], answer) },
  "clasp opb": { to: "opb", run: (file, answer) => printing("clasp", ["-q1", file], answer) },
  "scip opb": { to: "opb", run: (file, answer) => scip(`read ${file} optimize write solution ${answer}`) },
  "scip lp": { to: "lp", run: (file, answer) => scip(`read ${file} optimize write solution ${answer}`) },
  "highs lp": {
    to: "lp",
    run: (file, answer) => highs("--time_limit", 6 * SECONDS, "--solution_file", answer, file),
  },
};

async function printing(peer: string, args: string[], answer: string) {
  writeFileSync(answer, (await timed(peer, args, 6 * SECONDS)).output);
}

/** Generated in place of the examples that no peer proves in time. */
const SMALLER = {
  "rally.instance.json": "party --set boats=8 --set periods=2",
  "workshop.instance.json": "jobshop --set orders=4 --set resources=3",
};

export async function encodings(): Promise<void> {
  const peers = Object.entries(PEERS).filter(([name]) => hasPeer(name.split(" ")[0]));
  const files = readdirSync("examples")
    .filter((name) => name.endsWith(".instance.json") && !(name in SMALLER))
    .map((name) => path.join("examples", name));
  for (const [name, source] of Object.entries(SMALLER)) {
    files.push(fresh(name));
    await walkbench("generate", ...source.split(" "), "--out", scratch(name));
  }
  for (const file of files.filter((one) => one.match(process.env.BENCH_FILES ?? ""))) {
    const name = path.basename(file);
    const { result } = await solve(file, ["--time", SECONDS]);
    const outcomes: string[] = [];
    let [sound, matched] = [true, false];
    for (const [peer, { to, run }] of peers) {
      const [encoded, answer] = [fresh(`encoded.${to}`), fresh("answer")];
      await walkbench("encode", file, "--to", to, "--out", encoded);
      const isStrict = (await walkbench("check", "--strict", encoded)).code === 0;
      await run(encoded, answer);
      const { output, code } = await walkbench("decode", file, answer, "--json");
      const cost = output ? JSON.parse(output).cost : undefined;
      sound &&=
        isStrict && (output === "" || code === 0) && !(result.status === "optimal" && cost < Number(result.cost));
      matched ||= code === 0 && cost === result.cost;
      outcomes.push(
        `${peer} ${isStrict ? "" : "NOT STRICT "}${code === 0 ? (cost ?? "valid") : output ? "INVALID" : "none"}`,
      );
    }
    report(
      sound && (matched || !result.solution),
      `${name}, ${result.status} ${result.cost ?? ""}: ${outcomes.join(", ")}`,
    );
  }
}
