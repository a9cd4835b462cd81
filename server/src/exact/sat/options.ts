// The solver's limits. Tests shrink them towards `least`, so that small formulas reach every hard part.
type Option = Record<"usual" | "least" | "most", number> & { reason: string };
const option = (usual: number, least: number, most: number, reason: string): Option => ({ usual, least, most, reason });

export const OPTIONS = {
  check: option(0, 0, 1, "Assert the invariants before each decision; for tests"),
  restartGap: option(5, 1, 100, "Conflicts between focused restarts, at least: a restart repeats its propagations"),
  stableRestart: option(512, 1, 1e5, "Conflicts in a unit of the stable mode's Luby sequence"),
  modeConflicts: option(1000, 5, 1e6, "Conflicts in the first mode; later modes grow quadratically"),
  reduceGap: option(1000, 5, 1e6, "Conflicts between reductions at first: propagation slows as clauses pile up"),
  rephaseGap: option(1000, 5, 1e6, "Conflicts before the first change of phases; the gaps grow arithmetically"),
  keptGlue: option(2, 1, 10, "Learnt clauses of this glue are kept for good (Audemard and Simon)"),
  valuedGlue: option(6, 1, 50, "Learnt clauses of this glue are kept while they are used (Oh)"),
  localGlue: option(8, 0, 50, "Extra glue for clauses learnt in a neighbourhood, which mostly speak of it alone"),
  longRow: option(64, 2, 1e4, "Minimisation does not look behind a longer row: that costs more than it saves"),
};

export type Options = Record<keyof typeof OPTIONS, number>;

export const DEFAULTS = Object.fromEntries(Object.entries(OPTIONS).map(([name, o]) => [name, o.usual])) as Options;
