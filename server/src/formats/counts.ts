// A header's counts against the body, for DIMACS and OPB alike.
import { counted, grouped } from "../base/numbers";
import type { Fix, Span } from "./diagnostic";
import { MAX_VARIABLES } from "./limits";
import { replace, type Reporter } from "./reporter";

/** A number in a header. */
export interface Count extends Span {
  readonly value: number;
}

export interface HeaderCounts {
  readonly variables?: Count;
  readonly constraints?: Count;
}

export interface Found {
  readonly variables: number;
  readonly constraints: number;
  /**
   * The count for a header. Where a line may lack its ending, that is not what was read: a header with that count
   * would bear the doubtful reading out, and so hide the fault. Absent when there is no telling.
   */
  readonly meant?: number;
}

export const VARIABLE_LIMIT = `the limit of ${grouped(MAX_VARIABLES)} variables`;

/** The count, or nothing and an error if it is past the limit. */
export function withinLimit(reporter: Reporter, variables: Count | undefined): Count | undefined {
  if (!variables || variables.value <= MAX_VARIABLES) return variables;
  reporter.add("limit-exceeded", variables, `the header declares more than ${VARIABLE_LIMIT}`);
  return undefined;
}

/** Raises the variable count if it is too low, and corrects the constraint count. */
export function correctHeader(reporter: Reporter, { variables, constraints }: HeaderCounts, found: Found): Fix[] {
  const edit = ({ start, end }: Span, value: number): Span & { text: string } => ({ start, end, text: String(value) });
  const { meant } = found;
  const edits = [];
  if (variables && variables.value < found.variables) edits.push(edit(variables, found.variables));
  if (constraints && meant !== undefined && constraints.value !== meant) edits.push(edit(constraints, meant));
  return edits.length > 0 ? reporter.unlessFaulty({ title: "Correct the header", edits }) : [];
}

export function compareCounts(reporter: Reporter, declared: HeaderCounts, found: Found, noun: string): void {
  const { variables, constraints } = declared;
  if (constraints && constraints.value !== found.constraints) {
    const short = found.constraints < constraints.value;
    const message =
      `the header declares ${counted(constraints.value, noun)}, but the file has ${grouped(found.constraints)}` +
      (short ? "; it may be cut short" : "");
    reporter.add("constraint-count", constraints, () => [
      message,
      ...(found.meant === undefined ? [] : correctHeader(reporter, declared, found)),
    ]);
    if (short) reporter.caveats.push(message);
  }
  if (variables && variables.value > found.variables) {
    reporter.add("variable-count", variables, () => [
      `the header declares ${counted(variables.value, "variable")}, but the file needs only ${grouped(found.variables)}`,
      ...reporter.unlessFaulty(
        replace(`Declare ${counted(found.variables, "variable")}`, variables, String(found.variables)),
      ),
    ]);
  }
}
