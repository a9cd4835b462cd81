// A finite-domain problem as linear constraints, for the solvers of Boolean problems. Value `i` is variable `i + 1`.
// A solution of the encoding may pay for more than it breaks, so it costs at least what it decodes to; the optima agree.
import { EncodingBuilder, negated, ones, type Term } from "../../model/builders";
import { groupBy, ownersOf } from "../../model/domains/lists";
import {
  ALL_DIFFERENT,
  BLOCK,
  DISTANCE,
  type DomainProblem,
  GAP,
  OCCUPIED,
  PAIR,
  RANGE,
  TABLE,
} from "../../model/domains/problem";
import type { Assignment } from "../../model/problem";

type DomainEncoding = ReturnType<EncodingBuilder["finish"]>;

/** Roughly the literals of the encoding. */
export function encodedSize(problem: DomainProblem): number {
  const { types, arrayOf, arrays, relations, firstValue, tables } = problem;
  let size = problem.ownerOf.length + 2 * arrays.entryCells.length;
  for (let c = 0; c < problem.count; c++) {
    if (types[c] === PAIR) {
      const { firstConflict, rowOf, columnOf, left } = relations;
      size += firstConflict[columnOf[c]] - firstConflict[rowOf[c]] + firstValue[left[c] + 1] - firstValue[left[c]];
    } else if (types[c] === TABLE) {
      size += 10 * (tables.get(c)?.size ?? 0);
    } else if (types[c] === BLOCK || types[c] === GAP) {
      const length = arrays.firstCell[arrayOf[c] + 1] - arrays.firstCell[arrayOf[c]];
      const [min, max] = [Math.max(1, problem.min[c]), problem.max[c]];
      const longest = max === Infinity ? min : types[c] === BLOCK ? Math.max(min, max) : length;
      size += length * Math.min(length, longest, problem.periods[c]) ** 2;
    }
  }
  return size;
}

/** Where a variable has no value or several, it gets its first. */
export function decodeDomains({ variables, firstValue }: DomainProblem, bits: Assignment): Int32Array {
  return new Int32Array(variables + 1).map((_, v) =>
    Math.max(0, bits.subarray(firstValue[v] + 1, firstValue[v + 1] + 1).indexOf(1)),
  );
}

export function encodeDomains(problem: DomainProblem): DomainEncoding {
  return new Encoder(problem).finish();
}

class Encoder {
  private readonly rows: EncodingBuilder;
  private readonly objective: Term[] = [];
  private readonly byCell: ReturnType<typeof groupBy>;
  private readonly valueOfEntry: Int32Array;
  private readonly occupancy = new Map<number, number>();
  /** The constraint in hand, and the variable that waives it if it is soft and costs its price once. */
  private c = -1;
  private waiver = 0;

  constructor(private readonly problem: DomainProblem) {
    this.rows = new EncodingBuilder(problem.ownerOf.length);
    this.byCell = groupBy(problem.arrays.arrayOfCell.length, problem.arrays.entryCells);
    this.valueOfEntry = ownersOf(problem.arrays.firstEntry);
  }

  finish(): DomainEncoding {
    const { problem } = this;
    for (let v = 1; v <= problem.variables; v++) this.rows.add(ones(this.literalsOf(v)), "=", 1);
    for (this.c = 0; this.c < problem.count; this.c++) {
      this.waiver = problem.flat[this.c] === 1 ? this.priced(1) : 0;
      this.encode();
    }
    return this.rows.finish(problem.count > problem.hardCount ? this.objective : undefined);
  }

  private encode(): void {
    const { c, problem } = this;
    const [type, min, max] = [problem.types[c], problem.min[c], problem.max[c]];
    if (type === PAIR) return this.encodePair();
    const { firstCell } = problem.arrays;
    const cells = span(firstCell[problem.arrayOf[c]], firstCell[problem.arrayOf[c] + 1]);
    if (type === RANGE) {
      this.atMost(this.termsOf(cells[0]), max);
      this.atMost(negated(this.termsOf(cells[0])), -min);
    } else if (type === DISTANCE) {
      this.encodeDistance(this.termsOf(cells[0]), min, max);
    } else if (type === OCCUPIED) {
      const flags = ones(cells.map((cell) => this.occupied(cell)));
      this.atMost(flags, max);
      this.atMost(negated(flags), -min);
    } else if (type === TABLE) {
      this.encodeTable(this.termsOf(cells[0]));
    } else if (type !== ALL_DIFFERENT) {
      for (let start = 0; start < cells.length; start += problem.periods[c]) {
        this.encodeRuns(cells.slice(start, start + problem.periods[c]), type === BLOCK ? 1 : -1, min, max);
      }
    } else if (max === 0) {
      for (const cell of cells) this.atMost(this.termsOf(cell), 1);
    } else {
      const surplus = cells.flatMap((cell): Term[] => [...this.termsOf(cell), [-1, this.occupied(cell)]]);
      this.atMost(surplus, max);
    }
  }

  private encodePair(): void {
    const { left, right, rowOf, firstConflict, conflicts } = this.problem.relations;
    const others = this.literalsOf(right[this.c]);
    this.literalsOf(left[this.c]).forEach((literal, i) => {
      const list = conflicts.subarray(firstConflict[rowOf[this.c] + i], firstConflict[rowOf[this.c] + i + 1]);
      const rivals = new Set(Array.from(list, (j) => others[j]));
      if (rivals.size === 1) this.forbid([literal, ...rivals]);
      else if (rivals.size > 1) this.forbid([literal, ...others.filter((o) => !rivals.has(o)).map((o) => -o)]);
    });
  }

