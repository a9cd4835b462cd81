// The relaxation schema: Beck, "A Schema for Constraint Relaxation", chapters 3 and 4.
import type { Run, Search } from "../../../portfolio/run";
import { type CspGraph, UNASSIGNED } from "./network";
import { type Node, type Subgraph, subgraphFrom } from "./subgraph";

/** The five heuristic decision points (section 3.3). */
export interface Instantiation {
  /** 1. The source variable of each iteration. It is asked for the next one after each commitment. */
  sources(): Iterable<number>;
  /** 2. The candidate values of the source. Those of other variables follow from the candidate constraints. */
  candidateValues(source: number): readonly number[];
  /** 3. The constraints along which propagation leaves a variable. Variables that it never enters keep their values. */
  outgoing(variable: number): readonly number[];
  /**
   * 4. The relaxations to try at a constraint, each given by the value that it leaves to the next variable.
   * `values` has the temporary values on the path so far, and the committed ones elsewhere.
   */
  candidateConstraints(constraint: number, next: number, values: Int32Array): readonly number[];
  /** 5. Value commitment: the cheapest solution is put in place if it costs less than this. */
  commitBelow(currentCost: number): number;
  /** One propagation enters at most this many variables, the nearest first (section 4.2.3). */
  readonly reach: number;
}

/** A variable's value, the cheapest choices below it, and what they cost together. */
interface Choice {
  readonly variable: number;
  readonly value: number;
  readonly cost: number;
  readonly below: readonly Choice[];
}

/** A subtree's cheapest choice in one context, or a bound below which it has none. */
type CacheEntry = Choice | number;

/** Beck ran out of memory on 16 variables. Full caches are emptied instead, which costs time alone. */
const MAX_CACHE_ENTRIES = 500_000;
const LOOKUPS_PER_PULSE = 20_000;

/** Runs the iterations of an instantiation. `committed` hears of each change to the graph's values. */
export function* relax(graph: CspGraph, how: Instantiation, run: Run, committed?: () => void): Search {
  const propagation = new Propagation(graph, how, run);
  for (const source of how.sources()) {
    if (propagation.iterate(source)) committed?.();
    if (propagation.stopped || run.finished) return;
    yield;
  }
}

class Propagation {
  stopped = false;
  private readonly values: Int32Array;
  private readonly caches = new Map<Node, Map<number, CacheEntry>>();
  private entries = 0;
  private nextPulse = 0;

  constructor(
    private readonly graph: CspGraph,
    private readonly how: Instantiation,
    private readonly run: Run,
  ) {
    this.values = graph.values.slice();
  }

  /** Value and cost propagation from one source and then, if its cost is acceptable, relaxation propagation. */
  iterate(source: number): boolean {
    const { graph, how } = this;
    const subgraph = subgraphFrom(graph, source, how);
    const isNew = graph.values[source] === UNASSIGNED;
    const current = isNew ? Infinity : subgraph.constraints.reduce((sum, c) => sum + graph.costs[c], 0);
    this.forget();
    const best = this.cheapest(subgraph.root, how.candidateValues(source), how.commitBelow(current));
    if (best) this.commit(best, subgraph);
    return best !== undefined;
  }

  /** Each choice that is found becomes the bound on the candidates after it (Figures 18 and 19). */
  private cheapest(node: Node, candidates: readonly number[], bound: number): Choice | undefined {
    let best: Choice | undefined;
    for (const value of candidates) {
      if ((best?.cost ?? bound) <= 0 || this.mustStop()) break;
      best = this.postCost(node, value, best?.cost ?? bound) ?? best;
    }
    this.values[node.variable] = this.graph.values[node.variable];
    return best;
  }

  /** Equation 1, with the constraints that end at this variable. Gives nothing if the cost reaches the bound. */
  private postCost(node: Node, value: number, bound: number): Choice | undefined {
    const { variable, closing, children } = node;
    this.values[variable] = value;
    this.run.flips++;
    let cost = 0;
    for (const constraint of closing) {
      cost += this.graph.lookUp(constraint, this.values);
      // A candidate constraint that alone reaches the bound is not propagated along (Figure 19).
      if (cost < bound || constraint !== node.via) this.graph.checks++;
      if (cost >= bound) return undefined;
    }
    const below: Choice[] = [];
    for (const child of children) {
      const choice = this.conCost(child, bound - cost);
      if (!choice) return undefined;
      cost += choice.cost;
      below.push(choice);
    }
    return { variable, value, cost, below };
  }

  /** Equation 2, for the constraint that leads to `node`, through its cost cache (section 4.2.1). */
  private conCost(node: Node, bound: number): Choice | undefined {
    const context = this.contextOf(node);
    const known = context === undefined ? undefined : this.caches.get(node)?.get(context);
    if (typeof known === "object") return known.cost < bound ? known : undefined;
    if (known !== undefined && known >= bound) return undefined;
    const best = this.cheapest(node, this.how.candidateConstraints(node.via, node.variable, this.values), bound);
    if (context !== undefined) this.remember(node, context, best ?? bound);
    return best;
  }

  /** The values of the node's context as one number. A context too large for that would hardly be met twice. */
  private contextOf({ context }: Node): number | undefined {
    let key = 0;
    for (const variable of context) key = key * this.graph.network.sizes[variable] + this.values[variable];
    return Number.isSafeInteger(key) ? key : undefined;
  }

  private remember(node: Node, context: number, entry: CacheEntry): void {
    if (++this.entries > MAX_CACHE_ENTRIES) this.forget();
    const cache = this.caches.get(node) ?? new Map<number, CacheEntry>();
    this.caches.set(node, cache.set(context, entry));
  }

  private forget(): void {
    this.caches.clear();
    this.entries = 0;
  }

  /** Relaxation propagation (Figure 10): no search, and one visit to each constraint. */
  private commit(best: Choice, { constraints }: Subgraph): void {
    const pending = [best];
    for (const { variable, value, below } of pending) {
      this.graph.values[variable] = this.values[variable] = value;
      pending.push(...below);
    }
    for (const constraint of constraints) this.graph.settle(constraint);
  }

  /** One iteration can take hours and cannot yield, so it asks the driver as it goes. */
  private mustStop(): boolean {
    const { graph, run } = this;
    if (run.flipsLeft <= 0) this.stopped = true;
    if (!this.stopped && graph.lookups >= this.nextPulse) {
      this.nextPulse = graph.lookups + LOOKUPS_PER_PULSE;
      this.stopped = run.options.pulse?.() === false;
    }
    return this.stopped;
  }
}
