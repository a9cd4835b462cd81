// Two ways to write times as Boolean variables. In the order encoding (Crawford and Baker, "Experimental Results on the
// Application of Satisfiability Algorithms to Scheduling Problems") a variable for each time says "not before", which
// propagates well but grows with the horizon. In binary a time has few variables, and a precedence is one linear row.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import { type EncodingBuilder, negated, type Term } from "../../model/builders";
import type { Assignment } from "../../model/problem";

/** `earliest` plus the sum of the terms. */
export interface Time {
  readonly earliest: number;
  readonly latest: number;
  readonly terms: readonly (readonly [amount: number, variable: number])[];
}

/** All times are multiples of `unit`. */
export class TimeCoding {
  constructor(
    private readonly rows: EncodingBuilder,
    private readonly unit: number,
    readonly binary: boolean,
  ) {}

  between(earliest: number, latest: number): Time {
    const { rows, unit, binary } = this;
    const steps = Math.max(0, latest - earliest) / unit;
    const terms = times(
      binary ? 32 - Math.clz32(steps) : steps,
      (i) => [binary ? unit * 2 ** i : unit, ++rows.variables] as const,
    );
    if (binary && steps > 0) rows.add(terms, "<=", latest - earliest);
    if (!binary) terms.slice(1).forEach(([, later]) => rows.clause([-later, later - 1]));
    return { earliest, latest: earliest + steps * unit, terms };
  }

  /** `b` is at least `gap` after `a`, or one of `unless` is true. */
  precede(a: Time, b: Time, gap: number, unless: readonly number[], origin?: number): void {
    const { rows, unit } = this;
    const shortfall = a.latest + gap - b.earliest;
    if (shortfall <= 0) return;
    if (this.binary) {
      const escapes = unless.map((literal): Term => [shortfall, literal]);
      return rows.add([...b.terms, ...negated(a.terms), ...escapes], ">=", a.earliest + gap - b.earliest, origin);
    }
    const notBefore = ({ earliest, terms }: Time, time: number): number => terms[(time - earliest) / unit - 1][1];
    for (let time = Math.max(a.earliest, b.earliest - gap + unit); time <= a.latest; time += unit) {
      const isTooLate = time + gap > b.latest;
      const clause = [...unless, ...(time > a.earliest ? [-notBefore(a, time)] : [])];
      rows.clause(isTooLate ? clause : [...clause, notBefore(b, time + gap)], origin);
      if (isTooLate) return;
    }
  }

  /** One row, which is missed by as much as the limit is. */
  limit({ earliest, terms }: Time, last: number, origin: number): void {
    if (this.binary || last < earliest) this.rows.add(terms, "<=", last - earliest, origin);
    else this.rows.add(terms.slice((last - earliest) / this.unit), "<=", 0, origin);
  }

  /** Clauses that hold just when it has this value. */
  encodeValue({ earliest, latest, terms }: Time, value: number): number[][] {
    const steps = (value - earliest) / this.unit;
    if (value < earliest || value > latest || !Number.isInteger(steps)) return [[]];
    return terms.map(([, variable], i) => [(this.binary ? (steps >> i) & 1 : i < steps) ? variable : -variable]);
  }
}

export function valueOf({ earliest, terms }: Time, bits: Assignment): number {
  return earliest + total(terms.map(([amount, variable]) => (bits[variable] === 1 ? amount : 0)));
}
