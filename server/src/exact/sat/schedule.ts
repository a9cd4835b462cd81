import { luby } from "../../base/luby";
import type { Options } from "./options";

/**
 * When to restart, forget and change phases. The search alternates between a focused mode, which restarts whenever
 * recent clauses are poor (Audemard and Simon), and a stable mode, which seldom does (Oh; Biere and Fleury).
 */
export class RestartSchedule {
  conflicts = 0;
  stable = false;
  private recentGlue = 0;
  private usualGlue = 0;
  private lastRestart = 0;
  restarts = 0;
  private stableRestarts = 0;
  modes = 0;
  private nextMode: number;
  reductions = 0;
  private nextReduction: number;
  rephases = 0;
  private nextRephase: number;

  constructor(private readonly options: Options) {
    this.nextMode = options.modeConflicts;
    this.nextReduction = 2 * options.reduceGap;
    this.nextRephase = options.rephaseGap;
  }

  noteConflict(glue: number): void {
    this.conflicts++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.conflicts, 32);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.conflicts, 16384);
  }

  /** Each of these returns true once for each time that its event falls due. */
  takeRestart(): boolean {
    const since = this.conflicts - this.lastRestart;
    if (since < this.options.restartGap) return false;
    if (this.conflicts >= this.nextMode) {
      this.stable = !this.stable;
      this.nextMode = this.conflicts + this.options.modeConflicts * (1 + (++this.modes >> 1)) ** 2;
    } else if (
      this.stable
        ? since < this.options.stableRestart * luby(this.stableRestarts)
        : this.recentGlue <= 1.25 * this.usualGlue
    ) {
      return false;
    }
    if (this.stable) this.stableRestarts++;
    this.restarts++;
    this.lastRestart = this.conflicts;
    return true;
  }

  takeReduction(): boolean {
    if (this.conflicts < this.nextReduction) return false;
    this.nextReduction = this.conflicts + this.options.reduceGap * (1 + 0.3 * Math.sqrt(++this.reductions));
    return true;
  }

  takeRephase(): boolean {
    if (this.conflicts < this.nextRephase) return false;
    this.nextRephase = this.conflicts + this.options.rephaseGap * (1 + ++this.rephases);
    return true;
  }
}
