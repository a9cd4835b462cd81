// Watches a search between its slices, and sums up which constraints trouble it. It never changes the search.
import type { Probe, Run } from "../portfolio/run";
import type { Measure, Spread } from "../protocol/recording";
import { brief, greatest, leastOf } from "./ranks";
import { Snapshot, WeightHistory } from "./weight-history";
/** Enough to see a short run in full, and too little to notice in a long one. */
const FREE_MS = 4;
const SHARE = 0.002;

/** Keeps a repeated chore within a small share of the time, whatever it turns out to cost. */
class Allowance {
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

const CURVE_STEPS = 200;
const HEAVIEST = 1000;
const TRAJECTORIES = 8;
/** The search does at least this many ticks of work for each constraint that the recorder looks at. */
const TICKS_PER_VIOLATION = 500;
const TICKS_PER_WEIGHT = 15;

export interface Summary {
  readonly spread: Spread;
  /** Constraints of the input, heaviest first. */
  readonly heaviest: readonly (readonly [constraint: number, value: number])[];
}

/** What has been seen through one probe. Constraints that share an origin in the input count as one, in one slot. */
class Track {
  flips = 0;
  private readonly slots: Int32Array;
  private readonly origins: Int32Array;
  private readonly history: WeightHistory;
  /** For each slot, the flips for which it was violated, out of `countedFlips`. */
  private readonly violations: Float64Array;
  private readonly lastCounted: Float64Array;
  private countedFlips = 0;
  private nextLook = 0;

  constructor(readonly probe: Probe) {
    [this.slots, this.origins] = slotsOf(probe);
    this.history = new WeightHistory(this.origins.length);
    this.violations = new Float64Array(probe.weights ? 0 : this.origins.length);
    this.lastCounted = new Float64Array(this.violations.length);
  }

  advance(flips: number, work: number, allowance: Allowance): void {
    const { weights } = this.probe;
    this.flips += flips;
    if (work < this.nextLook || (weights && !this.history.wants(this.flips))) return;
    allowance.spend(() => {
      if (weights) this.history.add(this.weigh(weights));
      this.nextLook =
        work + (weights ? TICKS_PER_WEIGHT * weights.length : TICKS_PER_VIOLATION * this.countViolations());
    });
  }

  summary(): Summary | undefined {
    if (this.probe.weights) return this.describe("weight", this.weigh(this.probe.weights));
    const shares = new Float32Array(this.violations.length);
    for (let slot = 0; slot < shares.length; slot++) shares[slot] = this.violations[slot] / (this.countedFlips || 1);
    return this.describe("violations", new Snapshot(this.flips, shares));
  }

  /** Nothing while all the values are equal. */
  private describe(measure: Measure, now: Snapshot): Summary | undefined {
    const { values, ranks } = now;
    const least = measure === "weight" ? leastOf(values) : 0;
    // Most values cannot be among the heaviest, and passing over them saves sorting them.
    const likely = greatest(
      values,
      HEAVIEST,
      values.length > 2 * HEAVIEST ? ranks.quantile(1 - (1.5 * HEAVIEST) / values.length) : Infinity,
    );
    const top = likely.length === HEAVIEST ? likely : greatest(values, HEAVIEST, least);
    if (top.length === 0) return undefined;
    const scaled = (step: number): number =>
      (100 * (ranks.quantile(step / CURVE_STEPS) - least)) / (values[top[0]] - least);
    return {
      spread: {
        measure,
        constraints: values.length,
        least: brief(least),
        curve: [...Array.from({ length: CURVE_STEPS }, (_, step) => Math.round(100 * scaled(step)) / 100), 100],
        weights: measure === "weight" ? this.history.measure(now, top.slice(0, TRAJECTORIES)) : undefined,
      },
      heaviest: top.map((slot) => [this.origins[slot], brief(values[slot])]),
    };
  }

  /** What is violated now stands for all the flips since the last count. Returns how many constraints that is. */
  private countViolations(): number {
    const { slots, violations, lastCounted, flips } = this;
    const span = flips - this.countedFlips;
    let visited = 0;
    this.countedFlips = flips;
    this.probe.forEachViolated((constraint) => {
      const slot = slots[constraint];
      visited++;
      if (slot < 0 || lastCounted[slot] === flips) return;
      lastCounted[slot] = flips;
      violations[slot] += span;
    });
    return visited;
  }

  private weigh(weights: Float64Array): Snapshot {
    const { slots, origins } = this;
    // Where no constraints share a slot or lack one, a plain copy is several times quicker.
    if (origins.length === slots.length)
      return new Snapshot(this.flips, new Float32Array(weights.subarray(0, slots.length)));
    const values = new Float32Array(origins.length);
    for (let c = 0; c < slots.length; c++)
      if (slots[c] >= 0 && weights[c] > values[slots[c]]) values[slots[c]] = weights[c];
    return new Snapshot(this.flips, values);
  }
}

/** The slot of each of the probe's constraints, or −1, and the origin of each slot. */
function slotsOf(probe: Probe): [slots: Int32Array, origins: Int32Array] {
  const slots = new Int32Array(probe.constraintCount);
  let limit = 0;
  for (let c = 0; c < slots.length; c++) limit = Math.max(limit, 1 + (slots[c] = probe.originOf(c)));
  const slotOfOrigin = new Int32Array(limit).fill(-1);
  const origins = new Int32Array(limit);
  let count = 0;
  for (let c = 0; c < slots.length; c++) {
    const origin = slots[c];
    if (origin < 0) continue;
    if (slotOfOrigin[origin] < 0) origins[(slotOfOrigin[origin] = count++)] = origin;
    slots[c] = slotOfOrigin[origin];
  }
  return [slots, origins.subarray(0, count)];
}

export class Recorder {
  private readonly tracks = new WeakMap<Probe, Track>();
  /** Of searches that take turns, the one to show: that with the most flips, where weights count for more. */
  private leader: Track | undefined;
  private flips = 0;

  private readonly allowance: Allowance;

  constructor(clock = () => performance.now()) {
    this.allowance = new Allowance(clock);
  }

  /** Call it after every slice. */
  watch({ probe, flips, work }: Pick<Run, "probe" | "flips" | "work">): void {
    const made = flips - this.flips;
    this.flips = flips;
    if (!probe || made === 0) return;
    let track = this.tracks.get(probe);
    if (!track) this.tracks.set(probe, (track = new Track(probe)));
    track.advance(made, work, this.allowance);
    if (!this.leader || claimOf(track) > claimOf(this.leader)) this.leader = track;
  }

  summary(): Summary | undefined {
    return this.leader?.summary();
  }
}

function claimOf({ probe, flips }: Track): number {
  return probe.weights ? 100 * flips : flips;
}
