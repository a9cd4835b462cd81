// Clauses over finite-domain variables during a local search: their values, and which clauses are violated.
import { IndexSet } from "../../../base/index-set";
import type { Random } from "../../../base/random";
import { slotOf } from "../../../formula/formula";
import { exactAt } from "../../../model/integers";
import { type BooleanProblem, constraintCount, HARD } from "../../../model/problem";
import type { Groups } from "../models/variables";
import { range } from "../problem";

/** A move is a literal to make true. */
export class TaskState {
  readonly constraintCount: number;
  readonly hasEmptyClause: boolean;
  readonly remembered: Uint8Array;
  penalty = 0;
  work = 0;
  private readonly values: Uint8Array;
  private readonly changed: IndexSet;
  private readonly domains: number[][];
  /** For each Boolean variable its domain, or −1. */
  private readonly domainOf: Int32Array;
  /** For each domain, the Boolean variable that is true. */
  private readonly chosen: Int32Array;
  private readonly firstOccurrence: Int32Array;
  private readonly occurrences: Int32Array;
  private readonly trueCount: Int32Array;
  /** Clauses of one weight form a class; class 0 is hard, and the others follow by falling weight. */
  private readonly classOf: Int32Array;
  private readonly classWeights: number[];
  private readonly violated: number[][];
  private readonly placeOf: Int32Array;
  private heaviest = 0;

  constructor(
    private readonly problem: BooleanProblem,
    groups: readonly Groups[],
  ) {
    const { variables, offsets, literals, weights } = problem;
    const count = (this.constraintCount = constraintCount(problem));
    this.values = new Uint8Array(variables + 1);
    this.remembered = new Uint8Array(variables + 1);
    this.changed = new IndexSet(variables + 1);
    this.domains = groups.flatMap((family) => range(0, family.count).map((group) => family.literals(group)));
    this.domainOf = new Int32Array(variables + 1).fill(-1);
    this.domains.forEach((domain, d) => domain.forEach((variable) => (this.domainOf[variable] = d)));
    this.chosen = new Int32Array(this.domains.length);
    this.trueCount = new Int32Array(count);
    this.placeOf = new Int32Array(count);
    this.hasEmptyClause = offsets.some((offset, c) => offset === offsets[c + 1]);

    const soft = weights?.values.filter((weight) => weight !== HARD) ?? new Float64Array();
    const distinct = [...new Set(soft)].sort((a, b) => b - a);
    const classes = new Map(distinct.map((weight, i) => [weight, i + 1]));
    this.classWeights = [soft.reduce((sum, weight) => sum + weight, 1), ...distinct];
    this.classOf = new Int32Array(count).map((_, c) => classes.get(weights?.values[c] ?? HARD) ?? 0);
    this.violated = this.classWeights.map(() => []);

    const first = (this.firstOccurrence = new Int32Array(2 * variables + 3));
    for (const literal of literals) first[slotOf(literal)]++;
    for (let slot = 1; slot < first.length; slot++) first[slot] += first[slot - 1];
    this.occurrences = new Int32Array(literals.length);
    for (let c = 0; c < count; c++)
      for (let i = offsets[c]; i < offsets[c + 1]; i++) this.occurrences[--first[slotOf(literals[i])]] = c;
  }

  get violatedHard(): number {
    return this.violated[0].length;
  }

  exactCost(): bigint {
    const { weights } = this.problem;
    return weights
      ? this.violated
          .slice(1)
          .flat()
          .reduce((sum, clause) => sum + exactAt(weights, clause), 0n)
      : 0n;
  }

  originOf(constraint: number): number {
    return constraint;
  }

  forEachViolated(visit: (constraint: number) => void): void {
    for (const clauses of this.violated) for (const clause of clauses) visit(clause);
  }

  remember(): void {
    const { items, size } = this.changed;
    for (let i = 0; i < size; i++) this.remembered[items[i]] = this.values[items[i]];
    this.changed.clear();
  }

  randomise(random: Random): void {
    const { values, problem } = this;
    for (let v = 1; v < values.length; v++) {
      values[v] = this.domainOf[v] < 0 ? random.below(2) : 0;
      if (!this.changed.has(v)) this.changed.add(v);
    }
    this.domains.forEach((domain, d) => (values[(this.chosen[d] = domain[random.below(domain.length)])] = 1));
    for (const clauses of this.violated) clauses.length = 0;
    this.penalty = 0;
    this.trueCount.fill(0);
    for (let v = 1; v < values.length; v++) this.count(values[v] ? v : -v, 1);
    for (let c = 0; c < this.constraintCount; c++) if (this.trueCount[c] === 0) this.violate(c);
    this.work += problem.literals.length;
  }

