// Competition and industrial files, beside the strongest peers. Each process has one core, and all of its time counts.
import { existsSync, rmSync } from "node:fs";
import { total } from "../../server/src/base/statistics";
import { readAnswer } from "../../server/src/formats/answer";
import type { BooleanInput } from "../../server/src/formats/input";
import { saveText } from "../../server/src/formats/save";
import type { Result } from "../../server/src/protocol/run";
import { openInput } from "../../server/src/run/inputs";
import { answers } from "../support/data";
import { CLI, hasPeer, report, scratch, SECONDS, timed } from "./harness";
import { score } from "./optimisation";

interface Outcome {
  seconds: number;
  decided: boolean;
  /** As checked. 0 for a solution without a cost. */
  cost?: bigint;
}

const ONLY = new RegExp(process.env.BENCH_FILES ?? "");
const PINNED = existsSync("/usr/bin/taskset") ? ["taskset", "-c", process.env.BENCH_CORE ?? "0"] : [];
const onOneCore = ([command, ...args]: (string | number)[], limit = SECONDS) =>
  timed(String(PINNED[0] ?? command), PINNED[0] ? [...PINNED.slice(1), command, ...args] : args, limit);
const geometricMean = (ratios: number[]) => Math.exp(total(ratios.map(Math.log)) / ratios.length);
const shown = ({ decided, seconds, cost }: Outcome) =>
  `${cost ?? ""}${decided ? ` in ${seconds.toFixed(1)} s` : cost === undefined ? "-" : ""}`;

async function* filesOf(format: string) {
  for (const answer of answers(new RegExp(`^${format}/`), "hard").filter(({ file }) => ONLY.test(file))) {
    const input = (await openInput(answer.path)) as BooleanInput;
    await saveText(scratch(`plain.${format}`), input.bytes, { force: true });
    yield { ...answer, input, plain: scratch(`plain.${format}`) };
  }
}

async function own(
  file: { plain: string; file: string; status: string; cost?: bigint },
  flags: string[] = [],
): Promise<Outcome> {
  const args = [CLI, "solve", file.plain, "--json", ...flags];
  const { seconds, output } = await (flags.includes("--threads")
    ? timed(process.execPath, args, SECONDS)
    : onOneCore([process.execPath, ...args]));
  const { status, cost, bound, solution, fault }: Result = JSON.parse(output);
  const isSolvable = file.status !== "unknown" && file.status !== "unsatisfiable";
  const tooHigh = file.cost !== undefined && bound !== undefined && BigInt(bound) > file.cost;
  if (fault || tooHigh || (isSolvable && status === "unsatisfiable") || (solution && file.status === "unsatisfiable")) {
    throw new Error(`${file.file}: ${fault ?? "auto contradicts the known answer"}`);
  }
  const decided = status !== "unknown" && (status !== "satisfiable" || cost === undefined) && seconds <= SECONDS;
  return { seconds, decided, cost: solution && BigInt(cost ?? 0) };
}

