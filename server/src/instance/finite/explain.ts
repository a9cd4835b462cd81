// Writes finite-domain problems into a book of rules.
import { decodeDomains, encodeDomains, encodedSize } from "../../local/domains/encode";
import type { DomainProblem } from "../../model/domains/problem";
import { type Assignment, constraintCount, type LinearProblem } from "../../model/problem";
import { refuseIfTooLargeToExplain, type Rule, type RuleBook } from "../explain/rules";
import { Compilation, type Compiled } from "./compiled";

/** Some of an instance's rules, as an instance of its own. All parts of one must have the same domains. */
export interface Part<J> {
  readonly json: J;
  /** For each of its constraints, in the checker's numbering. One without a rule is left out. */
  readonly rules: readonly (Rule<J> | undefined)[];
  /** Only its constraints of this type count. */
  readonly type?: number;
  /** Every instance has its constraints, so the later parts do too. There they belong to no rule. */
  readonly common?: boolean;
  /** Its soft constraints count too, and give way at their own prices. Only one part may be so. */
  readonly priced?: boolean;
}

/** `placing` has, for each variable, the rule that it have a value. Without one, that goes without saying. */
export function writeParts<J>(
  book: RuleBook<J>,
  compile: (json: J) => Compiled,
  parts: readonly Part<J>[],
  placing: readonly Rule<J>[] = [],
): (values: Assignment) => Assignment {
  const compiled = parts.map(({ json }) => new Compilation(() => compile(json)));
  const problems = compiled.map(({ plain }) => plain);
  const strict = problems.map((problem, p) => hardened(problem, parts[p].priced ? problem.count : problem.hardCount));
  refuseIfTooLargeToExplain(strict.reduce((size, problem) => size + encodedSize(problem), 0));
  const { variables, ownerOf } = problems[0];
  book.variables = ownerOf.length;
  book.meanings = compiled[0].meanings();

  const commonRows = new Set<string>();
  parts.forEach(({ rules, type, common, priced }, p) => {
    const { origins, types, prices } = problems[p];
    const { problem: rows, originOf } = encodeDomains(strict[p]);
    // The parts share the variables that stand for values, and the first rows, which give each variable one.
    const shift = book.variables - ownerOf.length;
    const renamed = (l: number): number => (Math.abs(l) > ownerOf.length ? l + Math.sign(l) * shift : l);
    book.variables = rows.variables + shift;
    for (let row = p === 0 ? 0 : variables; row < constraintCount(rows); row++) {
      const c = originOf(row);
      const rule = row < variables ? placing[row] : rules[origins[c]];
      if (c >= 0 && (!rule || (type ?? types[c]) !== types[c])) continue;
      const key = c >= 0 && (common || commonRows.size > 0) ? keyOf(rows, row, renamed) : undefined;
      if (key && common) commonRows.add(key);
      else if (key && commonRows.has(key)) continue;
      const step = priced && c >= 0 ? { lot: c, price: BigInt(prices[c]) } : undefined;
      book.copy(rows, row, rule, step, renamed);
    }
  });
  return (values) => compiled[0].decode(decodeDomains(problems[0], values));
}

function keyOf(rows: LinearProblem, row: number, renamed: (literal: number) => number): string {
  const [start, end] = rows.offsets.subarray(row);
  const terms = [rows.literals.slice(start, end).map(renamed), rows.coefficients.values.subarray(start, end)];
  return [...terms, rows.relations[row], rows.bounds.values[row]].join(" ");
}

/** The first `count` constraints, all hard, each its own origin. */
function hardened(problem: DomainProblem, count: number): DomainProblem {
  return {
    ...problem,
    count,
    hardCount: count,
    flat: new Uint8Array(count),
    origins: Int32Array.from({ length: count }, (_, c) => c),
    // With no readers known, the encoding's definitions cannot lean on a constraint that may be left out.
    arrays: { ...problem.arrays, firstReader: new Int32Array(problem.arrays.firstReader.length) },
  };
}
