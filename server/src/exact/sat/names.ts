// The numbers by which the kernel and its host name things. Both compilers read this file.

/** See the table in `options.ts`. */
export enum Option {
  check,
  cuttingPlanes,
  modes,
  initialPhase,
  restartGap,
  stableRestart,
  modeConflicts,
  reduceGap,
  reducePercent,
  rephaseGap,
  keptGlue,
  valuedGlue,
  localGlue,
  longRow,
  largestCoefficient,
  firstSimplification,
  probeGap,
  probeEffort,
  vivifyEffort,
  eliminateGap,
  eliminateEffort,
  leastEffort,
  mostOccurrences,
  longestResolvent,
  mostGrowth,
  sharedGlue,
}

/** What the kernel counts. */
export enum Count {
  conflicts,
  decisions,
  restarts,
  reductions,
  rephases,
  modes,
  shrunk,
  failed,
  substituted,
  congruent,
  vivified,
  subsumed,
  strengthened,
  eliminated,
  gates,
  inequalities,
  imported,
}

export enum Answer {
  paused,
  satisfiable,
  unsatisfiable,
}