/** A peer's solution counts once the checker has passed it. */
async function peer(input: BooleanInput, command: (string | number)[], limit = SECONDS): Promise<Outcome> {
  const { seconds, output, code } = await onOneCore(command, limit);
  if (code === 1 && output === "") throw new Error(`${command.join(" ")} failed, so it cannot be compared with`);
  let values;
  try {
    ({ values } = readAnswer(
      input,
      Buffer.from(output.includes("objective value:") ? output.slice(output.lastIndexOf("objective value:")) : output),
      "peer",
    ));
  } catch {
    // It has printed no solution.
  }
  const verdict = values && input.check(values);
  const proves = /^s OPTIMUM|optimal solution found/m.test(output) || verdict?.cost === undefined;
  const decided = /^s UNSATISFIABLE|problem is solved \[infeasible/m.test(output) || Boolean(verdict?.valid && proves);
  return { seconds, decided: decided && seconds <= SECONDS, cost: verdict?.valid ? (verdict.cost ?? 0n) : undefined };
}

export async function cnf(): Promise<void> {
  const hasKissat = hasPeer("kissat");
  const rows: Outcome[][] = [];
  for await (const file of filesOf("cnf")) {
    const row = [
      await own(file),
      ...(hasKissat ? [await peer(file.input, ["kissat", "-q", "--relaxed", file.plain])] : []),
    ];
    report(
      undefined,
      `${file.file}: ${row.map((one, i) => `${["auto", "Kissat"][i]} ${shown({ ...one, cost: undefined })}`).join(", ")}`,
    );
    rows.push(row);
  }
  const [ours, theirs] = [0, 1].map((side) => rows.filter((row) => row[side]?.decided).length);
  report(
    hasKissat ? ours > theirs : undefined,
    `auto decides ${ours} of ${rows.length}${hasKissat ? `, Kissat ${theirs}` : ""}`,
  );
  const ratios = rows.filter(([a, b]) => a.decided && b?.decided).map(([a, b]) => a.seconds / b.seconds);
  if (ratios.length > 0)
    report(
      geometricMean(ratios) <= 1.3,
      `on ${ratios.length} that both decide it takes ${geometricMean(ratios).toFixed(2)}× as long (target 1.3)`,
    );
}

/** A side that does not decide a file is counted at the limit, so that neither has only its lucky files. */
export async function threads(): Promise<void> {
  const rows: Outcome[][] = [];
  for await (const file of filesOf("cnf")) {
    const row = [await own(file), await own(file, ["--threads", "2"])];
    report(
      undefined,
      `${file.file}: ${row.map((one, i) => `${["one", "two"][i]} ${shown({ ...one, cost: undefined })}`).join(", ")}`,
    );
    if (row.some(({ decided }) => decided)) rows.push(row);
  }
  const gain = (some: Outcome[][]) => geometricMean(some.map(([one, two]) => one.seconds / two.seconds));
  const long = rows.filter((row) => row.some(({ seconds }) => seconds > 2));
  const [one, two] = [0, 1].map((side) => rows.filter((row) => row[side].decided).length);
  if (rows.length === 0) return;
  report(undefined, `one thread decides ${one}, and two ${two}`);
  report(undefined, `on the ${long.length} that take either over 2 s, two are ${gain(long).toFixed(2)}× as fast`);
  report(gain(rows) >= 1.5, `two threads are ${gain(rows).toFixed(2)}× as fast on ${rows.length} files (target 1.5)`);
}

export async function proofs(): Promise<void> {
  const hasChecker = hasPeer("drat-trim");
  for await (const file of filesOf("cnf")) {
    const proof = scratch("proof.drat");
    rmSync(proof, { force: true });
    if (file.status !== "unsatisfiable" || !(await own(file, ["--proof", proof])).decided) continue;
    const ours = await timed(process.execPath, [CLI, "verify", file.plain, proof]);
    const theirs = hasChecker ? await timed("drat-trim", [file.plain, proof]) : undefined;
    const times = `verify ${ours.seconds.toFixed(1)} s${theirs ? `, drat-trim ${theirs.seconds.toFixed(1)} s` : ""}`;
    report(
      ours.code === 0 && (theirs?.output.includes("s VERIFIED") ?? true),
      `${file.file}: the proof passes: ${times}`,
    );
  }
}

const PEERS = {
  opb: {
    scip: (file: string) => ["scip", "-c", `set limits time ${SECONDS} read ${file} optimize display solution quit`],
    exact: (file: string) => [
      "exact",
      `--timeout=${SECONDS}`,
      "--print-sol",
      "--print-uniform=0",
      "--verbosity=0",
      file,
    ],
    "cp-sat": (file: string) => ["cp-sat", file, SECONDS],
  },
  wcnf: {
    "spb-maxsat-c": (file: string) => ["spb-maxsat-c", file],
    evalmaxsat: (file: string) => ["evalmaxsat", "--TCT", SECONDS, file],
  },
};

export async function optimisation(format: keyof typeof PEERS): Promise<void> {
  const peers = Object.entries(PEERS[format]).filter(([name]) => hasPeer(name));
  const names = ["auto", ...peers.map(([name]) => name)];
  const rows: { outcomes: Outcome[]; best?: bigint }[] = [];
  for await (const file of filesOf(format)) {
    const outcomes = [await own(file)];
    // These keep time themselves, and print nothing if they are ended.
    for (const [name, command] of peers)
      outcomes.push(await peer(file.input, command(file.plain), SECONDS + (["scip", "cp-sat"].includes(name) ? 5 : 0)));
    const costs = [file.cost, ...outcomes.map(({ cost }) => cost)].filter((cost) => cost !== undefined);
    rows.push({ outcomes, best: costs.length > 0 ? costs.reduce((a, b) => (a < b ? a : b)) : undefined });
    report(
      undefined,
      `${file.file}: known ${file.cost ?? "-"}, ${outcomes.map((one, i) => `${names[i]} ${shown(one)}`).join(", ")}`,
    );
  }
  const scored = rows.filter(({ best }) => best !== undefined);
  const scores = names.map(
    (_, i) => total(scored.map(({ outcomes, best }) => score(outcomes[i].cost, best))) / scored.length,
  );
  const decided = names.map((_, i) => rows.filter(({ outcomes }) => outcomes[i].decided).length);
  names.forEach((name, i) =>
    report(undefined, `${name} decides ${decided[i]} of ${rows.length}, and scores ${scores[i].toFixed(3)}`),
  );
  if (peers.length === 0 || rows.length === 0) return;
  const together = rows.filter(({ outcomes }) => outcomes.slice(1).some((one) => one.decided)).length;
  report(decided[0] >= together, `these peers together decide ${together}`);
  report(
    scores[0] >= Math.max(...scores, format === "opb" ? 0.98 : 0),
    `no peer's score is higher${format === "opb" ? ", and ours is at least 0.98" : ""}`,
  );
}
