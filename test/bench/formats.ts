// Files to and from other programs: LP and MPS as HiGHS and SCIP write them, and our exports as peers solve them.
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { answers } from "../support/data";
import { CLI, hasPeer, report, scratch, SECONDS, solve, timed } from "./harness";

const walkbench = (...args: string[]) => timed(process.execPath, [CLI, ...args]);
const scip = (commands: string) => timed("scip", ["-q", "-c", `set limits time ${6 * SECONDS} ${commands} quit`]);

function fresh(name: string): string {
  rmSync(scratch(name), { force: true });
  return scratch(name);
}

/** Every copy must give our best solution of the OPB file its cost; where that is proved in time, so must the copy's be. */
export async function programs(): Promise<void> {
  if (!hasPeer("scip") || !hasPeer("highs")) return;
  for (const { file, path: original } of answers(new RegExp(process.env.BENCH_FILES ?? "^(opb|party)/.*\\.opb"))) {
    const [opb, saved] = [fresh("plain.opb"), fresh("result.json")];
    if ((await walkbench("convert", original, "--to", "opb", "--out", opb)).code !== 0) {
      report(undefined, `${file} is no 0-1 problem`);
      continue;
    }
    const copies = ["scip.lp", "scip.mps", "highs.lp", "highs.mps"].map(fresh);
    await scip(`read ${opb} write problem ${copies[0]} write problem ${copies[1]}`);
    if ((await walkbench("convert", opb, "--to", "lp", "--out", fresh("ours.lp"))).code !== 0) {
      report(undefined, `${file} has numbers that a double cannot hold`);
      continue;
    }
    for (const copy of copies.slice(2))
      await timed("highs", ["--time_limit", 0, "--write_model_file", copy, scratch("ours.lp")]);
    const { result } = await solve(opb, ["--time", SECONDS / 5]);
    const literals = (result.solution?.literals ?? []) as number[];
    writeFileSync(
      saved,
      `# Objective value = 0\n${literals.map((l) => `x${Math.abs(l)} ${Number(l > 0)}\n`).join("")}`,
    );
    const isProved = result.status === "optimal" || result.status === "unsatisfiable";
    const faults: string[] = [];
    for (const copy of copies) {
      const { output } = result.solution ? await walkbench("verify", copy, saved) : await walkbench("check", copy);
      const expected = !result.solution ? "" : result.cost === undefined ? "valid" : `valid, with cost ${result.cost}`;
      if (output.trim() !== expected) faults.push(`${path.basename(copy)}: ${output.slice(0, 80)}`);
      else if (isProved) {
        const { status, cost } = (await solve(copy, ["--time", 3 * SECONDS])).result;
        if (status !== result.status || cost !== result.cost) faults.push(`${path.basename(copy)}: ${status} ${cost}`);
      }
    }
    const what = isProved ? "the same proved answer" : result.solution ? "the same cost for one solution" : "no errors";
    report(
      faults.length === 0,
      `${file}, ${result.status} ${result.cost ?? ""}: ${faults.join("; ") || `four copies have ${what}`}`,
    );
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
    run: (file, answer) => timed("highs", ["--time_limit", 6 * SECONDS, "--solution_file", answer, file]),
  },
};

async function printing(peer: string, args: string[], answer: string) {
  writeFileSync(answer, (await timed(peer, args, 6 * SECONDS)).output);
}

export async function encodings(): Promise<void> {
  const peers = Object.entries(PEERS).filter(([name]) => hasPeer(name.split(" ")[0]));
  const examples = readdirSync("examples").filter((name) => name.endsWith(".instance.json"));
  for (const name of examples.filter((example) => example.match(process.env.BENCH_FILES ?? ""))) {
    const file = path.join("examples", name);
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
