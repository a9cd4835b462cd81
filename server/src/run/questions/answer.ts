// The worker's side of questions: it loads a file's solver once, and answers one question after another.
import { Random } from "../../base/random";
import { encodeWithin, pinnedIn } from "../../instance/formulation";
import { wholeFormulation } from "../../instance/methods";
import { emptyPlan, withLocks } from "../../instance/plans/pins";
import { findKind } from "../../kinds";
import { resolveParameters } from "../../base/parameters";
import type { Assignment, BooleanProblem } from "../../model/problem";
import { Run, type Search } from "../../portfolio/run";
import type { Pin } from "../../protocol/questions";
import { columnChoices } from "../../query/columns";
import { findForced, type ForcedSoFar } from "../../query/forced";
import { listSolutions } from "../../query/solutions";
import { booleanStatement, type Choices, SolutionSpace, type Statement } from "../../query/space";
import type { Port } from "../host";
import type { Order, Question, Reply, SpaceJob } from "./messages";

const REPLY_MS = 40;
const REPLY_ENTRIES = 1 << 17;

interface Loaded {
  readonly space: SolutionSpace;
  readonly choices: Choices;
}

/** Makes a function that gives the solver for questions under some pins. Mostly that is the same one each time. */
export async function spaceLoader(job: SpaceJob): Promise<(pins: readonly Pin[]) => Loaded> {
  const kind = findKind(job.format);
  const methods = (await kind?.loadSearch())?.methods;
  function statementOf(problem: unknown): Statement {
    if (!methods) return booleanStatement(problem as BooleanProblem);
    const parameters = resolveParameters(job.format, kind?.parameters ?? {});
    const encoding = encodeWithin(wholeFormulation(methods, problem, "opb"), problem, { parameters });
    return { ...encoding, valueCounts: job.valueCounts };
  }
  function load(problem: unknown): Loaded {
    const space = new SolutionSpace(statementOf(problem), new Run({ random: new Random(1) }));
    for (const loading = space.load(); !loading.next().done;);
    return { space, choices: job.columns ? columnChoices(space, job.columns) : space.choices };
  }

  const around = methods?.around;
  if (!around) {
    const loaded = load(job.problem);
    return () => loaded;
  }
  // Such an encoding has only the values that its pins need, so other pins take another.
  let last: { readonly key: string; readonly loaded: Loaded } | undefined;
  return (pins) => {
    const revision = withLocks(pinnedIn(job.problem) ?? emptyPlan(job.valueCounts?.length ?? 0), pins);
    const key = String(revision.plan);
    if (last?.key !== key) last = { key, loaded: load(around(job.problem, revision)) };
    return last.loaded;
  };
}

export async function answerQuestions(job: SpaceJob, port: Port<Reply, Order>): Promise<void> {
  const loadedFor = await spaceLoader(job);
  for (;;) {
    const order = await port.next();
    if (typeof order === "object") await answer(loadedFor(order.pins), order, port);
  }
}

async function answer({ space, choices }: Loaded, question: Question, port: Port<Reply, Order>): Promise<void> {
  const solutions: Assignment[] = [];
  const forced: ForcedSoFar = { status: "unknown", always: [], never: [], complete: false };
  const reply = (complete?: boolean): void =>
    port.send({ forced: question.ask === "forced" ? forced : undefined, solutions: solutions.splice(0), complete });
  const search: Search<unknown> =
    question.ask === "forced"
      ? findForced(space, question, forced, choices)
      : listSolutions(space, question, (values) => solutions.push(values));
  let due = performance.now() + REPLY_MS;
  let status = forced.status;
  for (;;) {
    const { done, value } = search.next();
    if (done) return reply(forced.complete || value === true);
    // What propagation gives is told at once.
    if (status === forced.status && performance.now() < due && solutions.length * space.entries.length < REPLY_ENTRIES)
      continue;
    reply();
    if ((await port.next()) === "enough") break;
    due = performance.now() + REPLY_MS;
    status = forced.status;
  }
  search.return(undefined);
  reply(false);
}
