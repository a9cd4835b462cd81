// What a run has established so far: its threads' reports, after the checker has had its say.
import { total } from "../base/statistics";
import type { Input } from "../formats/input";
import { integerToJson } from "../model/integers";
import { mergeTallies } from "../portfolio/tally";
import type { CurvePoint, MemberReport, Progress, Status } from "../protocol/run";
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
  private readonly membersByThread: (readonly MemberReport[])[] = [];
  /** A proof has been contradicted by the checker, so no other proof of this run is believed either. */
  private unsound = false;
  private readonly curve: CurvePoint[] = [];
  private readonly observer: Observer;

  constructor(private readonly input: Input) {
    this.observer = new Observer(input);
  }

  /** Returns whether the report brought a new best solution. */
  absorb(thread: number, report: Report): boolean {
    const others = this.flips - (this.flipsByThread[thread] ?? 0);
    this.flipsByThread[thread] = report.flips;
    this.membersByThread[thread] = report.members;
    this.seconds = Math.max(this.seconds, report.seconds);
    this.hasObjective = report.hasObjective;
    this.observer.absorb(thread, report);
    this.refuted ||= report.unsatisfiable;
    if (report.bound !== undefined && (this.bound === undefined || report.bound > this.bound))
      this.bound = report.bound;

    const improved = report.best !== undefined && this.consider(report.best);
    this.audit();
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
    return this.unsound || (this.status !== "unknown" && (this.status !== "satisfiable" || !this.hasObjective));
  }

  get progress(): Progress {
    const cost = this.solution?.verdict.cost;
    const bound = this.hasObjective && this.status !== "unsatisfiable" ? this.bound : undefined;
    const members = mergeTallies(this.membersByThread.flat());
    return {
      seconds: Number(this.seconds.toFixed(6)),
      flips: this.flips,
      work: total(members.map(({ work }) => work)),
      members,
      violated: this.solution ? 0 : this.closest && Math.max(1, this.closest.violated),
      cost: cost === undefined ? undefined : integerToJson(cost),
      bound: bound === undefined ? undefined : integerToJson(bound),
      curve: this.unsound ? this.curve.map((point) => ({ ...point, bound: undefined })) : [...this.curve],
      details: this.observer.details,
      recording: this.observer.recording,
    };
  }

  /** The solution, or else the assignment that came closest. */
  best(): Checked | undefined {
    if (this.solution || !this.closest) return this.solution;
    const checked = { values: this.closest.values, verdict: this.input.check(this.closest.values) };
    // It may have broken only constraints on auxiliary variables.
    if (checked.verdict.valid) this.solution = checked;
    this.audit();
    return this.refuted ? undefined : checked;
  }

  /** A checked solution outranks any proof against it. */
  private audit(): void {
    const cost = this.solution?.verdict.cost;
    const overshoots = cost !== undefined && this.bound !== undefined && this.bound > cost;
    if (this.solution && (this.refuted || overshoots)) {
      const claim = this.refuted ? "that there is no solution" : `that no solution costs less than ${this.bound}`;
      const evidence = cost === undefined ? "one" : `one of cost ${cost}`;
      if (!this.unsound)
        this.fault = `the search claimed ${claim}, but the checker passed ${evidence}; please report this`;
      this.unsound = true;
    }
    if (!this.unsound) return;
    this.refuted = false;
    this.bound = undefined;
  }

  private get flips(): number {
    return this.flipsByThread.reduce((sum, flips) => sum + flips, 0);
  }

  private consider(best: NonNullable<Report["best"]>): boolean {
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
