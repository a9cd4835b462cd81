// The weights of one search over time: Thornton's trajectories (section 4.4.4) and constancy (section 4.4.5).
import type { WeightCurves } from "../protocol/recording";
import { brief, Ranks } from "./ranks";

const MOST_SNAPSHOTS = 48;
const FEWEST_SNAPSHOTS = 6;
/** Large problems get fewer snapshots, so that all of them hold about this many weights. */
const STORED_WEIGHTS = 8e6;

export class Snapshot {
  private knownRanks?: Ranks;

  constructor(
    readonly flips: number,
    readonly values: Float32Array,
  ) {}

  get ranks(): Ranks {
    return (this.knownRanks ??= new Ranks(this.values));
  }
}

/** Evenly spaced snapshots of a search of any length: when they are too many, every other one goes. */
export class WeightHistory {
  private snapshots: Snapshot[] = [];
  private spacing = 1;
  private readonly limit: number;

  constructor(constraints: number) {
    this.limit = Math.max(FEWEST_SNAPSHOTS, Math.min(MOST_SNAPSHOTS, Math.floor(STORED_WEIGHTS / constraints)));
  }

  wants(flips: number): boolean {
    return this.stretchOf(flips) > this.stretchOf(this.snapshots.at(-1)?.flips ?? -1);
  }

  add(snapshot: Snapshot): void {
    this.snapshots.push(snapshot);
    while (this.stretchOf(snapshot.flips) >= this.limit) this.spacing *= 2;
    this.snapshots = this.snapshots.filter(
      ({ flips }, i, all) => i === 0 || this.stretchOf(flips) > this.stretchOf(all[i - 1].flips),
    );
  }

  /** The measures up to `now`, with the trajectories of some constraints. */
  measure(now: Snapshot, constraints: readonly number[]): WeightCurves {
    const past = this.snapshots.filter(({ flips }) => flips < now.flips);
    const all = [...past, now];
    const gap = ({ flips }: Snapshot): number => Math.abs(flips - now.flips / 2);
    const half = past.filter((snapshot) => gap(snapshot) <= now.flips / 4).sort((a, b) => gap(a) - gap(b))[0];
    return {
      flips: all.map(({ flips }) => flips),
      trajectories: constraints.map((c) => ({
        orders: all.map(({ ranks, values }) => Math.round(10 * ranks.orderOf(values[c])) / 10),
        weights: all.map(({ values }) => brief(values[c])),
      })),
      constancy: half && constancy(half, now),
    };
  }

  private stretchOf(flips: number): number {
    return Math.floor(flips / this.spacing);
  }
}

/** Ct: the share of the heaviest tenth at `half` that is in the heaviest tenth at `full`. Ties at the edge are out. */
export function constancy(half: Snapshot, full: Snapshot): number | undefined {
  const [halfEdge, fullEdge] = [half.ranks.quantile(0.9), full.ranks.quantile(0.9)];
  let members = 0;
  let stayed = 0;
  for (let c = 0; c < half.values.length; c++) {
    if (half.values[c] <= halfEdge) continue;
    members++;
    if (full.values[c] > fullEdge) stayed++;
  }
  return members === 0 ? undefined : brief(stayed / members);
}
