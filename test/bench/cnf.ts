// How many CNF files are solved or refuted in the time limit, beside local and complete C solvers.
import { readFileSync } from "node:fs";
import { total } from "../../server/src/base/statistics";
import { readAnswer } from "../../server/src/formats/answer";
import type { BooleanInput } from "../../server/src/formats/input";
import { check } from "../../server/src/model/check";
import { openInput } from "../../server/src/run/inputs";
import { answers } from "../support/data";
import { hasPeer, report, scratch, SECONDS, solve, timed, writeScratch } from "./harness";

export async function run(): Promise<void> {
  const files = answers(/^cnf\//);
  if (files.length === 0) return;
  const peers = ["yalsat", "minisat", "cadical"].filter(hasPeer);
  const rows: { satisfiable: boolean; times: Record<string, number> }[] = [];
  for (const { file, path, status: truth } of files) {
    const input = (await openInput(path)) as BooleanInput;
    const clean = await writeScratch(input.problem, "cnf");
    const satisfiable = truth === "satisfiable";
    const times: Record<string, number> = {};
    const note = (name: string, status: string, seconds: number) => {
      if (status !== "unknown" && status !== truth) throw new Error(`${name} calls ${file} ${status}`);
      times[name] = status === truth && seconds <= SECONDS ? seconds : Infinity;
    };
    for (const solver of ["auto", "cdcl"]) {
      const { seconds, result } = await solve(clean, ["--solver", solver], SECONDS);
      note(solver, result.status, seconds);
    }
    for (const peer of peers.filter((name) => satisfiable || name !== "yalsat")) {
      const model = scratch("model.txt");
      const { seconds, output, code } = await timed(peer, peer === "minisat" ? [clean, model] : [clean], SECONDS);
      const values =
        code === 10 && readAnswer(input, peer === "minisat" ? readFileSync(model) : Buffer.from(output), peer).values;
      note(
        peer,
        code === 20 ? "unsatisfiable" : values && check(input.problem, values).valid ? "satisfiable" : "unknown",
        seconds,
      );
    }
    rows.push({ satisfiable, times });
    const shown = Object.entries(times).map(([name, time]) => `${name} ${time === Infinity ? "-" : time.toFixed(1)}`);
    if (Math.max(...Object.values(times)) > 2) report(undefined, `${file}: ${shown.join(", ")}`);
  }

  const satisfiable = rows.filter((row) => row.satisfiable);
  const count = (name: string, among = rows) => among.filter(({ times }) => times[name] < Infinity).length;
  const timeOf = (name: string) => total(rows.map(({ times }) => Math.min(times[name], SECONDS)));
  const solved = count("auto", satisfiable);
  report(solved >= 85, `auto solves ${solved} of ${satisfiable.length} satisfiable files (target 85)`);
  if (peers.includes("yalsat")) report(solved >= count("yalsat"), `YalSAT solves ${count("yalsat")}`);
  if (peers.includes("cadical")) {
    report(
      count("auto") > count("cadical"),
      `auto decides ${count("auto")} of ${rows.length}, CaDiCaL ${count("cadical")}`,
    );
  }
  if (peers.includes("minisat")) {
    const [own, other] = [timeOf("cdcl"), timeOf("minisat")];
    const figures = `${own.toFixed(0)} s in all, MiniSat ${other.toFixed(0)} s: ${(own / other).toFixed(2)}× (target 2)`;
    report(own <= 2 * other, `cdcl takes ${figures}; they decide ${count("cdcl")} and ${count("minisat")}`);
  }
}
