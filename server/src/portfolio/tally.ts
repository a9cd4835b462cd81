// What each member of a portfolio has done and found.
import { integerToJson } from "../model/integers";
import type { JsonInteger, MemberReport } from "../protocol/run";
import type { Run } from "./run";

/** Watches a run between slices, and credits whatever has changed to the member whose turn it was. */
export class Tally {
  private readonly members = new Map<string, { -readonly [F in keyof MemberReport]: MemberReport[F] }>();
  private work = 0;
  private flips = 0;
  private cutoff: bigint | undefined;
  private bound: bigint | undefined;
  private refuted = false;

  /** `solver` is credited with what is done outside any portfolio. */
  constructor(
    private readonly run: Run,
    private readonly solver: string,
    private readonly hasObjective: boolean,
  ) {}

  credit(work: number): void {
    const { solution, bound, flips, unsatisfiable, turn } = this.run;
    const name = turn.seat.name || this.solver;
    const member = this.members.get(name) ?? { name, threads: 1, work: 0, flips: 0, solutions: 0 };
    this.members.set(name, member);
    member.work += work - this.work;
    member.flips += flips - this.flips;
    if (solution && solution.cost !== this.cutoff) {
      member.solutions++;
      if (this.hasObjective) member.cost = integerToJson(solution.cost);
    }
    if (this.hasObjective && bound !== undefined && bound !== this.bound) member.bound = integerToJson(bound);
    if (unsatisfiable && !this.refuted) member.refuted = true;
    this.work = work;
    this.flips = flips;
    this.bound = bound;
    this.refuted = unsatisfiable;
    this.creditNobody();
  }

  /** After a solution has come from another thread. */
  creditNobody(): void {
    this.cutoff = this.run.solution?.cost;
  }

  report(): MemberReport[] {
    return Array.from(this.members.values(), (member) => ({ ...member }));
  }
}

/** One entry for each name, from the reports of several threads. */
export function mergeTallies(reports: readonly MemberReport[]): MemberReport[] {
  const merged = new Map<string, MemberReport>();
  const isBelow = (a: JsonInteger, b: JsonInteger): boolean => BigInt(a) < BigInt(b);
  for (const b of reports) {
    const a = merged.get(b.name);
    const sum = a && {
      name: a.name,
      threads: a.threads + b.threads,
      work: a.work + b.work,
      flips: a.flips + b.flips,
      solutions: a.solutions + b.solutions,
      cost: isBelow(a.cost ?? 0, b.cost ?? 0) ? (a.cost ?? b.cost) : (b.cost ?? a.cost),
      bound: isBelow(a.bound ?? 0, b.bound ?? 0) ? (b.bound ?? a.bound) : (a.bound ?? b.bound),
      refuted: a.refuted ?? b.refuted,
    };
    merged.set(b.name, sum ?? b);
  }
  return [...merged.values()];
}
