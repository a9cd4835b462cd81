// Parity constraints, which take clause learning exponential time (Urquhart, "Hard Examples for Resolution") and
// Gaussian elimination polynomial time. One on k variables is written as the 2^(k−1) clauses that forbid the other parity.
import { type Formula, slackOf, slotOf, withFixed } from "../formula/formula";
import { type Run, type Search, SLICE } from "../portfolio/run";

const LONGEST = 10;

/** An odd or even number of the variables are true. */
export interface Parity {
  readonly variables: Set<number>;
  odd: boolean;
}

export function* findParities({ hardCount, offsets, literals, linear }: Formula, run: Run): Search<Parity[]> {
  const isCandidate = (c: number): boolean => offsets[c + 1] - offsets[c] <= LONGEST && (linear?.degrees[c] ?? 1) === 1;
  // Clauses on the same variables have the same hash, and a first count shows where there are enough of them.
  const mask = -1 >>> Math.clz32(2 * hardCount + 1);
  const [hashes, counts] = [new Int32Array(hardCount), new Int32Array(mask + 1)];
  for (let c = 0; c < hardCount; c++) {
    for (let i = offsets[c]; i < offsets[c + 1]; i++) hashes[c] += mix(Math.abs(literals[i]));
    counts[(hashes[c] &= mask)]++;
  }
  yield void (run.work += 3 * offsets[hardCount]);
  const patterns = new Map<string, Set<number>>();
  const parities: Parity[] = [];
  for (let c = 0; c < hardCount; c++) {
    const needed = 2 ** (offsets[c + 1] - offsets[c] - 1);
    if (counts[hashes[c]] < needed || !isCandidate(c)) continue;
    const clause = [...literals.subarray(offsets[c], offsets[c + 1])].sort((a, b) => Math.abs(a) - Math.abs(b));
    const odd = clause.filter((literal) => literal < 0).length % 2 === 0;
    const key = `${clause.map(Math.abs)} ${odd}`;
    const seen = patterns.get(key) ?? new Set();
    const known = seen.size;
    patterns.set(key, seen.add(clause.reduce((signs, literal) => 2 * signs + Number(literal < 0), 0)));
    if (known < needed && seen.size === needed) parities.push({ variables: new Set(clause.map(Math.abs)), odd });
    run.work += 600;
    if (c % 512 === 0) yield;
  }
  return parities;
}

function mix(variable: number): number {
  const product = Math.imul(variable, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) >>> 4;
}

/**
 * Refutes the formula if its parities contradict one another, and solves it if they are all there is to it. Otherwise
 * the units and equivalences that turn up go to the run's pool.
 */
export function* eliminateParities(formula: Formula, run: Run): Search {
  const parities = yield* findParities(formula, run);
  const exchange = run.pool?.join(formula.variables);
  const rowsOf = new Map<number, Set<Parity>>();
  for (const row of parities) for (const v of row.variables) rowsOf.set(v, (rowsOf.get(v) ?? new Set()).add(row));
  const solved: [pivot: number, row: Parity][] = [];
  let due = run.work + SLICE;
  // Variables in few rows go first, which keeps the rows sparse.
  for (let most = 1; rowsOf.size > 0; most = Math.ceil(1.3 * most)) {
    for (const [pivot, rows] of rowsOf) {
      if (rows.size > most) continue;
      const [row, ...others] = [...rows].sort((a, b) => a.variables.size - b.variables.size);
      for (const v of row?.variables ?? []) rowsOf.get(v)?.delete(row);
      for (const other of others) {
        addRow(row, other, rowsOf);
        if (other.variables.size === 0 && other.odd) return run.proveUnsatisfiable();
        if (other.variables.size <= 2) exchange?.(clausesOf(other));
      }
      rowsOf.delete(pivot);
      if (row) solved.push([pivot, row]);
      run.work += 200 + 40 * others.length * (row?.variables.size ?? 0);
      if (run.work > due) yield void (due = run.work + SLICE);
    }
  }
  const values = withFixed(formula, new Uint8Array(formula.variables + 1));
  for (const [pivot, { variables, odd }] of solved.reverse()) {
    values[pivot] = [...variables].reduce((sum, v) => sum ^ values[v], Number(odd));
  }
  for (let c = 0; c < formula.count; c++) if (slackOf(formula, c, values) < 0) return;
  run.offer({ violated: 0, cost: formula.costs.offset, values: () => values });
}

function addRow(row: Parity, to: Parity, rowsOf: Map<number, Set<Parity>>): void {
  to.odd = to.odd !== row.odd;
  for (const v of row.variables) {
    if (to.variables.delete(v)) {
      rowsOf.get(v)?.delete(to);
    } else {
      to.variables.add(v);
      rowsOf.get(v)?.add(to);
    }
  }
}

/** In the pool's form, for a row of two variables or fewer. */
function clausesOf({ variables, odd }: Parity): number[] {
  const [a, b] = variables;
  if (b === undefined) return a === undefined ? [] : [1, slotOf(odd ? a : -a), 0];
  return [1, -1].flatMap((sign) => [1, slotOf(sign * a), slotOf(odd ? sign * b : -sign * b), 0]);
}
