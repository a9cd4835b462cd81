// Changing and locking parts of the plan that stands in a file, and repairing the rest.
import { InputError } from "../../base/errors";
import { counted } from "../../base/numbers";
import { listed } from "../../base/words";
import { readBytes } from "../../formats/read";
import type { InstanceInput } from "../../instance/input";
import { entriesNamed, nameOf as decisionName, parsePin } from "../../instance/plans/decisions";
import { type Draft, draftOfSolution, GONE, OPEN } from "../../instance/plans/draft";
import { revisionOf } from "../../instance/plans/revision";
import { integerToJson } from "../../model/integers";
import type { DecisionChoice, PlanEdit } from "../../protocol/plans";
import type { RunRequest } from "../../protocol/run";
import { parseResult } from "../../run/answers";
import { isInstance } from "../../run/inputs";
import { outcomeOf } from "../../run/result";
import type { Results } from "../results/results";
import type { Session } from "../session";
import { refuseErrors, type Solution, solutionOf } from "../tasks";
import { nameOf } from "../uris";

interface OpenPlan {
  readonly input: InstanceInput;
  /** Absent for a plan that is only on disk. */
  readonly solution?: Solution;
  readonly kept: Solution["kept"];
  readonly draft: Draft;
  readonly locked: Set<number>;
}

/** The plan that a file shows, which may be of an earlier text, in terms of the present one. */
export async function openPlan({ runs, results }: Session, uri: string): Promise<OpenPlan> {
  const input = await runs.openInput(uri);
  if (!input || !isInstance(input))
    throw new InputError(`${nameOf(uri)} is not an open instance file, so it has no plan.`);
  refuseErrors(input);
  const running = runs.inlineOn(uri);
  running?.stop();
  await running?.done;
  const solution = results.latest(uri);
  const { result, kept } = solution ?? (await storedPlan(results, uri));
  const assignment = result?.solution ?? result?.closest?.assignment;
  if (!assignment) throw new InputError(`${nameOf(uri)} has no plan yet. Solve it, or load a solution.`);
  const draft = draftOfSolution(input.decisions, assignment, "The plan");
  const names = new Set(kept?.locked);
  const locked = input.decisions.list.flatMap((decision, entry) => (names.has(decisionName(decision)) ? [entry] : []));
  return { input, solution, kept, draft, locked: new Set(locked) };
}

/** From an earlier sitting, in which the file may have had another text. */
async function storedPlan(results: Results, uri: string): Promise<Partial<Pick<Solution, "result" | "kept">>> {
  const stored = results.textsOf(uri).findLast((text) => text.stored)?.stored;
  const result = stored && (await readBytes(stored.path).then(parseResult, () => undefined));
  return { result, kept: stored?.kept };
}

export async function decisionChoices(
  session: Session,
  uri: string,
  names?: readonly string[],
): Promise<DecisionChoice[]> {
  const { input, draft, locked } = await openPlan(session, uri);
  const { decisions } = input;
  const entries = names?.flatMap((name) => entriesNamed(decisions, name)) ?? [...decisions.list.keys()];
  return entries.map((entry) => {
    const [decision, value] = [decisions.list[entry], draft.values[entry]];
    return {
      name: decisionName(decision),
      subject: decision.subject,
      value: value === OPEN ? undefined : value === GONE ? draft.gone.get(entry) : decision.values.text(value),
      locked: locked.has(entry),
      values: names && decision.values.names,
    };
  });
}

/** The checker judges the plan at once, and the file and the panel show what it breaks. */
export async function changePlan(session: Session, uri: string, edit: PlanEdit): Promise<Solution> {
  const { input, solution, kept: before, draft, locked } = await openPlan(session, uri);
  const { decisions } = input;
  const { set = [], lock = [], unlock = [], freezeUntil = before?.freezeUntil } = edit;
  const values = draft.values.slice();
  for (const { entry, value } of set.map((pin) => parsePin(decisions, pin))) {
    values[entry] = value;
    locked.add(entry);
  }
  for (const name of lock) for (const entry of entriesNamed(decisions, name, values)) locked.add(entry);
  for (const entry of unlock === "all" ? [...locked] : unlock.flatMap((name) => entriesNamed(decisions, name, values)))
    locked.delete(entry);
  const past = { freezeUntil: freezeUntil || undefined };
  const namesOf = (entries: Iterable<number>): string[] =>
    Array.from(entries, (entry) => decisionName(decisions.list[entry]));
  const frozen = namesOf(revisionOf(decisions, { ...draft, values }, past).locked);
  const kept = { locked: namesOf(locked), ...past, frozen };

  const isWhole = !values.includes(OPEN) && !values.includes(GONE);
  if (!isWhole && (set.length > 0 || !solution))
    throw new InputError("The file has changed, and the plan no longer fits it whole. Repair the plan first.");
  const staysAsItIs = solution && set.length === 0 && (!isWhole || !session.results.isStale(uri));
  const shown = staysAsItIs ? { ...solution, kept } : { ...judged(input, values), kept, edited: true };
  session.results.show(uri, shown);
  return shown;
}

function judged(input: InstanceInput, values: Int32Array): Solution {
  const verdict = input.check(values);
  const cost = verdict.valid && verdict.cost !== undefined ? integerToJson(verdict.cost) : undefined;
  const status = verdict.valid ? "satisfiable" : "unknown";
  const ending = { status, cost, best: { values, verdict }, seconds: 0, flips: 0, curve: [] } as const;
  return solutionOf(input, outcomeOf(input, { solver: "your changes", seed: 0 }, ending), true);
}

/** If it finds none, the plan stays as it is. */
export async function repairPlan(session: Session, uri: string, request?: Partial<RunRequest>): Promise<Solution> {
  const { results, runs, messages } = session;
  const { input, kept, draft, locked } = await openPlan(session, uri);
  const frozen = revisionOf(input.decisions, draft, { freezeUntil: kept?.freezeUntil });
  const held = [...locked].filter((entry) => draft.values[entry] !== OPEN && draft.values[entry] !== GONE);
  const revision = { ...frozen, locked: [...new Set([...frozen.locked, ...held])] };
  const run = await runs.start(uri, { ...request, revision });
  const found = await run.done;
  if (results.current(run.uri)?.run === found.run) results.show(run.uri, { ...found, kept });
  const keeps = `that keeps the ${counted(revision.locked.length, "decision")} that you locked or froze`;
  const broken = found.result.replanning?.broken;
  if (found.result.status === "unsatisfiable")
    messages.warn(
      revision.locked.length > 0
        ? `There is no plan ${keeps}${broken ? `: ${listed(broken, 3)}` : ""}.`
        : "There is no plan at all.",
    );
  if (found.result.status === "unknown" && !run.stopped)
    messages.warn(`No plan was found in the time${revision.locked.length > 0 ? ` ${keeps}` : ""}.`);
  return found;
}
