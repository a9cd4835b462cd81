// When to simplify, and in which order. Each technique gets a share of the work that the search has done since its
// last turn, and the turns grow further apart.
import { Option } from "../names";
import { backtrack } from "./backtrack";
import { arena } from "./clauses";
import { collect, tidy } from "./collect";
import { closeCongruences } from "./congruence";
import { conflicts, deadline, options, ticks } from "./effort";
import { eliminate } from "./eliminate";
import { Stack } from "./memory";
import { stable, useMode } from "./order";
import { probe } from "./probe";
import { listEquivalences, substitute } from "./substitute";
import { vivify } from "./vivify";

/** Techniques that go over all clauses may at least take this many ticks for each word of the arena. */
const PASS = 12;

let probings = 0;
let eliminations = 0;
let nextProbing: f64 = 0;
let nextElimination: f64 = 0;
/** In ticks of search. */
let lastProbing: i64 = 0;
let lastElimination: i64 = 0;

function mayBegin(searched: i64): boolean {
  return searched * 1000 >= (arena.size as i64) * options[Option.firstSimplification];
}

function gap(option: Option, round: i32): f64 {
  return options[option] * round * Math.pow(Math.log10(round + 9), 2);
}

export function isProbingDue(searched: i64): boolean {
  return options[Option.probeGap] > 0 && conflicts() >= nextProbing && mayBegin(searched - lastProbing);
}

export function isEliminationDue(searched: i64): boolean {
  return options[Option.eliminateGap] > 0 && conflicts() >= nextElimination && mayBegin(searched - lastElimination);
}

export function findEquivalences(pairs: Stack): void {
  backtrack(0);
  if (tidy()) closeCongruences(PASS * (arena.size as i64));
  if (tidy()) listEquivalences(pairs);
}

export function runProbing(searched: i64): void {
  const since = searched - lastProbing;
  backtrack(0);
  if (tidy() && (probings & (probings - 1)) === 0) closeCongruences(PASS * (arena.size as i64));
  if (tidy()) substitute();
  if (tidy()) probe(deadline(Option.probeEffort, since));
  const budget = probings === 0 ? 0 : deadline(Option.vivifyEffort, since) - ticks;
  const start = ticks;
  vivify(1, options[Option.keptGlue], start + (3 * budget) / 10);
  vivify(options[Option.keptGlue] + 1, options[Option.valuedGlue], start + (8 * budget) / 10);
  vivify(0, 0, start + budget);
  collect();
  if (tidy() && substitute()) substitute();
  useMode(stable);
  lastProbing = searched;
  nextProbing = conflicts() + gap(Option.probeGap, ++probings);
}

export function runElimination(searched: i64): void {
  backtrack(0);
  const budget = deadline(Option.eliminateEffort, searched - lastElimination) - ticks;
  if (tidy()) eliminate(max(budget, (eliminations === 0 ? 2 * PASS : PASS / 2) * (arena.size as i64)));
  useMode(stable);
  lastElimination = searched;
  nextElimination = conflicts() + gap(Option.eliminateGap, ++eliminations);
}
