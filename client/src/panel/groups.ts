// Runs that differ only in their seed make one group, with one colour and one curve.
import type { RunRecord } from "../../../server/src/protocol/curves";

export interface Group {
  readonly label: string;
  readonly colour: number;
  /** One for each seed. Runs that were cut short count only when there are no others. */
  readonly runs: readonly RunRecord[];
  /** A run under way, beside finished ones. */
  readonly live?: RunRecord;
  /** Also those that do not count. */
  readonly members: readonly RunRecord[];
}

/** The solver with the model and the parameters that were given. */
export function methodOf({ request: { solver, model, parameters = {} }, pins }: RunRecord): string {
  const settings = Object.entries(parameters).map(([name, value]) => `${name}=${value}`);
  return [
    solver,
    ...(model ? [`on ${model}`] : []),
    ...settings.sort(),
    ...(pins ? [`with ${pins.join(", ")} pinned`] : []),
  ].join(" ");
}

function conditionsOf({ request }: RunRecord): string[] {
  const { seconds, maxFlips, maxTries, target, threads = 1 } = request;
  return [
    seconds === undefined ? "no time limit" : `${seconds} s`,
    maxFlips === undefined ? "" : `${maxFlips} flips`,
    maxTries === undefined ? "" : `${maxTries} tries`,
    target === undefined ? "" : `target ${target}`,
    request.gap === undefined ? "" : `gap ${request.gap}%`,
    threads === 1 ? "" : `${threads} threads`,
  ];
}

/** In the order of their first runs. */
export function groupsOf(runs: readonly RunRecord[]): Group[] {
  const byKey = new Map<string, { method: string; conditions: string[]; members: RunRecord[] }>();
  for (const run of runs) {
    const [method, conditions] = [methodOf(run), conditionsOf(run)];
    const key = JSON.stringify([method, conditions]);
    if (!byKey.has(key)) byKey.set(key, { method, conditions, members: [] });
    byKey.get(key)?.members.push(run);
  }
  const all = [...byKey.values()];
  return all.map(({ method, conditions, members }, colour) => {
    const namesakes = all.filter((other) => other.method === method);
    const telling = conditions.filter((text, i) => text && namesakes.some((other) => other.conditions[i] !== text));
    // A run that was made again says nothing new.
    const own = members.filter(({ repeats }) => !members.some(({ id }) => id === repeats));
    const done = own.filter(({ state }) => state === "done");
    const bySeed = new Map((done.length > 0 ? done : own).map((run) => [run.request.seed, run]));
    const live = done.length > 0 ? members.findLast(({ state }) => state === "running") : undefined;
    return { label: [method, ...telling].join(", "), colour, runs: [...bySeed.values()], live, members };
  });
}
