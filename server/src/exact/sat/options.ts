// The solver's limits. Tests shrink them towards `least`, so that small formulas reach every hard part.
import type { Option } from "./names";

type Range = Record<"usual" | "least" | "most", number> & { reason: string };
const option = (usual: number, least: number, most: number, reason: string): Range => ({ usual, least, most, reason });

/** Efforts are in thousandths of the search's own work. A gap of 0 turns its techniques off. */
export const OPTIONS: Record<keyof typeof Option, Range> = {
  check: option(0, 0, 1, "Assert the invariants before each decision; for tests"),
  cuttingPlanes: option(0, 0, 1, "Learn inequalities, not clauses: exponentially stronger at counting, but slower"),
  modes: option(0, 0, 2, "Both modes in turn; or only the focused one, or only the stable one, for a thread"),
  initialPhase: option(1, 0, 1, "The value that a variable is first tried with"),
  restartGap: option(1, 1, 100, "Conflicts between focused restarts, at least: a restart repeats its propagations"),
  stableRestart: option(1024, 1, 1e5, "Conflicts in a unit of the stable mode's Luby sequence"),
  modeConflicts: option(1000, 5, 1e6, "Conflicts in the first mode, whose work is the unit of all later ones"),
  reduceGap: option(1000, 5, 1e6, "Conflicts between reductions at first; the gaps grow with a square root"),
  reducePercent: option(75, 10, 100, "How many of the clauses that could be forgotten are"),
  rephaseGap: option(1000, 5, 1e6, "Conflicts before the first change of phases; the gaps grow arithmetically"),
  keptGlue: option(2, 1, 10, "Learnt clauses of this glue are kept for long (Audemard and Simon)"),
  valuedGlue: option(6, 2, 50, "Learnt clauses of this glue are kept while they are used (Oh)"),
  localGlue: option(8, 0, 50, "Extra glue for clauses learnt in a neighbourhood, which mostly speak of it alone"),
  longRow: option(64, 2, 1e4, "Minimisation does not look behind a longer row: that costs more than it saves"),
  largestCoefficient: option(2 ** 20, 4, 2 ** 20, "In learnt inequalities; the sum of 2^22 products fits 63 bits"),
  firstSimplification: option(
    3000,
    0,
    1e6,
    "Search effort before a round, against the clauses' size: easy files need none",
  ),
  probeGap: option(2500, 3, 1e6, "Conflicts between rounds of congruence, equivalences, probing and vivification"),
  probeEffort: option(20, 1, 1000, "For failed literals"),
  vivifyEffort: option(250, 1, 1000, "For vivification"),
  eliminateGap: option(4000, 5, 1e6, "Conflicts between rounds of subsumption and elimination"),
  eliminateEffort: option(100, 1, 1000, "For each of those two"),
  leastEffort: option(
    3e6,
    1e5,
    1e9,
    "Efforts are of at least this much search, so that early rounds achieve something",
  ),
  mostOccurrences: option(
    1000,
    20,
    1e5,
    "A variable in more clauses is neither eliminated nor used to find subsumed ones",
  ),
  longestResolvent: option(100, 4, 1e4, "A longer one prevents an elimination"),
  mostGrowth: option(16, 4, 1024, "How many more clauses an elimination may leave than it removes, in the end"),
  sharedGlue: option(0, 0, 10, "Learnt clauses of this glue go to other threads"),
};

export type Options = Record<keyof typeof Option, number>;

export const DEFAULTS = Object.fromEntries(Object.entries(OPTIONS).map(([name, o]) => [name, o.usual])) as Options;
