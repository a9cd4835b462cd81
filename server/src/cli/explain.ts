import { grouped } from "../base/numbers";
import { listed, printable } from "../base/words";
import type { Input } from "../formats/input";
import type { ConflictMember, Explanation } from "../protocol/explain";
import type { ExplainJob } from "../run/explain/messages";
import { progressText, startExplanation, stepsToTell } from "../run/explain/start";
import { parsePins } from "../run/pins";
import { checkSeconds } from "../run/request";
import { openShowingProgress, usable } from "./open";
import { complain, print, showProgress } from "./output";

/** A set that is not yet minimal may be most of the file. */
const UNFINISHED_PRINTED = 100;

interface Options {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly time?: number;
  readonly assume?: string[];
  readonly bySection?: boolean;
}

export async function run(file: string, { json, strict, time, assume = [], bySection }: Options): Promise<number> {
  checkSeconds(time);
  const input = await openShowingProgress(file, strict);
  if (!usable(input)) return 1;
  const explanation = await explainShowingProgress(input, {
    strict,
    seconds: time,
    pins: parsePins(input, assume, { explains: true }),
    bySection,
  });
  await print(json ? [JSON.stringify(explanation)] : explanationLines(input.name, explanation));
  return explanation.fault ? 1 : 0;
}

export async function explainShowingProgress({ name, bytes }: Input, job: Partial<ExplainJob>): Promise<Explanation> {
  const { stop, done } = startExplanation(
    { name, bytes, conflict: true, relaxations: true, persist: job.seconds !== undefined, ...job },
    (soFar) => showProgress(progressText(soFar)),
  );
  process.on("SIGINT", stop).on("SIGTERM", stop);
  const explanation = await done.finally(showProgress);
  if (explanation.fault) complain(explanation.fault);
  return explanation;
}

export function* explanationLines(name: string, { summary, conflict, relaxations }: Explanation): Iterable<string> {
  const located = ({ line, column, text }: ConflictMember): string => `${name}:${line}:${column}: ${text}`;
  yield conflict?.minimal && conflict.constraints.length > 1 ? `${summary} The set is minimal.` : summary;
  const members = conflict?.constraints ?? [];
  const printed = conflict?.minimal ? members : members.slice(0, UNFINISHED_PRINTED);
  for (const member of printed) yield located(member);
  if (printed.length < members.length)
    yield `${name}: and ${grouped(members.length - printed.length)} more, which --json lists`;
  const steps = stepsToTell(conflict);
  if (steps.length > 0)
    yield* [
      "",
      `Step by step, from ${listed(conflict?.pins?.length ? conflict.pins.map(printable) : ["the file alone"])}:`,
    ];
  for (const { line, gives } of steps)
    yield `  line ${line} ${gives === undefined ? "is then broken" : `gives ${gives}`}`;
  for (const [i, { cost, cheapest, changes }] of relaxations.entries()) {
    const rank = cheapest ? " (none is cheaper)" : i === 0 ? " (there may be a cheaper one)" : "";
    yield "";
    yield `Relaxation ${i + 1}, cost ${grouped(BigInt(cost))}${rank}:`;
    yield* changes.map(located);
  }
}
