// The graph that joins variables which share a constraint. Its edges are never listed: one long constraint has millions.
import type { Lists, Scopes } from "../model/scopes";

function occurrencesIn({ variables, offsets, items }: Scopes): Lists {
  const ends = new Int32Array(variables + 2);
  for (let i = 0; i < items.length; i++) ends[Math.abs(items[i])]++;
  for (let v = 1; v < ends.length; v++) ends[v] += ends[v - 1];
  const constraints = new Int32Array(items.length);
  for (let c = 0; c + 1 < offsets.length; c++) {
    for (let i = offsets[c]; i < offsets[c + 1]; i++) constraints[--ends[Math.abs(items[i])]] = c;
  }
  return { offsets: ends, items: constraints };
}

export class Graph {
  /** The variables that occur in some constraint. */
  readonly nodes: Int32Array;
  /** Memory accesses so far, roughly. */
  work = 0;
  private readonly occurrences: Lists;
  /** Each visit to the graph marks what it has reached with a stamp of its own. */
  private readonly nodeStamps: Int32Array;
  private readonly constraintStamps: Int32Array;
  private stamp = 0;

  constructor(private readonly scopes: Scopes) {
    this.occurrences = occurrencesIn(scopes);
    const { offsets } = this.occurrences;
    const nodes = new Int32Array(scopes.variables);
    let count = 0;
    for (let v = 1; v <= scopes.variables; v++) if (offsets[v + 1] > offsets[v]) nodes[count++] = v;
    this.nodes = nodes.subarray(0, count);
    this.nodeStamps = new Int32Array(scopes.variables + 1);
    this.constraintStamps = new Int32Array(scopes.offsets.length);
  }

  neighbours(node: number): number[] {
    this.nodeStamps[node] = ++this.stamp;
    return this.expand([node], this.stamp) as number[];
  }

  /** How many of `nodes` are neighbours of `node`. */
  neighboursAmong(node: number, nodes: readonly number[]): number {
    this.neighbours(node);
    let count = 0;
    for (const other of nodes) if (other !== node && this.nodeStamps[other] === this.stamp) count++;
    this.work += nodes.length;
    return count;
  }

  /** How many nodes lie at distance 1, 2 and so on. */
  rings(node: number): number[] {
    const sizes: number[] = [];
    for (let ring = this.neighbours(node); ring.length > 0; ring = this.expand(ring, this.stamp) as number[]) {
      sizes.push(ring.length);
    }
    return sizes;
  }

  /** Between two different nodes, if a path joins them. Searching from both ends sees little of a large graph. */
  distance(from: number, to: number): number | undefined {
    const sides = [from, to].map((node) => ({ ring: [node], stamp: (this.nodeStamps[node] = ++this.stamp) }));
    for (let distance = 1; ; distance++) {
      const [near, far] = sides.sort((a, b) => a.ring.length - b.ring.length);
      if (near.ring.length === 0) return undefined;
      const next = this.expand(near.ring, near.stamp, far.stamp);
      if (!next) return distance;
      near.ring = next;
    }
  }

  /** Stamps and lists the new neighbours of a ring. Gives nothing if one of them bears the stamp `goal`. */
  private expand(ring: readonly number[], stamp: number, goal = -1): number[] | undefined {
    const { occurrences, nodeStamps, constraintStamps } = this;
    const { offsets, items } = this.scopes;
    const next: number[] = [];
    for (const node of ring) {
      for (let o = occurrences.offsets[node]; o < occurrences.offsets[node + 1]; o++) {
        const c = occurrences.items[o];
        if (constraintStamps[c] === stamp) continue;
        constraintStamps[c] = stamp;
        this.work += 2 + offsets[c + 1] - offsets[c];
        for (let i = offsets[c]; i < offsets[c + 1]; i++) {
          const other = Math.abs(items[i]);
          if (nodeStamps[other] === stamp) continue;
          if (nodeStamps[other] === goal) return undefined;
          nodeStamps[other] = stamp;
          next.push(other);
        }
      }
    }
    return next;
  }
}
