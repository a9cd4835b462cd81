import type { IndexSet } from "../../base/index-set";
import type { Random } from "../../base/random";
import type { Assignment } from "../../model/problem";

/** Stands for "no move" or "no constraint". */
export const NONE = -1;

/** `lastChanged` of a move whose variable has not changed in this try. */
export const NEVER = -1e15;

/**
 * The state of a local search, as strategies see it. An engine keeps scores and violated sets up to date; it makes no
 * choices. Moves and constraints are small integers, and a strategy assumes nothing else about them: on Boolean
 * engines a move flips a variable, and on others it may assign or swap values.
 *
 * The score is Σ weight × distance over all constraints, where a constraint's distance is how far it is from holding.
 */
export interface Engine {
  /** Variables are numbered from 1. */
  readonly variables: number;
  /** Every move is below this. */
  readonly moveLimit: number;
  readonly constraintCount: number;
  /** Constraints below this index are hard, the rest soft. */
  readonly hardCount: number;
  readonly violatedHard: IndexSet;
  readonly violatedSoft: IndexSet;
  /** All 1 at first. Change them only through `setWeight`. A restart keeps them. */
  readonly weights: Float64Array;
  /** Σ `priceOf` over the violated soft constraints. */
  readonly cost: number;
  /** Moves made, over all tries. */
  readonly flips: number;
  /** Effort in ticks. A strategy adds to it for loops of its own that can be long. */
  work: number;
  /** Where `movesFor`, `movesOfVariable` and `allMoves` put their answers. Each call overwrites it. */
  readonly moves: Int32Array;

  /** What violating a soft constraint costs, in the engine's units. */
  priceOf(constraint: number): number;
  /** 0 when the constraint holds. */
  distanceOf(constraint: number): number;
  /** How far a typical move takes the constraint: its mean coefficient. */
  strideOf(constraint: number): number;
  setWeight(constraint: number, weight: number): void;
  /** For an engine that can do so at once: multiplies all hard weights by this over the last scale, at first 1. */
  setHardScale?(scale: number): void;

  /** Lists the moves that bring a violated constraint closer to holding, and returns their count, at least 1. */
  movesFor(constraint: number): number;
  movesOfVariable(variable: number): number;
  allMoves(): number;
  variableOf(move: number): number;
  /** The change in score that a move would make; negative is better. */
  moveCost(move: number): number;
  /** The part of `moveCost` that comes from constraints getting worse. */
  breakCost(move: number): number;
  /** Visits each constraint whose distance the move would change, with the distance it would then have. */
  forEachEffect(move: number, visit: (constraint: number, distance: number) => void): void;
  /** The value of `flips` just after the state that this move would bring back was last left, or `NEVER`. */
  lastChanged(move: number): number;
  make(move: number): void;

  /** From now on, keeps `improving` up to date. */
  trackImproving(): void;
  /** For an engine with more moves than it can track: puts some of the others into `improving`. */
  addCandidates?(): void;
  /** Holds every move of negative cost, and perhaps others: whoever finds one of those may remove it. */
  readonly improving: IndexSet;

  /** Entry `v` is variable `v`'s value. Write to it only just before `restart`. */
  readonly values: Assignment;
  /** Fills `values` at random. `zeroBias` is the chance that a Boolean variable starts at 0. */
  randomise(random: Random, zeroBias?: number): void;
  /** Recounts everything from `values`, and forgets when variables last changed. */
  restart(): void;

  /** Notes the current assignment, at a cost in proportion to the moves since the last note. */
  remember(): void;
  /** The assignment last noted, complete. Do not change it. */
  remembered(): Assignment;
  /** `cost` in the problem's own units. */
  exactCost(): bigint;
  /** An assignment whose exact cost is below `cost` has an engine cost below the number returned. */
  costThreshold(cost: bigint): number;
  /** The constraint of the input that this one comes from, or `NONE`. */
  originOf(constraint: number): number;
}
