// Branch and bound for formulas that ask for the heaviest set of literals of which no two exclude each other: cliques,
// auctions and vertex covers. A partition of the candidates into groups that exclude one another bounds what they can
// add (Tomita and Seki, "An Efficient Branch-and-Bound Algorithm for Finding a Maximum Clique"). A heavy candidate is
// spread over several groups.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import {
  costOf,
  costThreshold,
  type Formula,
  hasLinearCosts,
  literalPrices,
  slotOf,
  withFixed,
} from "../../formula/formula";
import { type Run, type Search, SLICE } from "../../portfolio/run";

/** The graph is a square of bits. */
const MOST_VERTICES = 3000;

/** A vertex is a literal that is dear to do without. */
export interface ExclusionGraph {
  readonly slots: readonly number[];
  readonly weights: readonly number[];
  /** By vertex, as bits: those that it excludes. */
  readonly rivals: readonly Int32Array[];
}

/** Absent unless each hard constraint says "at most one" of such literals. */
export function exclusionGraph(formula: Formula): ExclusionGraph | undefined {
  const { variables, hardCount, offsets, literals, linear, costs } = formula;
  if (!hasLinearCosts(formula) || costs.exact || costs.soft.length > MOST_VERTICES) return undefined;
  const prices = literalPrices(formula);
  const slots = times(2 * variables + 2, (slot) => slot).filter((slot) => prices[slot ^ 1] > 0);
  if (slots.some((slot) => prices[slot] > 0)) return undefined;
  const vertexOf = new Int32Array(prices.length).fill(-1);
  slots.forEach((slot, vertex) => (vertexOf[slot] = vertex));
  const rivals = slots.map(() => new Int32Array((slots.length + 31) >> 5));
  for (let c = 0, pairs = 0; c < hardCount; c++) {
    const [start, end] = [offsets[c], offsets[c + 1]];
    if ((pairs += (end - start) ** 2) > 4 * MOST_VERTICES ** 2) return undefined;
    if (linear ? linear.coefficients[start] !== 1 || linear.degrees[c] !== end - start - 1 : end - start !== 2) return;
    for (let i = start; i < end; i++) {
      const vertex = vertexOf[slotOf(-literals[i])];
      if (vertex < 0) return undefined;
      for (let j = start; j < i; j++) {
        const other = vertexOf[slotOf(-literals[j])];
        rivals[vertex][other >> 5] |= 1 << other;
        rivals[other][vertex >> 5] |= 1 << vertex;
      }
    }
  }
  return { slots, weights: slots.map((slot) => prices[slot ^ 1]), rivals };
}

/** The graph with the vertices that exclude the fewest first, so that the search branches on the others. */
function sorted({ slots, weights, rivals }: ExclusionGraph): ExclusionGraph {
  const excludes = (a: number, b: number): number => (rivals[a][b >> 5] >>> b) & 1;
  const degrees = slots.map((_, a) => slots.reduce((sum, _, b) => sum + excludes(a, b), 0));
  const order = [...slots.keys()].sort((a, b) => degrees[a] - degrees[b]);
  function row(a: number): Int32Array {
    const bits = new Int32Array(rivals[a].length);
    order.forEach((b, place) => (bits[place >> 5] |= excludes(a, b) << place));
    return bits;
  }
  return { slots: order.map((a) => slots[a]), weights: order.map((a) => weights[a]), rivals: order.map(row) };
}

/** One depth of the search. */
interface Level {
  readonly candidates: Int32Array;
  /** The candidates still to branch on, last first, each with the most that it and those before it can add. */
  readonly order: Int32Array;
  readonly bounds: Float64Array;
  size: number;
  /** Of the vertices taken above. */
  weight: number;
}

class Tree {
  work = 0;
  private readonly levels: Level[] = [];
  private depth = 0;
  private readonly left: Int32Array;
  private readonly open: Int32Array;
  private readonly group: Int32Array;
  private readonly residues: Float64Array;

  constructor(private readonly graph: ExclusionGraph) {
    const { length } = graph.slots;
    [this.left, this.open] = times(2, () => new Int32Array((length + 31) >> 5));
    this.group = new Int32Array(length);
    this.residues = new Float64Array(length);
    const root = this.levelAt(0);
    for (let vertex = 0; vertex < length; vertex++) root.candidates[vertex >> 5] |= 1 << vertex;
    this.partition(root, 0);
  }

