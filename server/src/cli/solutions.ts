// `solve --solutions`: the further solutions after a run's own, printed as they come.
import { UsageError } from "../base/errors";
import { counted } from "../base/numbers";
import { printable } from "../base/words";
import { type Input, isBoolean } from "../formats/input";
import { shownVariables } from "../formats/names";
import { integerToJson } from "../model/integers";
import type { Assignment } from "../model/problem";
import type { Pin } from "../protocol/questions";
import { entriesMatching, settingText } from "../run/pins";
import { QuestionSession } from "../run/questions/session";
import type { Checked, Outcome } from "../run/result";
import { within } from "./forced";
import { print, write } from "./output";

export interface Listing {
  readonly count: number;
  readonly projection?: readonly number[];
  readonly pins: readonly Pin[];
}

export function listingOf(
  input: Input,
  count: number | undefined,
  project: string[] | undefined,
  pins: readonly Pin[],
): Listing | undefined {
  if (count === undefined && project) throw new UsageError("--project needs --solutions");
  if (count === undefined) return undefined;
  return {
    count,
    pins,
    projection: project ? entriesMatching(input, project) : isBoolean(input) ? shownVariables(input) : undefined,
  };
}

/** For `--show`. In a Boolean file only what is true is shown, and in an LP file only what is not 0. */
export function* shownLines(input: Input, values: Assignment, entries: readonly number[] = []): Iterable<string> {
  const program = isBoolean(input) ? input.program : undefined;
  for (const name of new Set(program ? entries.map((digit) => program.columnOf(digit)) : [])) {
    const value = program?.valueOf(name, values);
    if (value !== undefined && value !== "0") yield `c ${printable(name)}=${value}`;
  }
  for (const entry of program ? [] : entries)
    if (!isBoolean(input) || values[entry] === 1) yield `c ${settingText(input, [entry, values[entry]])}`;
}

/** Returns whether there is no other. With an objective, none is listed before the first is proved optimal. */
async function further(
  input: Input,
  { result, values }: Outcome,
  listing: Listing,
  seconds: number,
  take: (some: Checked[]) => Promise<void>,
): Promise<boolean> {
  if (!values || !result.solution || (result.cost !== undefined && result.status !== "optimal"))
    return result.status === "unsatisfiable";
  const session = new QuestionSession(input);
  const question = { ...listing, count: listing.count - 1, known: [values], atLeast: result.cost?.toString() };
  return within(session.solutions(question, take), seconds).finally(() => session.close());
}

/** The result with two more fields, written a part at a time. */
export async function printListAsJson(
  input: Input,
  outcome: Outcome,
  listing: Listing,
  seconds: number,
): Promise<void> {
  const { result } = outcome;
  const entryOf = ({ values, verdict: { cost } }: Checked): string => {
    const solution = { ...input.solutionToJson(values), labels: undefined };
    return JSON.stringify({ cost: cost === undefined ? undefined : integerToJson(cost), solution });
  };
  await write(
    `${JSON.stringify(result).slice(0, -1)},"solutions":[${result.solution ? entryOf(outcome as Checked) : ""}`,
  );
  const complete = await further(input, outcome, listing, seconds, (some) =>
    write(some.map((one) => `,${entryOf(one)}`).join("")),
  );
  await write(`],"complete":${complete}}\n`);
}

export async function printList(
  input: Input,
  outcome: Outcome,
  listing: Listing,
  seconds: number,
  shown?: readonly number[],
): Promise<void> {
  if (!outcome.result.solution) return;
  const mark = isBoolean(input) ? "c " : "";
  let count = 1;
  function* linesOf(some: readonly Checked[]): Iterable<string> {
    for (const { values, verdict } of some) {
      if (!isBoolean(input)) yield "";
      yield `${mark}Solution ${++count}${verdict.cost === undefined ? "" : `, cost ${input.displayCost(verdict.cost)}`}`;
      yield* input.solutionLines(values);
      yield* shownLines(input, values, shown);
    }
  }
  const complete = await further(input, outcome, listing, seconds, (some) => print(linesOf(some)));
  const rest = complete
    ? "there is no other"
    : count === listing.count
      ? "there may be more"
      : "the search was cut short, and there may be more";
  await print([`${mark}${counted(count, "solution")}; ${rest}`]);
}
