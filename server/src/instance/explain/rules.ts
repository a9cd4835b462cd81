// An instance as rules in its own words, each with the linear constraints that state it.
import { InputError } from "../../base/errors";
import { grouped } from "../../base/numbers";
import { LinearBuilder, type Term } from "../../model/builders";
import { type Assignment, constraintCount, type LinearProblem, type Relation, RELATIONS } from "../../model/problem";
import type { ConstraintGroups, Relief } from "../../query/groups";
import { DEFINITION } from "../../query/rewriter";
import type { Encoding } from "../formulation";
import type { Path } from "../json/outline";

export interface Rule<J> {
  readonly path: Path;
  /** Its place among the file's constraints, where it is one of a plain list. */
  readonly constraint?: number;
  readonly text: string;
  /** Absent for a rule that cannot give way. */
  readonly relief?: {
    /** Of giving the rule up, or "move" for 1 for each unit by which its one row is missed. */
    readonly price: bigint | "move";
    /** What a solution in the kind's layout really pays for it, where the rows may overstate that. */
    paidBy?(values: Assignment): bigint;
    /** Changes a draft of the file, and says how. `paid` is this rule's part of the cost. */
    apply(draft: J, paid: number, values: Assignment): string;
  };
}

/** With a solver for the conflict and one for the relaxations, about 2 GB. */
const MOST_LITERALS = 8_000_000;

export function refuseIfTooLargeToExplain(literals: number): void {
  if (literals <= MOST_LITERALS) return;
  throw new InputError(
    `no solution was found at once, and the instance is too large to explain: its encoding would have ` +
      `${grouped(Math.round(literals))} literals, where the limit is ${grouped(MOST_LITERALS)}`,
  );
}

export class RuleBook<J> {
  /** Group `d` is `rules[d]`. */
  readonly rules: Rule<J>[] = [];
  variables = 0;
  /** Of the variables that the rules are written in. */
  meanings: Pick<Encoding<J>, "encodeValue" | "labels"> | undefined;
  private readonly numbers = new Map<Rule<J>, number>();
  private readonly rows = new LinearBuilder();
  private readonly groups: number[] = [];
  private readonly reliefs: (Relief | undefined)[] = [];

  /** Without a rule, the row is a definition. `step` is for a rule that gives way in steps, each at its own price. */
  add(terms: Iterable<Term>, relation: Relation, bound: number, rule?: Rule<J>, step?: Relief): void {
    if (rule && !this.numbers.has(rule)) this.numbers.set(rule, this.rules.push(rule) - 1);
    const group = (rule && this.numbers.get(rule)) ?? DEFINITION;
    const price = rule?.relief?.price;
    this.rows.add(terms, relation, bound);
    this.groups.push(group);
    // The lots of steps count up from 0, and those of whole rules down from −1.
    this.reliefs.push(step ?? (typeof price === "bigint" ? { lot: -1 - group, price } : price));
  }

  copy(from: LinearProblem, row: number, rule?: Rule<J>, step?: Relief, renamed = (literal: number) => literal): void {
    const { offsets, literals, coefficients, relations, bounds } = from;
    const own = literals.subarray(offsets[row], offsets[row + 1]);
    const terms = Array.from(own, (literal, i): Term => [coefficients.values[offsets[row] + i], renamed(literal)]);
    this.add(terms, RELATIONS[relations[row]], bounds.values[row], rule, step);
  }

  /** Takes in a linear encoding without its costs. `ruleOf` is asked once for each of the instance's constraints. */
  include(encoding: Encoding<J>, ruleOf: (origin: number) => Rule<J> | undefined): Encoding["decode"] {
    const problem = encoding.problem as LinearProblem;
    const rules = new Map<number, Rule<J> | undefined>([[-1, undefined]]);
    this.variables = problem.variables;
    this.meanings = encoding;
    for (let row = 0; row < constraintCount(problem); row++) {
      const origin = encoding.originOf(row);
      if (!rules.has(origin)) rules.set(origin, ruleOf(origin));
      this.copy(problem, row, rules.get(origin));
    }
    return encoding.decode;
  }

  finish(): ConstraintGroups {
    const { groups, reliefs } = this;
    return { problem: this.rows.finish(this.variables), groupOf: (r) => groups[r], reliefOf: (r) => reliefs[r] };
  }
}
