// A worker's side of an experiment: one run after another, as the pool hands them out.
import type { CurvePoint, Result, Status } from "../protocol/run";
import { runHere } from "../run/here";
import type { Port } from "../run/host";
import { type Plan, planRun } from "../run/request";
import type { Outcome } from "../run/result";
import { unitOf } from "./best-known";
import { type Opened, openHashed, ProgramHashes } from "./hashes";
import type { Hashes, Saved } from "./journal";
import { cpuClock, ownPeakMegabytes, type Usage } from "./meter";
import { type Handover, handoverOf, programFiles, runProgram } from "./programs";
import type { RunOrder } from "./work";

const CURVE_POINTS = 16;
const LONGEST_ERROR = 1000;
/** How `judgeOutput` words an answer that the checker refutes. */
const REFUTED = /^The answer of .* is wrong/s;

export type Ending = Omit<Saved, "key">;

export interface Errand {
  readonly order: RunOrder;
  readonly seed: number;
}

/** `started` comes before a search of ours, so that a worker that dies in it leaves the right hashes. */
export type WorkerMessage = "ready" | { readonly started: Hashes } | { readonly ending: Ending };

export function crashed(error: unknown): Ending {
  const message = error instanceof Error ? error.message : String(error);
  return { status: "crashed", error: message.slice(0, LONGEST_ERROR) };
}

export const MEMOUT: Ending = { status: "memout" };

/** `folder` is where other programs start. It goes on until it is ended. */
export async function performAll(folder: string, port: Port<WorkerMessage, Errand>): Promise<void> {
  const performer = new Performer(folder, port);
  port.send("ready");
  for (;;) port.send({ ending: await performer.perform(await port.next()) });
}

/** Remembers the last instance, plan and export, which the next run nearly always shares. */
class Performer {
  private readonly programs = new ProgramHashes();
  private opened?: Opened & { readonly name: string };
  private planned?: { readonly id: string; readonly plan: Plan };
  private handed?: { readonly id: string; readonly handover: Promise<Handover> };

  constructor(
    private readonly folder: string,
    private readonly port: Port<WorkerMessage, Errand>,
  ) {}

  /** Never throws: a failure is a crashed run. */
  async perform(errand: Errand): Promise<Ending> {
    const { source, external, depends, request } = errand.order;
    if (this.opened?.name !== source.name) {
      this.opened = { ...(await openHashed(source)), name: source.name };
      this.handed = undefined;
    }
    const { opened } = this;
    const hashProgram = (): Promise<string | undefined> =>
      this.programs.of(external && programFiles(external, depends, this.folder));
    const before = await hashProgram();
    const ending = await this.attempt(opened, errand).catch(crashed);
    // If it was rebuilt or removed meanwhile, there is no telling what ran.
    const program = external && ((before === (await hashProgram()) && before) || "unknown");
    const { seconds, cpuSeconds, megabytes = 0 } = ending;
    const kept = megabytes > (request.megabytes ?? Infinity) ? { ...MEMOUT, seconds, cpuSeconds, megabytes } : ending;
    return { ...kept, sha256: opened.sha256, program };
  }

  private async attempt(opened: Opened, { order: { id, request, external }, seed }: Errand): Promise<Ending> {
    const input = await opened.input;
    const unit = unitOf(input);
    if (external) {
      if (this.handed?.id !== id) this.handed = { id, handover: handoverOf(opened, external, request.model) };
      const program = { ...external, cwd: this.folder };
      const answer = await runProgram(await this.handed.handover, program, { ...request, seed }, this.port.stopped);
      return { ...endingOf({ ...answer.result, flips: undefined }, answer, answer.claim), unit };
    }
    if (this.planned?.id !== id) this.planned = { id, plan: planRun({ ...request, seed }, input.format) };
    this.port.send({ started: { sha256: opened.sha256 } });
    const clock = cpuClock();
    const { result } = (await runHere(input, { ...this.planned.plan, seed })) as Outcome;
    // Only a run with a memory limit has a process, and so a peak, of its own.
    const usage = { cpuSeconds: clock(), megabytes: request.megabytes && ownPeakMegabytes() };
    return { ...endingOf(result, usage), unit };
  }
}

function endingOf(
  result: Omit<Result, "flips"> & { flips?: number },
  { cpuSeconds, megabytes }: Usage,
  claim?: Status,
): Ending {
  const { status, flips, seconds, cost, bound, curve, details, parameters, solution, closest, fault } = result;
  const spent = { seconds, cpuSeconds, megabytes };
  if (fault) return { ...crashed(fault), ...spent, status: REFUTED.test(fault) ? "wrong" : "crashed" };
  const best = cost === undefined ? undefined : (curve.find((point) => point.cost === cost) ?? result);
  const question = typeof parameters.k === "number" ? details?.byK?.steps : undefined;
  return {
    ...{ status, flips, ...spent, cost, bound, claim },
    violated: solution ? 0 : closest?.violated,
    best: best && { seconds: best.seconds, flips: best.flips ?? 0 },
    answered: question?.some((step) => step.status === "satisfiable" || step.status === "unsatisfiable"),
    measures: (result.measures ?? details?.counts) && { ...result.measures, ...details?.counts },
    curve: thinned(curve).map(({ seconds, flips, violated, cost }) =>
      cost === undefined ? [seconds, flips, violated] : [seconds, flips, violated, Number(cost)],
    ),
  };
}

function thinned(curve: readonly CurvePoint[]): CurvePoint[] {
  const stride = Math.ceil(curve.length / CURVE_POINTS);
  const firstSolution = curve.findIndex(({ violated }) => violated === 0);
  return curve.filter((_, i) => i === 0 || i === firstSolution || (curve.length - 1 - i) % stride === 0);
}
