// Which value a decision gives its variable (Biere and Fleury, "Chasing Target Phases"). A phase is the sign bit.
import { Count, Option } from "../names";
import { count, counts, options, tick } from "./effort";
import { grown, Table, table } from "./memory";
import { stable } from "./order";
import { trail, variables } from "./trail";

/** Asks the host for an assignment from a local search, which it may write over the phases. */
declare function hint(phases: usize): void;

/** The value that each variable last had. */
export let saved = table<u8>();
/** The longest assignment without a conflict since the last reset, which the stable mode heads back to. */
let target = table<u8>();
let targetSize = 0;
/** The same, since it was last taken up. */
let best = table<u8>();
let bestSize = 0;
/** Decisions on the variables below `forcedCount` follow this alone. */
export let forced = table<u8>();
let forcedCount = 0;

export function growPhases(from: i32, to: i32): void {
  saved = grown(saved, from, to);
  target = grown(target, from, to);
  best = grown(best, from, to);
  forced = grown(forced, from, to);
}

export function enterPhases(variable: i32): void {
  const phase = (1 - options[Option.initialPhase]) as u8;
  saved[variable] = phase;
  target[variable] = phase;
  best[variable] = phase;
}

export function forcePhases(below: i32): void {
  forcedCount = below;
}

export function literalFor(variable: i32): i32 {
  return 2 * variable + (variable < forcedCount ? forced : stable ? target : saved)[variable];
}

/** Called at a conflict, with how much of the trail had propagated without one. */
export function noteProgress(size: i32): void {
  if (size > targetSize) targetSize = copyTrail(target, size);
  if (size > bestSize) bestSize = copyTrail(best, size);
}

function copyTrail(phases: Table<u8>, size: i32): i32 {
  for (let i = 0; i < size; i++) phases[trail[i] >> 1] = (trail[i] & 1) as u8;
  tick(size >> 3);
  return size;
}

export function adoptSaved(): void {
  memory.copy(target.address(0), saved.address(0), variables + 1);
  targetSize = 0;
}

/** Cycles through the best, a hint, the initial phases inverted; the best, a hint, and the initial phases. */
export function rephase(): void {
  const round = (counts[Count.rephases] as i32) % 6;
  count(Count.rephases);
  if (round % 3 === 0) {
    memory.copy(saved.address(0), best.address(0), variables + 1);
    bestSize = 0;
  } else if (round % 3 === 1) {
    hint(saved.address(0));
  } else {
    memory.fill(saved.address(0), (options[Option.initialPhase] ^ i32(round === 5)) as u8, variables + 1);
  }
  adoptSaved();
}
