/** Enough to see a short run in full, and too little to notice in a long one. */
const FREE_MS = 4;
const SHARE = 0.002;

/** Keeps a repeated chore within a small share of the time, whatever it turns out to cost. */
export class Allowance {
  private readonly began: number;
  private spent = 0;
  private readonly recent = [0, 0];

  constructor(private readonly clock: () => number) {
    this.began = clock();
  }

  /** Does the chore, unless it has had its share. */
  spend(chore: () => void): void {
    const { clock, recent } = this;
    const start = clock();
    if (this.spent > FREE_MS + SHARE * (start - this.began)) return;
    chore();
    // The least of three timings is free of compiling, and of other programs' turns on the processor.
    recent.push(clock() - start);
    this.spent += Math.min(...recent);
    recent.shift();
  }
}
