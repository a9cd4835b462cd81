// `forced`: what is true in every solution, and what in none.
import { counted, grouped } from "../base/numbers";
import type { Input } from "../formats/input";
import type { Forced, Pin, Setting } from "../protocol/questions";
import { after } from "../run/host";
import { startPinned } from "../run/pinned";
import { forcedText, forcedTexts, hasTruths, parsePins, ruledOut } from "../run/pins";
import { type Asked, QuestionSession } from "../run/questions/session";
import { checkSeconds } from "../run/request";
import { openShowingProgress, usable } from "./open";
import { complain, print, showProgress } from "./output";

interface Options {
  readonly assume?: string[];
  readonly optimal?: boolean;
  readonly time?: number;
  readonly json?: boolean;
  readonly strict?: boolean;
}

/** Until the answer, a signal or the time is up. */
export function within<Answer>({ stop, done }: Asked<Answer>, seconds = Infinity): Promise<Answer> {
  process.on("SIGINT", stop).on("SIGTERM", stop);
  return done.finally(after(1000 * Math.max(0, seconds), stop)).finally(showProgress);
}

export async function run(file: string, { assume = [], optimal, time, json, strict }: Options): Promise<number> {
  checkSeconds(time);
  const input = await openShowingProgress(file, strict);
  if (!usable(input)) return 1;
  const found = await findForced(input, parsePins(input, assume), optimal, time);
  const [always, never] = [found.always, found.never].map((list) =>
    list.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]),
  );
  const texts = (list: Setting[]): string[] => list.map((setting) => forcedText(input, setting));
  const listed = (list: Setting[]): unknown[] => (hasTruths(input) ? list.map(([variable]) => variable) : texts(list));
  const names = hasTruths(input) ? { always: texts(always), never: texts(never) } : undefined;
  const { status, complete, cost } = found;
  if (json)
    await print([
      JSON.stringify({ format: 1, status, always: listed(always), never: listed(never), complete, cost, names }),
    ]);
  else await print(linesOf(input, { ...found, always, never }, assume.length > 0));
  return 0;
}

async function findForced(
  input: Input,
  pins: Pin[],
  optimal?: boolean,
  seconds = Infinity,
): Promise<Forced & { cost?: number | string }> {
  const session = new QuestionSession(input);
  const outcome = optimal ? await within(startPinned(input, { solver: "auto", seed: 1 }, pins), seconds) : undefined;
  const best = outcome?.result;
  if (best?.fault) complain(best.fault);
  if (best?.status === "unknown" || (best?.cost !== undefined && best.status !== "optimal")) {
    return { status: best.solution ? "satisfiable" : "unknown", always: [], never: [], complete: false };
  }
  const question = { pins, atMost: best?.cost?.toString(), known: best?.solution && outcome?.values };
  const asked = session.forced(question, ({ always, never }) =>
    showProgress(`${grouped(always.length + never.length)} forced so far`),
  );
  return { ...(await within(asked, seconds - (best?.seconds ?? 0)).finally(() => session.close())), cost: best?.cost };
}

function* linesOf(input: Input, found: Forced & { cost?: number | string }, pinned: boolean): Iterable<string> {
  const { status, always, complete, cost } = found;
  const under = pinned ? " with these pins" : "";
  if (status === "unsatisfiable") return yield `There is no solution${under}; 'walkbench explain' says why.`;
  if (status === "unknown")
    return yield "The search ended before it found a solution, so nothing is known to be forced.";
  const among = cost === undefined ? "solution" : `solution of cost ${input.displayCost(BigInt(cost))}`;
  const lists = { [`In every ${among}`]: always, [`In no ${among}`]: ruledOut(found) };
  for (const [title, list] of Object.entries(lists)) {
    yield `${title}${under}: ${counted(list.length, hasTruths(input) ? "variable" : "value")}`;
    for (const text of forcedTexts(input, list)) yield `  ${text}`;
  }
  if (!complete) yield "The search was cut short: these are proved, and more may be forced.";
}
