// Forced values on product configurations, the wait for a pin, and the listing of solutions.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { openInput } from "../../server/src/run/inputs";
import { QuestionSession } from "../../server/src/run/questions/session";
import { DATA, NO_DATA } from "../support/data";
import { CLI, report, scratch, timed } from "./harness";
import { saveText } from "../../server/src/formats/save";
import { randomCnf } from "../support/recording";

export async function run(): Promise<void> {
  await saveText(scratch("easy.cnf"), randomCnf(100, 250), { force: true });
  const listing = await timed(process.execPath, [CLI, "solve", scratch("easy.cnf"), "--solutions", 100_000]);
  report(
    listing.seconds < 5 && listing.output.includes("c 100,000 solutions"),
    `100,000 solutions of 100 variables in ${listing.seconds.toFixed(1)} s (target 5)`,
  );

  const table = path.join(DATA, "features/answers.tsv");
  if (!existsSync(table)) return console.warn(NO_DATA);
  for (const [name, , published] of readFileSync(table, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"))) {
    const file = path.join(DATA, "features", name);
    const { seconds, output } = await timed(process.execPath, [CLI, "forced", file, "--json"]);
    const { always, never, complete } = JSON.parse(output);
    const [counts, limit] = [`core=${always.length};dead=${never.length}`, readFileSync(file).length > 1e6 ? 10 : 2];
    report(
      complete && seconds < limit && counts === (published || counts),
      `${name}: ${counts} in ${seconds.toFixed(1)} s (target ${limit})`,
    );

    const input = await openInput(file);
    const session = new QuestionSession(input);
    await session.forced({ pins: [] }).done;
    const settled = new Set([...always, ...never]);
    const free = [...Array(input.problem.variables).keys()].map((v) => v + 1).filter((v) => !settled.has(v));
    const waits: number[][] = [];
    for (let i = 0; i < 5; i++) {
      const start = performance.now();
      let first: number | undefined;
      const pins = [{ text: "", settings: [[free[Math.floor((i * free.length) / 5)], 1] as const] }];
      await session.forced(
        { pins },
        ({ status }) => void (status !== "unknown" && (first ??= performance.now() - start)),
      ).done;
      waits.push([first, performance.now() - start]);
    }
    session.close();
    const [first, all] = [0, 1].map((part) => Math.max(...waits.map((wait) => wait[part])));
    report(
      first < 100,
      `${name}: of five pins, the slowest shows what it propagates in ${first.toFixed(0)} ms (target 100), and all in ${all.toFixed(0)} ms`,
    );
  }
}
