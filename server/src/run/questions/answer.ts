// The worker's side of questions: it loads a file's solver once, and answers one question after another.
import { Random } from "../../base/random";
import { encodeWithin } from "../../instance/formulation";
import { wholeFormulation } from "../../instance/methods";
import { findKind } from "../../kinds";
import { resolveParameters } from "../../base/parameters";
import type { Assignment, BooleanProblem } from "../../model/problem";
import { Run, type Search } from "../../portfolio/run";
import { findForced, type ForcedSoFar } from "../../query/forced";
import { listSolutions } from "../../query/solutions";
import { booleanStatement, SolutionSpace, type Statement } from "../../query/space";
import type { Port } from "../host";
import type { Order, Question, Reply, SpaceJob } from "./messages";

const REPLY_MS = 40;
const REPLY_ENTRIES = 1 << 17;

async function statementOf({ format, problem, valueCounts }: SpaceJob): Promise<Statement> {
  const kind = findKind(format);
  if (!kind) return booleanStatement(problem as BooleanProblem);
  const formulation = wholeFormulation((await kind.loadSearch()).methods, problem, "opb");
  return {
    ...encodeWithin(formulation, problem, { parameters: resolveParameters(format, kind.parameters ?? {}) }),
    valueCounts,
  };
}

export async function answerQuestions(job: SpaceJob, port: Port<Reply, Order>): Promise<void> {
  const space = new SolutionSpace(await statementOf(job), new Run({ random: new Random(1) }));
  for (const loading = space.load(); !loading.next().done;);
  for (;;) {
    const order = await port.next();
    if (typeof order === "object") await answer(space, order, port);
  }
}

async function answer(space: SolutionSpace, question: Question, port: Port<Reply, Order>): Promise<void> {
  const solutions: Assignment[] = [];
  const forced: ForcedSoFar = { status: "unknown", always: [], never: [], complete: false };
  const reply = (complete?: boolean): void =>
    port.send({ forced: question.ask === "forced" ? forced : undefined, solutions: solutions.splice(0), complete });
  const search: Search<unknown> =
    question.ask === "forced"
      ? findForced(space, question, forced)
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
