// Small states built by hand, with a policy to step on them.
import { type Parameters, resolveParameters } from "../../server/src/base/parameters";
import { Random } from "../../server/src/base/random";
import type { Formula } from "../../server/src/formula/formula";
import { normalise } from "../../server/src/formula/normalise";
import { engineFor } from "../../server/src/local/engines/choose";
import { NONE } from "../../server/src/local/engines/engine";
import type { Strategy } from "../../server/src/local/strategy";
import { ClauseBuilder } from "../../server/src/model/builders";
import { HARD } from "../../server/src/model/problem";
import type { ParameterValues } from "../../server/src/portfolio/solver";

export function clauses(hard: number[][], soft: [price: number, ...literals: number[]][] = []): Formula {
  const builder = new ClauseBuilder(soft.length > 0);
  for (const clause of hard) builder.add(clause, HARD);
  for (const [price, ...clause] of soft) builder.add(clause, price);
  return normalise(builder.finish(Math.max(...[...hard, ...soft.map(([, ...clause]) => clause)].flat().map(Math.abs))));
}

export function times<T>(count: number, item: T): T[] {
  return Array.from({ length: count }, () => item);
}

export interface Setting {
  parameters?: ParameterValues;
  seed?: number;
  /** Variables that were flipped to 0 before the first step, oldest first. */
  history?: number[];
  /** By default nothing can beat the record, so that no tabu move aspires. */
  records?: { violated: number; cost: number };
}

/** Starts a method with every variable at 0. `step` gives the variable flipped, `NONE`, or "gave up". */
export function atZero(strategy: Strategy<Parameters>, problem: Formula, setting: Setting = {}) {
  const { parameters, seed = 1, history = [], records = { violated: 0, cost: 0 } } = setting;
  const engine = engineFor(problem);
  engine.randomise = () => engine.values.forEach((_, v) => (engine.values[v] = +history.includes(v)));
  engine.restart();
  const resolved = resolveParameters(strategy.id, strategy.parameters, parameters);
  const policy = strategy.policy(engine, new Random(seed), resolved, records);
  policy.start?.();
  for (const variable of history) engine.make(variable);
  const step = () => {
    const before = engine.values.slice();
    // Enough work has passed for any pending change in the hard constraints' weights.
    engine.work += 1000;
    if (!policy.step()) return "gave up";
    const flipped = engine.values.findIndex((value, v) => value !== before[v]);
    return flipped < 0 ? NONE : flipped;
  };
  return {
    engine,
    policy,
    step,
    steps: (count: number) => Array.from({ length: count }, step),
    weights: () => [...engine.weights],
  };
}

/** How often each outcome of the first step occurs over many seeds, to one decimal place. */
export function firstSteps(strategy: Strategy<Parameters>, problem: Formula, setting: Setting = {}) {
  const seeds = 600;
  const counts = new Map<number | string, number>();
  for (let seed = 0; seed < seeds; seed++) {
    const outcome = atZero(strategy, problem, { ...setting, seed }).step();
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  }
  return Object.fromEntries([...counts].map(([outcome, count]) => [outcome, Math.round((10 * count) / seeds) / 10]));
}
