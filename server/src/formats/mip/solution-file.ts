// The solution files of MIP solvers: HiGHS's, SCIP's, Gurobi's, CBC's, CPLEX's and MIPLIB's.
import { InputError } from "../../base/errors";
import type { Status } from "../../protocol/run";

export type NamedValues = readonly (readonly [name: string, value: string])[];

export interface SolutionFile {
  readonly status?: Status;
  /** Names and values as written. Absent without a solution; a variable that is left out is 0. */
  readonly values?: NamedValues;
}

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const PAIR = new RegExp(String.raw`^(\S+)\s+(${NUMBER})(?:\s+\(obj:.*|\s+\d+)?$`);
const CBC_HEADING = /^(Optimal|Infeasible|Integer infeasible|Unbounded|Stopped on .*) - objective value/;

/** Absent if the text is none of these files. */
export function readSolutionFile(text: string): SolutionFile | undefined {
  if (/^(s [A-Z]|v )/m.test(text) && !/^(Model status|objective value:|# Objective value|=obj=)/m.test(text))
    return undefined;
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  return highs(lines) ?? highsTable(lines) ?? scip(lines) ?? cbc(lines) ?? cplex(text) ?? pairs(lines);
}

function statusOf(words = ""): Status | undefined {
  if (/unbounded/i.test(words)) return "unknown";
  return /infeasible/i.test(words) ? "unsatisfiable" : /optimal/i.test(words) ? "optimal" : undefined;
}

function pairOf(line: string): [string, string] | undefined {
  const match = PAIR.exec(line);
  return match ? [match[1], match[2]] : undefined;
}

function highs(lines: readonly string[]): SolutionFile | undefined {
  const primal = lines.indexOf("# Primal solution values");
  if (primal < 0) return undefined;
  const status = statusOf(lines[lines.indexOf("Model status") + 1]);
  if (lines[primal + 1] === "None") return { status: status ?? "unknown" };
  const heading = lines.findIndex((line, i) => i > primal && line.startsWith("# Columns"));
  // The sparse style gives its count a minus sign.
  const count = Math.abs(Number(lines[heading]?.slice("# Columns".length)));
  const values = lines.slice(heading + 1, heading + 1 + count).flatMap((line) => [pairOf(line) ?? []]);
  if (values.length !== count || values.some(({ length }) => length === 0))
    throw new InputError("this HiGHS solution does not list all its columns; it may be cut short");
  return { status, values: values as [string, string][] };
}

/** The "pretty" style. Its Status and Dual columns are empty for an integer program. */
function highsTable(lines: readonly string[]): SolutionFile | undefined {
  if (lines[0] !== "Columns" || !lines[1]?.startsWith("Index")) return undefined;
  const status = statusOf(lines.find((line) => line.startsWith("Model status")));
  if (status === "unsatisfiable") return { status };
  const values = lines.slice(2, lines.indexOf("Rows")).map((line): [string, string] => {
    const words = line.split(/\s+/);
    return [words[words.length - 1], words[/^[A-Z]{2}$/.test(words[1]) ? 4 : 3] ?? ""];
  });
  return { status, values };
}

/** `write solution`, or a log with `display solution`. The last solution counts. */
function scip(lines: readonly string[]): SolutionFile | undefined {
  const verdict = lines.findLast((line) => /^(solution status|SCIP Status *):/.test(line));
  const heading = lines.findLastIndex((line) => line.startsWith("objective value:"));
  if (heading < 0) return verdict === undefined ? undefined : { status: statusOf(verdict) ?? "unknown" };
  const values: [string, string][] = [];
  for (let i = heading + 1, pair; (pair = pairOf(lines[i] ?? "")); i++) values.push(pair);
  return { status: statusOf(verdict), values };
}

function cbc(lines: readonly string[]): SolutionFile | undefined {
  if (!CBC_HEADING.test(lines[0])) return undefined;
  const status = statusOf(lines[0]);
  if (status === "unsatisfiable" || status === "unknown") return { status };
  const rows = lines.slice(1).map((line) => line.replace(/^\*\* */, "").split(/\s+/));
  return { status, values: rows.filter(({ length }) => length >= 3).map(([, name, value]) => [name, value]) };
}

function cplex(text: string): SolutionFile | undefined {
  const start = text.lastIndexOf("<CPLEXSolution ");
  if (start < 0) return undefined;
  const attribute = (tag: string, name: string): string => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1] ?? "";
  const tags = text.slice(start).match(/<variable\s[^>]*>/g) ?? [];
  return { values: tags.map((tag) => [attribute(tag, "name"), attribute(tag, "value")]) };
}

/** Gurobi's and MIPLIB's files: a name and a value on each line. */
function pairs(lines: readonly string[]): SolutionFile | undefined {
  if (lines.includes("=infeas=")) return { status: "unsatisfiable" };
  const headed = lines.some((line) => /^(# (Objective value|Solution for model)|=obj=)/.test(line));
  const values = lines.filter((line) => !/^(#|=obj=|$)/.test(line)).map(pairOf);
  if (!values.every((pair) => pair !== undefined)) return undefined;
  // Without a heading, `1 0` and `o 5` are a SAT solver's lines.
  const named = values.some(([name]) => !/^([-+]?\d+|[cosv])$/.test(name));
  return headed || named ? { values } : undefined;
}
