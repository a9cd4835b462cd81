import { type Candidate, type Probe, Run, type RunOptions, type Search } from "./run";

/** How the findings of a search on an encoding reach the run on the instance. */
export interface Translation {
  improved(best: Candidate): void;
  bounded?(bound: bigint): void;
  refuted?(): void;
  /** As in `Encoding`. */
  originOf?(constraint: number): number;
}

/**
 * Runs a search with values and costs of its own, as a part of `run`: its effort counts there, and it ends when either
 * is finished. It has the flip limits of `run` unless `options` gives others. Returns the inner run.
 */
export function* innerRun(
  run: Run,
  options: Partial<RunOptions>,
  start: (inner: Run) => Search,
  translation: Translation,
): Generator<void, Run, void> {
  const pulse = (): boolean => {
    relay();
    return (run.options.pulse?.() ?? true) && !run.finished;
  };
  const inner = new Run({ ...run.options, target: undefined, top: undefined, ...options, pulse, turn: run.turn });
  let [flips, work] = [0, 0];
  let best: Candidate | undefined;
  const probes = new WeakMap<Probe, Probe>();

  function relay(): void {
    run.flips += inner.flips - flips;
    run.work += inner.work - work;
    ({ flips, work } = inner);
    if (inner.best && inner.best !== best) translation.improved((best = inner.best));
    if (inner.unsatisfiable) translation.refuted?.();
    else if (inner.bound !== undefined) translation.bounded?.(inner.bound);
    if (inner.probe) run.probe = translated(inner.probe);
  }

  /** Observers know a probe by its identity, so each has one wrapper. */
  function translated(probe: Probe): Probe {
    const wrapper = probes.get(probe) ?? {
      constraintCount: probe.constraintCount,
      weights: probe.weights,
      originOf: (c) => (probe.originOf(c) < 0 ? -1 : (translation.originOf?.(probe.originOf(c)) ?? -1)),
      forEachViolated: (visit) => probe.forEachViolated(visit),
    };
    probes.set(probe, wrapper);
    return wrapper;
  }

  const search = start(inner);
  try {
    for (;;) {
      const { done } = search.next();
      relay();
      if (done || inner.finished || run.finished) return inner;
      yield;
    }
  } finally {
    search.return();
  }
}
