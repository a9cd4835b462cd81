// The ways in which a nurse can fill a stretch of days while the rest of the line stays: the automaton unrolled into
// a layer of nodes for each day. Where that is affordable, a node also knows the weekends worked so far.
import { DEAD } from "./automaton";
import {
  CONTEXTS,
  type LineModel,
  type LineRules,
  NEW_WEEKEND,
  SAME_WEEKEND,
  stateAfter,
  symbolOf,
  type Total,
} from "./model";

/** The weekends are counted in the nodes if the limit leaves at most this many numbers open at once. */
const MOST_LEVELS = 7;

export interface Stretch {
  readonly from: number;
  /** Not included. */
  readonly to: number;
}

/** Node 0 is the start. Every node lies on a path to the last layer, and edges lead to higher numbers. */
export interface Graph {
  readonly from: number;
  readonly layers: number;
  readonly nodes: number;
  /** The last layer's nodes are those from this one on. */
  readonly firstEnd: number;
  readonly firstEdge: Int32Array;
  readonly targets: Int32Array;
  /** `layer × symbols + symbol`. */
  readonly steps: Int32Array;
  /** Those of the automaton. Edges into the last layer bear those of the days that stay after them too. */
  readonly costs: Float64Array;
  /** The totals that a path may still get wrong, each with what the days that stay add to it. */
  readonly totals: readonly Total[];
  readonly bases: Int32Array;
  /** What every path costs besides. */
  readonly constant: number;
}

/** Nothing if no line is left. `line` matters only outside the stretch. */
export function graphOf(
  model: LineModel,
  rules: LineRules,
  line: Uint8Array,
  { from, to }: Stretch,
): Graph | undefined {
  const { codes, days } = model;
  const { automaton, totals } = rules;
  const symbols = CONTEXTS * codes;
  // The day after the stretch is a layer too, as its context depends on the day before it.
  const end = Math.min(days, to + 1);
  const bases = new Int32Array(totals.length);
  let constant = 0;
  for (let day = 0; day < days; day++) {
    if (day >= from && day < end) continue;
    const symbol = symbolOf(model, day, day > 0 && line[day - 1] > 0 ? 1 : 0, line[day]);
    for (let k = 0; k < totals.length; k++) bases[k] += totals[k].amounts[symbol];
    constant += rules.costs[day * codes + line[day]];
  }
  function follow(state: number, first: number, last: number): { state: number; cost: number } {
    let cost = 0;
    for (let day = first; day < last && state !== DEAD; day++) {
      cost += automaton.costs[state * codes + line[day]];
      state = stateAfter(model, rules, day, state, line[day]);
    }
    return { state, cost: state === DEAD ? Infinity : cost };
  }
  const start = follow(0, 0, from);
  if (start.state === DEAD) return undefined;

  const weekends = totals.findIndex(({ countsWeekends }) => countsWeekends);
  const opens = (day: number): number => (weekends >= 0 && model.contexts[day] === NEW_WEEKEND ? 1 : 0);
  const ahead = new Int32Array(end - from + 1);
  for (let day = end - 1; day >= from; day--) ahead[day - from] = ahead[day - from + 1] + opens(day);
  const allowance = weekends < 0 ? 0 : totals[weekends].max - bases[weekends];
  const tracks = weekends >= 0 && Math.min(allowance, ahead[0] - allowance) < MOST_LEVELS;
  const levels = tracks ? allowance + 1 : 1;
  const used = tracks ? totals[weekends].amounts : new Int32Array(symbols);

  // A key is `state × levels + weekends left`. Whoever has as many left as there are to come has enough.
  const keys = [start.state * levels + levels - 1];
  const [firstEdge, targets, steps, costs]: number[][] = [[], [], [], []];
  const nodeOf = new Int32Array(automaton.states * levels).fill(-1);
  let first = 0;
  for (let day = from; day < end; day++) {
    const last = keys.length;
    const enough = ahead[day - from + 1] + (model.contexts[day + 1] === SAME_WEEKEND ? 1 : 0);
    for (let node = first; node < last; node++) {
      const state = Math.floor(keys[node] / levels);
      firstEdge.push(targets.length);
      for (let code = day < to ? 0 : line[day], stop = day < to ? codes : code + 1; code < stop; code++) {
        const next = stateAfter(model, rules, day, state, code);
        if (next === DEAD) continue;
        const symbol = symbolOf(model, day, automaton.working[state], code);
        const left = (keys[node] % levels) - used[symbol];
        if (left < 0) continue;
        const key = next * levels + Math.min(left, enough);
        if (nodeOf[key] < last) nodeOf[key] = keys.push(key) - 1;
        targets.push(nodeOf[key]);
        steps.push((day - from) * symbols + symbol);
        costs.push(automaton.costs[state * codes + code]);
      }
    }
    first = last;
  }
  firstEdge.push(targets.length);
  const endCosts = keys.slice(first).map((key) => follow(Math.floor(key / levels), end, days).cost);
  const kept = [...totals.keys()].filter(
    (k) => !(tracks && k === weekends) && canMiss(totals[k], bases[k], end - from),
  );
  const paths = pruned({ firstEdge, targets, steps, costs }, endCosts);
  const open = { totals: kept.map((k) => totals[k]), bases: Int32Array.from(kept, (k) => bases[k]) };
  return paths && { from, layers: end - from, ...paths, ...open, constant: constant + start.cost };
}

function canMiss({ min, max, amounts }: Total, base: number, days: number): boolean {
  return base < min || base + days * Math.max(...amounts) > max;
}

type Edges = "firstEdge" | "targets" | "steps" | "costs";

/** Without the nodes that lead nowhere. `endCosts` are for going on from each node of the last layer. */
function pruned(
  all: Record<Edges, number[]>,
  endCosts: readonly number[],
): Pick<Graph, Edges | "nodes" | "firstEnd"> | undefined {
  const inner = all.firstEdge.length - 1;
  const alive = new Uint8Array(inner + endCosts.length);
  endCosts.forEach((cost, i) => (alive[inner + i] = cost < Infinity ? 1 : 0));
  let edges = 0;
  for (let node = inner - 1; node >= 0; node--) {
    for (let e = all.firstEdge[node]; e < all.firstEdge[node + 1]; e++) {
      alive[node] |= alive[all.targets[e]];
      edges += alive[all.targets[e]];
    }
  }
  if (alive[0] === 0) return undefined;
  const numbers = new Int32Array(alive.length + 1);
  for (let node = 0; node < alive.length; node++) numbers[node + 1] = numbers[node] + alive[node];
  const [nodes, firstEnd] = [numbers[alive.length], numbers[inner]];
  const [firstEdge, targets, steps, costs] = [
    new Int32Array(firstEnd + 1),
    new Int32Array(edges),
    new Int32Array(edges),
    new Float64Array(edges),
  ];
  for (let node = 0, at = 0; node < inner; node++) {
    for (let e = all.firstEdge[node]; e < all.firstEdge[node + 1]; e++) {
      const target = all.targets[e];
      if (alive[target] === 0) continue;
      targets[at] = numbers[target];
      steps[at] = all.steps[e];
      costs[at++] = all.costs[e] + (target < inner ? 0 : endCosts[target - inner]);
    }
    firstEdge[numbers[node + 1]] = at;
  }
  return { nodes, firstEnd, firstEdge, targets, steps, costs };
}
