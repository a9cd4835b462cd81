// A file's solver in a worker, which is kept between questions. Every solution that it gives is checked here.
import { builtFile } from "../../base/built";
import { type Input, isBoolean, type ProgramColumn } from "../../formats/input";
import { NARROW } from "../../formula/wide";
import type { InstanceInput } from "../../instance/input";
import type { Forced, ForcedQuestion, SolutionsQuestion } from "../../protocol/questions";
import type { Column } from "../../query/columns";
import { after, host, type Hosted, type HostOptions } from "../host";
import { keepsPins } from "../pins";
import type { Checked } from "../result";
import type { Order, Question, Reply, SpaceJob } from "./messages";

export interface Asked<Answer> {
  /** Ends the question soon; `done` then has what is known so far. */
  stop(): void;
  /** Rejects with an `InputError` for a file that is too large, and with an `Error` if the worker fails. */
  readonly done: Promise<Answer>;
}

/** A worker that takes longer to answer a stop is ended, and the next question starts another. */
const GRACE_MS = 400;
/** Of an integer with more values, it is only asked whether it has just one. */
const FEW_VALUES = 1000n;

export function spaceJobOf(input: Input): SpaceJob {
  const { format, problem } = input;
  if (isBoolean(input)) return { format, problem, columns: input.program?.columns().map(columnOf) };
  return {
    format,
    problem,
    valueCounts: (input as InstanceInput).decisions.list.map(({ values }) => values.count ?? 0),
  };
}

function columnOf({ terms, count = 0n }: ProgramColumn): Column {
  const magnitude = terms.reduce((sum, [weight]) => sum + (weight < 0n ? -weight : weight), 0n);
  return {
    terms: magnitude > NARROW ? undefined : terms.map(([weight, variable]) => [Number(weight), variable]),
    count: count > 0n && count <= FEW_VALUES ? Number(count) : 0,
  };
}

/** Questions are answered in the order in which they are asked. */
export class QuestionSession {
  private worker: Hosted<Order> | undefined;
  private hear: ((reply: Reply) => void) | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly input: Input,
    private readonly options?: HostOptions,
  ) {}

  /** Whether its encoding leaves out solutions, as a job shop's does. Those that it has still tell what is forced. */
  private get omitsSolutions(): boolean {
    return !isBoolean(this.input) && (this.input as InstanceInput).kind.methods.around !== undefined;
  }

  forced(question: Omit<ForcedQuestion, "ask">, onProgress?: (soFar: Forced) => void): Asked<Forced> {
    let latest: Forced = { status: "unknown", always: [], never: [], complete: false };
    const { stop, done } = this.ask({ ...question, ask: "forced" }, ({ forced = latest }) => {
      latest = forced;
      onProgress?.(forced);
    });
    return { stop, done: done.then(() => latest) };
  }

  /** `done` says whether there is no other. The search waits for `onSolutions`, so it never runs ahead of a slow reader. */
  solutions(
    question: Omit<SolutionsQuestion, "ask">,
    onSolutions: (some: Checked[]) => void | Promise<void>,
  ): Asked<boolean> {
    const { stop, done } = this.ask({ ...question, ask: "solutions" }, ({ solutions }) => {
      const checked = solutions.map((values) => ({ values, verdict: this.input.check(values) }));
      if (checked.every(({ values, verdict }) => verdict.valid && keepsPins(question.pins, values)))
        return onSolutions(checked);
      throw new Error("the checker rejected what the search took for a solution; please report this");
    });
    return { stop, done: done.then((complete) => complete && !this.omitsSolutions) };
  }

  /** Starts the worker, so that the first question need not wait for it. */
  load(): Hosted<Order> {
    if (this.worker) return this.worker;
    const worker = host<Reply, Order>(
      builtFile("questions-worker.js"),
      spaceJobOf(this.input),
      (reply) => this.hear?.(reply),
      this.options,
    );
    const forget = (): void => void (this.worker === worker && (this.worker = undefined));
    worker.ended.then(forget, forget);
    return (this.worker = worker);
  }

  /** Frees the solver. A later question loads it again. */
  close(): void {
    this.worker?.stop();
    this.worker = undefined;
  }

  private ask(question: Question, onReply: (reply: Reply) => void | Promise<void>): Asked<boolean> {
    let stopped = false;
    let force: (() => void) | undefined;
    let cancel: (() => void) | undefined;
    const begin = (): Promise<boolean> =>
      new Promise((resolve, reject) => {
        if (stopped) return resolve(false);
        const worker = this.load();
        force = () => (cancel ??= after(GRACE_MS, () => this.close()));
        worker.ended.then((fault) => (fault ? reject(new Error(fault)) : resolve(false)), reject);
        const take = async (reply: Reply): Promise<void> => {
          await onReply(reply);
          if (reply.complete !== undefined) resolve(reply.complete);
          else worker.send(stopped ? "enough" : "more");
        };
        this.hear = (reply) =>
          void take(reply).catch((error: unknown) => {
            this.close();
            reject(error);
          });
        worker.send(question);
      });
    const done = this.queue.then(begin).finally(() => {
      force = undefined;
      cancel?.();
    });
    this.queue = done.catch(() => undefined);
    return {
      stop() {
        stopped = true;
        force?.();
      },
      done,
    };
  }
}