  /** −1 when every clause holds. */
  pickHeaviest(random: Random): number {
    const { violated } = this;
    while (this.heaviest < violated.length && violated[this.heaviest].length === 0) this.heaviest++;
    const clauses = violated[this.heaviest];
    return clauses ? clauses[random.below(clauses.length)] : -1;
  }

  /** The changes of one variable that satisfy a violated clause. */
  movesFor(clause: number): number[] {
    const { offsets, literals } = this.problem;
    const moves: number[] = [];
    for (let i = offsets[clause]; i < offsets[clause + 1]; i++) {
      const literal = literals[i];
      if (literal > 0 || this.domainOf[-literal] < 0) moves.push(literal);
      else for (const other of this.domains[this.domainOf[-literal]]) if (other !== -literal) moves.push(other);
    }
    this.work += 10;
    // A variable with one value has no move: the clause then stays as it is.
    return moves.length > 0 ? moves : [-literals[offsets[clause]]];
  }

  /** The weight of the clauses that hold now and would not after the move. */
  breakCost(move: number): number {
    const left = this.leftBy(move);
    if (left === 0) return this.lostWith(-move);
    // The old value's negation becomes true first, which keeps clauses that only ask for some other value.
    this.count(-left, 1);
    this.count(move, 1);
    const cost = this.lostWith(left) + this.lostWith(-move);
    this.count(-left, -1);
    this.count(move, -1);
    return cost;
  }

  make(move: number): void {
    const left = this.leftBy(move);
    if (left === move) return;
    this.flip(move);
    if (left === 0) return;
    this.flip(-left);
    this.chosen[this.domainOf[move]] = move;
  }

  /** The value that a finite-domain variable gives up in a move, or 0 for a Boolean variable. */
  private leftBy(move: number): number {
    return move < 0 || this.domainOf[move] < 0 ? 0 : this.chosen[this.domainOf[move]];
  }

  private lostWith(literal: number): number {
    const { firstOccurrence, occurrences, trueCount } = this;
    const [from, to] = [firstOccurrence[slotOf(literal)], firstOccurrence[slotOf(literal) + 1]];
    let cost = 0;
    for (let i = from; i < to; i++)
      if (trueCount[occurrences[i]] === 1) cost += this.classWeights[this.classOf[occurrences[i]]];
    this.work += 5 + to - from;
    return cost;
  }

  private count(literal: number, change: number): void {
    const { firstOccurrence, occurrences, trueCount } = this;
    const [from, to] = [firstOccurrence[slotOf(literal)], firstOccurrence[slotOf(literal) + 1]];
    for (let i = from; i < to; i++) trueCount[occurrences[i]] += change;
    this.work += to - from;
  }

  private flip(literal: number): void {
    const { firstOccurrence, occurrences, trueCount } = this;
    const variable = Math.abs(literal);
    this.values[variable] = literal > 0 ? 1 : 0;
    if (!this.changed.has(variable)) this.changed.add(variable);
    const [made, lost] = [slotOf(literal), slotOf(-literal)];
    for (let i = firstOccurrence[made]; i < firstOccurrence[made + 1]; i++)
      if (trueCount[occurrences[i]]++ === 0) this.satisfy(occurrences[i]);
    for (let i = firstOccurrence[lost]; i < firstOccurrence[lost + 1]; i++)
      if (--trueCount[occurrences[i]] === 0) this.violate(occurrences[i]);
  }

  private violate(clause: number): void {
    const rank = this.classOf[clause];
    this.placeOf[clause] = this.violated[rank].push(clause) - 1;
    this.penalty += this.classWeights[rank];
    this.heaviest = Math.min(this.heaviest, rank);
  }

  private satisfy(clause: number): void {
    const clauses = this.violated[this.classOf[clause]];
    const last = clauses.pop() as number;
    if (last !== clause) clauses[(this.placeOf[last] = this.placeOf[clause])] = last;
    this.penalty -= this.classWeights[this.classOf[clause]];
  }
}
