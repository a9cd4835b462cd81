// Model rotation: Belov and Marques-Silva, FMCAD 2011, with Wieringa's passage through groups already known (CP 2012).
// An assignment that breaks only one group of a conflict shows that the conflict needs it. A flip may give another.
import { type Formula, holds, originOf } from "../formula/formula";
import { type Search, SLICE } from "../portfolio/run";
import { DEFINITION } from "./rewriter";
import { Slacks } from "./slacks";

/** How many flips in a row may show nothing new. */
const LONGEST_DETOUR = 3;

interface Frame {
  /** The literal that was made true to get here, or 0. */
  readonly flipped: number;
  readonly detour: number;
  /** The literals of a broken constraint that are still to be tried. */
  next: number;
  readonly end: number;
}

export class Rotation {
  private readonly slacks: Slacks;
  /** By place in `literals`: the last walk that tried it. */
  private readonly tried: Int32Array;
  private walks = 0;

  constructor(
    private readonly formula: Formula,
    binds: (group: number) => boolean,
  ) {
    this.slacks = new Slacks(formula, (c) => originOf(formula, c) === DEFINITION || binds(originOf(formula, c)));
    this.tried = new Int32Array(formula.literals.length);
  }

  /** Tells `need` of each group that it can break alone. `need` says whether that is news. */
  *walk(values: Uint8Array, need: (group: number) => boolean): Search {
    const { formula, slacks, tried } = this;
    const { offsets, literals } = formula;
    const walk = ++this.walks;
    slacks.load(values);

    const path: Frame[] = [];
    const arrive = (flipped: number, detour: number): void => {
      const c = this.loneBroken();
      if (c >= 0 && originOf(formula, c) !== DEFINITION && need(originOf(formula, c))) detour = 0;
      const goesOn = c >= 0 && detour < LONGEST_DETOUR;
      path.push({ flipped, detour, next: goesOn ? offsets[c] : 0, end: goesOn ? offsets[c + 1] : 0 });
    };
    arrive(0, 0);
    for (let frame; (frame = path.at(-1));) {
      if (frame.next === frame.end) {
        path.pop();
        if (frame.flipped !== 0) slacks.makeTrue(-frame.flipped);
        continue;
      }
      const place = frame.next++;
      if (tried[place] === walk || holds(literals[place], values) || literals[place] === -frame.flipped) continue;
      tried[place] = walk;
      slacks.makeTrue(literals[place]);
      arrive(literals[place], frame.detour + 1);
      if (slacks.work < SLICE) continue;
      slacks.work = 0;
      yield;
    }
  }

  /** A broken constraint, if all that are broken belong to one group or all are definitions; else −1. */
  private loneBroken(): number {
    const { formula } = this;
    const { broken } = this.slacks;
    for (let i = 1; i < broken.size; i++) {
      if (originOf(formula, broken.items[i]) !== originOf(formula, broken.items[0])) return -1;
    }
    return broken.size > 0 ? broken.items[0] : -1;
  }
}
