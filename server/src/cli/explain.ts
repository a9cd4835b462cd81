import { UsageError } from "../base/errors";
import { grouped } from "../base/numbers";
import type { ConflictMember, Explanation } from "../protocol/explain";
import { progressText, startExplanation } from "../run/explain/start";
import { openShowingProgress, usable } from "./open";
import { complain, print, showProgress } from "./output";

interface Options {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly time?: number;
}

export async function run(file: string, { json, strict, time }: Options): Promise<number> {
  if (time !== undefined && time <= 0) throw new UsageError("the time limit must be a number of seconds above 0");
  const input = await openShowingProgress(file, strict);
  if (!usable(input)) return 1;
  const { name, bytes } = input;
  const { stop, done } = startExplanation(
    { name, bytes, strict, seconds: time, conflict: true, relaxations: true, persist: time !== undefined },
    (soFar) => showProgress(progressText(soFar)),
  );
  process.on("SIGINT", stop).on("SIGTERM", stop);
  const explanation = await done.finally(showProgress);
  if (explanation.fault) complain(explanation.fault);
  await print(json ? [JSON.stringify(explanation)] : linesOf(name, explanation));
  return explanation.fault ? 1 : 0;
}

function* linesOf(name: string, { summary, conflict, relaxations }: Explanation): Iterable<string> {
  const located = ({ line, column, text }: ConflictMember): string => `${name}:${line}:${column}: ${text}`;
  yield conflict?.minimal && conflict.constraints.length > 1 ? `${summary} The set is minimal.` : summary;
  for (const member of conflict?.constraints ?? []) yield located(member);
  for (const [i, { cost, cheapest, changes }] of relaxations.entries()) {
    const rank = cheapest ? " (none is cheaper)" : i === 0 ? " (there may be a cheaper one)" : "";
    yield "";
    yield `Relaxation ${i + 1}, cost ${grouped(BigInt(cost))}${rank}:`;
    yield* changes.map(located);
  }
}
