// One run of an experiment, on the calling thread.
import type { Input } from "../formats/input";
import type { CurvePoint, Result, Status } from "../protocol/run";
import { startExternal } from "../run/external";
import { runHere } from "../run/here";
import { type Plan, planRun } from "../run/request";
import type { Outcome } from "../run/result";
import { openSource } from "./instances";
import type { Saved } from "./journal";
import { keyOf, type RunOrder } from "./work";

const CURVE_POINTS = 16;
const LONGEST_ERROR = 1000;
const POLL_MS = 100;

export function crashed(key: string, error: unknown): Saved {
  const message = error instanceof Error ? error.message : String(error);
  return { key, status: "crashed", error: message.slice(0, LONGEST_ERROR) };
}

/** Remembers the last instance and plan, which the next run nearly always shares. */
export class Performer {
  private opened?: { readonly name: string; readonly input: Promise<Input> };
  private planned?: { readonly order: RunOrder; readonly plan: Plan };

  constructor(
    private readonly folder: string,
    private readonly hooks: { searching(): void; stopped(): boolean },
  ) {}

  /** Never throws: a failure is a crashed run. */
  async perform(order: RunOrder, seed: number): Promise<Saved> {
    const { id, source, request, external } = order;
    const key = keyOf(id, seed);
    try {
      if (this.opened?.name !== source.name) this.opened = { name: source.name, input: openSource(source) };
      const input = await this.opened.input;
      if (external) {
        const run = startExternal(input, { ...external, cwd: this.folder }, { ...request, seed });
        const timer = setInterval(() => this.hooks.stopped() && run.stop(), POLL_MS);
        const { result, claim } = await run.done.finally(() => clearInterval(timer));
        return savedOf(key, { ...result, flips: undefined }, claim);
      }
      if (this.planned?.order !== order) this.planned = { order, plan: planRun({ ...request, seed }, input.format) };
      this.hooks.searching();
      return savedOf(key, ((await runHere(input, { ...this.planned.plan, seed })) as Outcome).result);
    } catch (error) {
      return crashed(key, error);
    }
  }
}

function savedOf(key: string, result: Omit<Result, "flips"> & { flips?: number }, claim?: Status): Saved {
  const { status, flips, seconds, cost, bound, curve, details, parameters, solution, closest, fault } = result;
  if (fault) return { ...crashed(key, fault), seconds };
  const best = cost === undefined ? undefined : (curve.find((point) => point.cost === cost) ?? result);
  const question = typeof parameters.k === "number" ? details?.byK?.steps : undefined;
  return {
    ...{ key, status, flips, seconds, cost, bound, claim },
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
