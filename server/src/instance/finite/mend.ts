// Re-planning on the finite-domain engine: the plan is repaired, and then annealed with a price on each change.
import { cooling } from "../../local/domains/cooling";
import { DomainEngine } from "../../local/domains/engine";
import { Repair } from "../../local/domains/repair";
import { type Policy, walk } from "../../local/walk";
import { type DomainProblem, sizeOf } from "../../model/domains/problem";
import type { Run, Search } from "../../portfolio/run";
import type { Revision } from "../../protocol/run";
import { pricing } from "../plans/revision";
import type { Mender } from "../plans/search";
import { Compilation, type Compiled, decoded } from "./compiled";

/** In place of an order of ranks, a change costs this many times the dearest soft constraint, up to a limit. */
const OUTWEIGH = 4;
const HIGHEST_PRICE = 2 ** 32;

export function changePrice(revision: Revision, dearest: number): number {
  return revision.price ?? Math.min(HIGHEST_PRICE, OUTWEIGH * dearest);
}

export function domainMender(compile: () => Compiled, { prices }: DomainProblem, revision: Revision): Mender {
  const dearest = prices.reduce((most, price) => Math.max(most, price), 1);
  const price = changePrice(revision, dearest);
  function* start(run: Run): Search {
    const nearest: number[] = [0];
    const compilation = new Compilation(() => withChanges(compile(), revision, price, nearest));
    const engine = new DomainEngine(compilation.priced);
    if (engine.hopeless > 0) return run.proveUnsatisfiable();
    yield* decoded(compilation, run, (inner) => walk(engine, inner, () => mending(engine, inner, nearest)));
  }
  return { name: "local", share: 1, price, start };
}

/** Adds a revision's prices and locks. `nearest` gets each variable's value that is closest to the plan. */
function withChanges(compiled: Compiled, revision: Revision, price: number, nearest: number[]): Compiled {
  const { builder, blank, assign } = compiled;
  const changesOf = pricing(revision, 1);
  const unset = new Set(blank.keys());
  const domains = builder.finish();
  for (let variable = 1; variable <= domains.variables; variable++) {
    const changed = builder.counter({ max: 0 }, { origin: -1, price, graded: true });
    let barred: number | undefined;
    let fewest = Infinity;
    nearest[variable] = 0;
    for (let k = 0; k < sizeOf(domains, variable); k++) {
      let changes = 0;
      assign(variable, k, (entry, value) => {
        changes += changesOf(entry, value);
        unset.delete(entry);
      });
      if (changes === Infinity) builder.put(variable, k, (barred ??= builder.counter({ max: 0 }, { origin: -1 })));
      else if (changes > 0) builder.put(variable, k, changed, 0, changes);
      if (changes < fewest) [fewest, nearest[variable]] = [changes, k];
    }
  }
  for (const entry of unset) {
    const changes = changesOf(entry, blank[entry]);
    if (changes > 0) builder.counter({ min: 1 }, { origin: -1, price: changes === Infinity ? undefined : price });
  }
  return compiled;
}

function mending(engine: DomainEngine, { random }: Run, nearest: readonly number[]): Policy {
  const repair = new Repair(engine, random);
  const annealing = cooling(engine, random, true);
  let repaired = false;
  return {
    start() {
      engine.values.set(nearest);
      engine.restart();
      repair.begin(true);
      repaired = false;
    },
    step() {
      if (repaired) return annealing.step();
      repaired = engine.violatedHard.size === 0;
      if (repaired) annealing.start?.();
      else repair.step();
      return true;
    },
  };
}
