import { Random } from "../base/random";
import type { Assignment } from "../model/problem";
import { Run, type RunOptions, type Search, SLICE } from "../portfolio/run";
import { takeTurns } from "../portfolio/scheduler";
import type { Pin } from "../protocol/questions";
import type { Link } from "./chain";

export interface Questions {
  readonly conflict: boolean;
  readonly relaxations: boolean;
  /** Go on until the cheapest relaxation is proved, however long that takes. */
  readonly persist?: boolean;
  /** They count as constraints. With any, no relaxations are sought. */
  readonly pins?: readonly Pin[];
  /** In a Boolean file, each comment section is one member of a conflict. No relaxations are sought. */
  readonly bySection?: boolean;
  /** Groups that are known to conflict, beside the pins. Only these are looked at. */
  readonly among?: ReadonlySet<number>;
}

/** An assignment that is a solution once some groups are relaxed. */
export interface Correction {
  readonly values: Assignment;
  readonly changed: readonly number[];
  readonly cost: bigint;
}

export const MOST_CORRECTIONS = 3;

/** What is known so far of a problem's groups. A field is replaced when it changes, never altered. */
export class Inquiry {
  /** It meets them all. */
  solution: Assignment | undefined = undefined;
  /** These are proved not to hold together. If `untouched`, they are all the groups. */
  conflict:
    { readonly members: readonly number[]; readonly minimal: boolean; readonly untouched?: boolean } | undefined =
    undefined;
  /** The pins are the groups from this one on. */
  firstPin = Infinity;
  /** How propagation shows the conflict, if it does and there are pins. */
  chain: readonly Link[] | undefined = undefined;
  /** Cheapest first. None changes all that a cheaper one does. */
  corrections: readonly Correction[] = [];
  /** If there is a conflict, no correction costs less. */
  leastCost = 0n;

  constructor(readonly waitFor: NonNullable<RunOptions["waitFor"]>) {}

  /** For one of the searches that it takes. All have one seed, so that an explanation can be repeated. */
  newRun(target?: bigint): Run {
    return new Run({ random: new Random(1), waitFor: this.waitFor, target });
  }

  /** Searches with runs of their own take turns, until all have ended. A share is 1 unless it is given. */
  pursueAll(searches: Record<string, Search>, shares: Partial<Record<string, number>> = {}): Search {
    const members = Object.entries(searches).map(([name, search]) => ({
      name,
      share: shares[name] ?? 1,
      stepWork: SLICE,
      start: () => search,
    }));
    return takeTurns(this.newRun(), members);
  }

  /** Adds a correction, unless a known one makes it pointless. It takes the place of `earlier`. */
  propose(correction: Correction, earlier?: Correction): void {
    const kept: Correction[] = [];
    const all = [...this.corrections.filter((other) => other !== earlier), correction];
    for (const next of all.sort((a, b) => Number(a.cost - b.cost))) {
      const changed = new Set(next.changed);
      if (!kept.some((cheaper) => cheaper.changed.every((group) => changed.has(group)))) kept.push(next);
    }
    this.corrections = kept.slice(0, MOST_CORRECTIONS);
  }
}