  private encodeDistance(terms: readonly Term[], min: number, max: number): void {
    this.atMost(terms, max);
    this.atMost(negated(terms), max);
    if (min <= 0) return;
    const positive = ++this.rows.variables;
    this.atMost([...terms, [-(this.highest(terms) + min), positive]], -min);
    this.atMost([...negated(terms), [-(this.highest(negated(terms)) + min), -positive]], -min);
  }

  /** A code is a number in mixed radix, with one digit for each variable. */
  private encodeTable(terms: readonly Term[]): void {
    const { ownerOf, tables, max } = this.problem;
    const falling = [...terms].sort(([a], [b]) => Number(b) - Number(a));
    const tuples = [...(tables.get(this.c) ?? [])].map((code) => {
      const digits = new Map<number, number>();
      for (const [amount, literal] of falling) {
        if (amount > code || digits.has(ownerOf[literal - 1])) continue;
        digits.set(ownerOf[literal - 1], literal);
        code -= Number(amount);
      }
      return [...digits.values()];
    });
    if (max[this.c] === 0) return tuples.forEach((tuple) => this.forbid(tuple));
    const picks = tuples.map((tuple) => {
      const pick = ++this.rows.variables;
      for (const literal of tuple) this.rows.add(ones([-pick, literal]), ">=", 1);
      return -pick;
    });
    this.forbid(picks);
  }

  /** Blocks with `sign` 1, gaps with −1. A block that is too long is paid for by each window that it fills. */
  private encodeRuns(cells: readonly number[], sign: number, min: number, max: number): void {
    const inRun = cells.map((cell) => sign * this.occupied(cell));
    const places = this.problem.slots.get(this.c);
    for (let from = 0; from < inRun.length; from++) {
      if (sign > 0 && from + max < inRun.length) this.forbid(inRun.slice(from, from + max + 1));
      for (
        let to = from + 1;
        from > 0 && to < inRun.length && ((sign < 0 && (places || max < Infinity)) || to - from < min);
        to++
      ) {
        const length = places ? places[to] - places[from - 1] - 1 : to - from;
        const units = Math.max(min - length, sign < 0 ? length - max : 0);
        if (units > 0) this.forbid([-inRun[from - 1], ...inRun.slice(from, to), -inRun[to]], units);
      }
    }
  }

  /** The literals may not all hold, or it costs so many units. */
  private forbid(literals: readonly number[], units = 1): void {
    const escape = this.waiver || (this.c < this.problem.hardCount ? 0 : this.priced(units));
    const clause = literals.map((literal) => -literal);
    this.add(ones(escape === 0 ? clause : [...clause, escape]), ">=", 1);
  }

  private atMost(terms: readonly Term[], bound: number): void {
    const most = this.highest(terms) - bound;
    if (most <= 0) return;
    const slack: Term[] = [];
    if (this.waiver !== 0) {
      slack.push([-most, this.waiver]);
    } else if (this.c >= this.problem.hardCount) {
      if (bound === 0 && terms.every(([amount]) => amount >= 0)) {
        const price = this.problem.prices[this.c];
        return terms.forEach(([amount, literal]) => this.objective.push([price * Number(amount), literal]));
      }
      for (let units = 1; units <= most; units *= 2) slack.push([-units, this.priced(units)]);
    }
    this.add([...terms, ...slack], "<=", bound);
  }

  /** No solution takes the sum above this. */
  private highest(terms: readonly Term[]): number {
    const { ownerOf } = this.problem;
    const [sums, peaks] = [new Map<number, number>(), new Map<number, number>()];
    for (const [amount, literal] of terms) sums.set(literal, (sums.get(literal) ?? 0) + Number(amount));
    for (const [literal, amount] of sums) {
      const owner = literal > 0 && literal <= ownerOf.length ? ownerOf[literal - 1] : -Math.abs(literal);
      peaks.set(owner, Math.max(peaks.get(owner) ?? 0, amount));
    }
    return [...peaks.values()].reduce((sum, peak) => sum + peak, 0);
  }

  /** The variable that says whether a cell holds anything. */
  private occupied(cell: number): number {
    const known = this.occupancy.get(cell);
    if (known !== undefined) return known;
    const { arrays, types, max, hardCount } = this.problem;
    const array = arrays.arrayOfCell[cell];
    const readers = arrays.readers.subarray(arrays.firstReader[array], arrays.firstReader[array + 1]);
    const terms = this.termsOf(cell);
    const most = readers.some((c) => c < hardCount && types[c] === ALL_DIFFERENT && max[c] === 0)
      ? 1
      : this.highest(terms);
    const flag = ++this.rows.variables;
    this.occupancy.set(cell, flag);
    this.rows.add([...terms, [-1, flag]], most <= 1 ? "=" : ">=", 0);
    if (most > 1) this.rows.add([...terms, [-most, flag]], "<=", 0);
    return flag;
  }

  private termsOf(cell: number): Term[] {
    const { first, items } = this.byCell;
    const entries = items.subarray(first[cell], first[cell + 1]);
    return Array.from(entries, (e) => [this.problem.arrays.entryAmounts[e], this.valueOfEntry[e] + 1]);
  }

  private literalsOf(variable: number): number[] {
    return span(this.problem.firstValue[variable] + 1, this.problem.firstValue[variable + 1] + 1);
  }

  private priced(units: number): number {
    this.objective.push([units * this.problem.prices[this.c], ++this.rows.variables]);
    return this.rows.variables;
  }

  private add(terms: readonly Term[], relation: "<=" | ">=", bound: number): void {
    this.rows.add(terms, relation, bound, this.problem.origins[this.c]);
  }
}

function span(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, i) => from + i);
}
