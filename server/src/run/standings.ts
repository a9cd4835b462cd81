// What a run has established so far: its threads' reports, after the checker has had its say.
import type { Input } from "../formats/input";
import { integerToJson } from "../model/integers";
import type { CurvePoint, Progress, Status } from "../protocol/run";
import { extendCurve } from "./curve";
import type { Claim, Report } from "./drive";
import { Observer } from "./observer";
import type { Checked } from "./result";

export class Standings {
  fault: string | undefined;
  solution: Checked | undefined;
  /** Checked only at the end, if no solution turns up. */
  private closest: Claim | undefined;
  private bound: bigint | undefined;
  private refuted = false;
  private hasObjective = false;
  private seconds = 0;
  private readonly flipsByThread: number[] = [];
  private readonly curve: CurvePoint[] = [];
  private readonly observer: Observer;

  constructor(private readonly input: Input) {
    this.observer = new Observer(input);
  }

  /** Returns whether the report brought a new best solution. */
  async absorb(thread: number, report: Report): Promise<boolean> {
    const others = this.flips - (this.flipsByThread[thread] ?? 0);
    this.flipsByThread[thread] = report.flips;
    this.seconds = Math.max(this.seconds, report.seconds);
    this.hasObjective = report.hasObjective;
    this.observer.absorb(thread, report);
    this.refuted ||= report.unsatisfiable;
    if (report.bound !== undefined && (this.bound === undefined || report.bound > this.bound))
      this.bound = report.bound;

    const improved = report.best !== undefined && (await this.consider(report.best));
    if (!this.fault) for (const point of report.points) this.plot({ ...point, flips: point.flips + others });
    return improved;
  }

  get status(): Status {
    if (!this.solution) return this.refuted ? "unsatisfiable" : "unknown";
    const { cost } = this.solution.verdict;
    return cost !== undefined && cost === this.bound ? "optimal" : "satisfiable";
  }

  /** Whether no thread can add anything. */
  get settled(): boolean {
    return this.status !== "unknown" && (this.status !== "satisfiable" || !this.hasObjective);
  }

  get progress(): Progress {
    const cost = this.solution?.verdict.cost;
    const bound = this.hasObjective && this.status !== "unsatisfiable" ? this.bound : undefined;
    return {
      seconds: Number(this.seconds.toFixed(6)),
      flips: this.flips,
      violated: this.solution ? 0 : this.closest && Math.max(1, this.closest.violated),
      cost: cost === undefined ? undefined : integerToJson(cost),
      bound: bound === undefined ? undefined : integerToJson(bound),
      curve: [...this.curve],
      details: this.observer.details,
      recording: this.observer.recording,
    };
  }

  /** The solution, or else the assignment that came closest. */
  async best(): Promise<Checked | undefined> {
    if (this.solution || !this.closest || this.refuted) return this.solution;
    const checked = { values: this.closest.values, verdict: this.input.check(this.closest.values) };
    // It may have broken only constraints on auxiliary variables.
    if (checked.verdict.valid) this.solution = checked;
    return checked;
  }

  private get flips(): number {
    return this.flipsByThread.reduce((sum, flips) => sum + flips, 0);
  }

  private async consider(best: NonNullable<Report["best"]>): Promise<boolean> {
    const claim = { ...best, values: best.values.subarray(0, best.length) };
    if (claim.violated <= (this.closest?.violated ?? Infinity)) this.closest = claim;
    if (claim.violated > 0) return false;

    const verdict = this.input.check(claim.values);
    if (verdict.violated.length > 0 || (verdict.cost ?? claim.cost) > claim.cost) {
      this.fault = "the checker rejected what the search took for a solution; please report this";
    }
    const held = this.solution?.verdict;
    if (!verdict.valid || (held && (verdict.cost ?? 0n) >= (held.cost ?? 0n))) return false;
    this.solution = { values: claim.values, verdict };
    return true;
  }

  /** Threads report out of step, so only what improves on the curve joins it. */
  private plot(point: CurvePoint): void {
    const last = this.curve.at(-1);
    if (!last) return extendCurve(this.curve, point);
    const better = point.violated < last.violated || isBelow(point.cost, last.cost);
    const tighter = isBelow(last.bound, point.bound);
    if (!better && !tighter) return;
    extendCurve(this.curve, {
      ...(better ? point : last),
      seconds: Math.max(point.seconds, last.seconds),
      flips: Math.max(point.flips, last.flips),
      bound: tighter ? point.bound : (last.bound ?? point.bound),
    });
  }
}

function isBelow(a: CurvePoint["cost"], b: CurvePoint["cost"]): boolean {
  return a !== undefined && b !== undefined && BigInt(a) < BigInt(b);
}
