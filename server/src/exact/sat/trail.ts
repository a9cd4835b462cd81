import { grown } from "./lists";

/** The reason of a decision. A clause's reason is its place in the arena; linear row `r` is `ROW − r`. */
export const NO_REASON = -1;
export const ROW = -2;

/** The partial assignment, in the order it was made. Throughout the solver a literal is its slot (see `slotOf`). */
export class Trail {
  /** By literal: 1 true, −1 false, 0 open. */
  truth = new Int8Array(0);
  literals = new Int32Array(0);
  size = 0;
  /** By variable. */
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  places = new Int32Array(0);
  /** Where each decision level above 0 begins. */
  readonly levelStarts: number[] = [];

  reserve(variables: number): void {
    this.truth = grown(this.truth, 2 * variables + 2);
    this.literals = grown(this.literals, variables + 1);
    this.levels = grown(this.levels, variables + 1);
    this.reasons = grown(this.reasons, variables + 1);
    this.places = grown(this.places, variables + 1);
  }

  get level(): number {
    return this.levelStarts.length;
  }

  assign(literal: number, reason: number): void {
    const variable = literal >> 1;
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    this.levels[variable] = this.levelStarts.length;
    this.reasons[variable] = reason;
    this.places[variable] = this.size;
    this.literals[this.size++] = literal;
  }
}
