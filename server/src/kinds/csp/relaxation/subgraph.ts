// The route of one propagation. Beck finds cycles and contexts as values travel (section 4.1); since they depend on
// the route alone and not on the values, they are found here, once for each source.
import { type CspGraph, UNASSIGNED } from "./network";

export interface Node {
  readonly variable: number;
  /** The constraint along which propagation enters; −1 at the source. */
  readonly via: number;
  /** The constraints whose last variable this is, `via` first. Each is counted here only, however many cycles it is on. */
  readonly closing: readonly number[];
  /** One for each outgoing constraint that shares no cycle with an earlier one. Their costs are independent. */
  readonly children: readonly Node[];
  /** The variables earlier on the path on whose values the cost of this subtree depends. */
  readonly context: readonly number[];
}

export interface Subgraph {
  readonly root: Node;
  /** Every constraint that is counted at some node. */
  readonly constraints: readonly number[];
}

interface Route {
  outgoing(variable: number): readonly number[];
  readonly reach: number;
}

export function subgraphFrom(graph: CspGraph, source: number, route: Route): Subgraph {
  const members = nearest(graph, source, route);
  const entered = new Set<number>();
  const constraints: number[] = [];
  const hasValue = (variable: number): boolean =>
    members.has(variable) ? entered.has(variable) : graph.values[variable] !== UNASSIGNED;
  const endingAt = (variable: number): number[] =>
    graph.constraintsOn[variable].filter((c) =>
      graph.scopes[c].every((other) => other === variable || hasValue(other)),
    );

  /** Beck leaves the sequence open. Going first where most constraints end lets the bound cut soonest. */
  function tightestExit(variable: number): { constraint: number; next: number } | undefined {
    let best: { constraint: number; next: number; ending: number } | undefined;
    for (const constraint of graph.constraintsOn[variable]) {
      for (const next of graph.scopes[constraint]) {
        if (!members.has(next) || entered.has(next)) continue;
        const ending = endingAt(next).length;
        if (!best || ending > best.ending) best = { constraint, next, ending };
      }
    }
    return best;
  }

  function enter(variable: number, via: number): Node {
    entered.add(variable);
    const closing = endingAt(variable);
    closing.sort((a, b) => Number(b === via) - Number(a === via));
    for (const constraint of closing) constraints.push(constraint);
    const children: Node[] = [];
    for (let exit; (exit = tightestExit(variable));) children.push(enter(exit.next, exit.constraint));
    const read = [...closing.flatMap((c) => graph.scopes[c]), ...children.flatMap((child) => child.context)];
    const context = [...new Set(read)].filter((other) => other !== variable && members.has(other));
    return { variable, via, closing, children, context };
  }

  return { root: enter(source, -1), constraints };
}

function nearest(graph: CspGraph, source: number, route: Route): Set<number> {
  const members = new Set([source]);
  for (const variable of members) {
    for (const constraint of route.outgoing(variable)) {
      for (const next of graph.scopes[constraint]) {
        if (members.size >= route.reach) return members;
        members.add(next);
      }
    }
  }
  return members;
}