  /** No set that is still to be searched weighs more. */
  get bound(): number {
    const { bounds, size } = this.levels[0];
    return this.depth > 0 ? bounds[size] : size > 0 ? bounds[size - 1] : 0;
  }

  /** Searches for a while. Returns the slots of a set heavier than `best`, if it meets one. */
  advance(best: number): number[] | undefined {
    const { rivals, weights, slots } = this.graph;
    for (const end = this.work + SLICE; this.work < end;) {
      const level = this.levels[this.depth];
      if (level.size === 0 || level.weight + level.bounds[level.size - 1] <= best) {
        level.size = 0;
        if (this.depth === 0) break;
        this.depth--;
        continue;
      }
      const vertex = level.order[--level.size];
      const [{ candidates }, next] = [level, this.levelAt(++this.depth)];
      candidates[vertex >> 5] &= ~(1 << vertex);
      for (let w = 0; w < candidates.length; w++) next.candidates[w] = candidates[w] & ~rivals[vertex][w];
      next.weight = level.weight + weights[vertex];
      this.partition(next, best - next.weight);
      if (next.weight > best) return this.levels.slice(0, this.depth).map(({ order, size }) => slots[order[size]]);
    }
    return undefined;
  }

  private levelAt(depth: number): Level {
    const { length } = this.group;
    return (this.levels[depth] ??= {
      candidates: new Int32Array(this.left.length),
      order: new Int32Array(length),
      bounds: new Float64Array(length),
      size: 0,
      weight: 0,
    });
  }

  /** Candidates that together add at most `harmless` need no branch. */
  private partition(level: Level, harmless: number): void {
    const { left, open, group, residues } = this;
    const { rivals, weights } = this.graph;
    const words = left.length;
    for (let w = 0; w < words; w++) {
      left[w] = level.candidates[w];
      for (let bits = left[w]; bits !== 0; bits &= bits - 1) residues[lowest(w, bits)] = weights[lowest(w, bits)];
    }
    level.size = 0;
    for (let first = 0, bound = 0; ;) {
      while (first < words && left[first] === 0) first++;
      if (first === words) return;
      for (let w = first; w < words; w++) open[w] = left[w];
      let [size, least] = [0, Infinity];
      for (let w = first; w < words; w++) {
        while (open[w] !== 0) {
          const vertex = lowest(w, open[w]);
          const own = rivals[vertex];
          for (let x = w; x < words; x++) open[x] &= own[x];
          least = Math.min(least, residues[vertex]);
          group[size++] = vertex;
        }
      }
      bound += least;
      for (let i = 0; i < size; i++) {
        const vertex = group[i];
        if ((residues[vertex] -= least) > 0) continue;
        left[vertex >> 5] &= ~(1 << vertex);
        if (bound <= harmless) continue;
        level.order[level.size] = vertex;
        level.bounds[level.size++] = bound;
      }
      this.work += (size + 1) * (6 + (words >> 1));
    }
  }
}

function lowest(word: number, bits: number): number {
  return (word << 5) + 31 - Math.clz32(bits & -bits);
}

/** The file's own order is kept if it partitions better: generators often write one group after another. */
export function* searchIndependentSets(formula: Formula, graph: ExclusionGraph, run: Run): Search {
  const { offset, unit } = formula.costs;
  const all = total(graph.weights);
  const [asWritten, byDegree] = [new Tree(graph), new Tree(sorted(graph))];
  const tree = asWritten.bound < 0.9 * byDegree.bound ? asWritten : byDegree;
  const best = (): number => (run.cutoff === undefined ? -1 : all - costThreshold(formula, run.cutoff));
  run.work += 4 * graph.slots.length ** 2;
  for (let found: number[] | undefined = []; !run.finished; yield) {
    if (found) {
      const values = new Uint8Array(formula.variables + 1);
      for (const slot of graph.slots) values[slot >> 1] = slot & 1;
      for (const slot of found) values[slot >> 1] = 1 - (slot & 1);
      run.offer({ violated: 0, cost: costOf(formula, values), values: () => withFixed(formula, values) });
    }
    run.proveBoundBelowCutoff(offset + unit * BigInt(all - Math.min(tree.bound, asWritten.bound)));
    const before = tree.work;
    found = tree.advance(best());
    run.work += tree.work - before;
  }
}
