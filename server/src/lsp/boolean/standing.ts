// How one constraint stands under the assignment on show, in words. Whether it holds is the checker's verdict.
import { grouped } from "../../base/numbers";
import type { ProgramView } from "../../formats/input";
import { countUpTo } from "../../formats/text";
import { leftSide, UNASSIGNED } from "../../model/check";
import { exactAt } from "../../model/integers";
import { type Assignment, type LinearProblem, RELATIONS } from "../../model/problem";
import type { BooleanView } from "./view";

/** The verdict's lists are in ascending order. */
const lists = (constraints: readonly number[], constraint: number): boolean =>
  constraints[countUpTo(constraints, constraint) - 1] === constraint;

/** Nothing for a clause that holds: its literals say it all. */
export function standing(
  { input: { problem, program }, solution }: BooleanView,
  constraint: number,
): string | undefined {
  if (!solution) return undefined;
  const { values, verdict } = solution;
  const parts: string[] = [];
  if (lists(verdict.violated, constraint)) parts.push("✗ violated");
  if (problem.weights && lists(verdict.givenUp, constraint)) {
    parts.push(`✗ costs ${grouped(exactAt(problem.weights, constraint))}`);
  }
  if (problem.kind === "linear") parts.push(...balance(problem, constraint, values, program));
  return parts.join(", ") || undefined;
}

export function violation(
  { input: { problem, program }, solution }: BooleanView,
  constraint: number,
): string | undefined {
  if (problem.kind === "clauses") return "the assignment violates this clause: none of its literals is true";
  return (
    solution &&
    `the assignment violates this constraint: ${balance(problem, constraint, solution.values, program).join(", ")}`
  );
}

/** The left side, and how far it can move before the constraint breaks, or must move for it to hold. */
function balance(problem: LinearProblem, constraint: number, values: Assignment, program?: ProgramView): string[] {
  if (hasOpenVariable(problem, constraint, values)) return ["some variables have no value"];
  const left = leftSide(problem, constraint, values);
  const above = left - exactAt(problem.bounds, constraint);
  const distance = above < 0n ? -above : above;
  const slacks = { ">=": above, ">": above - 1n, "<=": -above, "<": -above - 1n, "=": -distance, "!=": distance - 1n };
  const slack = slacks[RELATIONS[problem.relations[constraint]]];
  const size = slack < 0n ? -slack : slack;
  const room = grouped(program?.distanceInFileUnits(constraint, size) ?? size);
  return [
    `left side ${grouped(program?.inFileUnits(constraint, left) ?? left)}`,
    `${slack < 0n ? "off by" : "slack"} ${room}`,
  ];
}

function hasOpenVariable(
  { offsets, literals, variables, products }: LinearProblem,
  constraint: number,
  values: Assignment,
): boolean {
  const isOpen = (literal: number): boolean => {
    if (literal <= variables) return values[Math.abs(literal)] === UNASSIGNED;
    const product = literal - variables - 1;
    return products.literals.subarray(products.offsets[product], products.offsets[product + 1]).some(isOpen);
  };
  return literals.subarray(offsets[constraint], offsets[constraint + 1]).some(isOpen);
}
