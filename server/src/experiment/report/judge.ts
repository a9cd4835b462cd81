// Saved runs joined to their trials, and judged: which of them are wrong, and which succeeded.
import { knownCost } from "../best-known";
import { labelOf } from "../grid";
import type { Saved } from "../journal";
import type { ExperimentPart } from "../read";
import type { Records } from "../records";
import { groupBy, type Results, type SummaryRow } from "./rows";

type Found = Pick<SummaryRow, "trial" | "seed" | "run">;

/** That an instance has a solution, and who says so. */
interface Witness {
  readonly cost?: bigint;
  readonly source: string;
}

export const SUCCESS_RULE =
  "A run succeeds when it settles the problem. With an objective it must reach the target, or else the best-known " +
  "value, or else the best cost that any run found. Another program's “unsatisfiable” counts unless a solution is known.";

const costOf = ({ cost }: Saved): bigint | undefined => (cost === undefined ? undefined : BigInt(cost));
const hasSolution = (run: Saved): boolean => run.violated === 0 || run.cost !== undefined;

/** The cheaper, or of equals the first. */
function better(a: Witness | undefined, b: Witness | undefined): Witness | undefined {
  return !a || (b?.cost !== undefined && (a.cost === undefined || b.cost < a.cost)) ? b : a;
}

export function resultsOf(records: Records): Results[] {
  const { parts } = records.experiment;
  const found = parts.map(({ trials, seeds }) =>
    trials.flatMap((trial) =>
      seeds.flatMap((seed): Found[] => {
        const run = records.runOf(trial, seed);
        return run ? [{ trial, seed, run }] : [];
      }),
    ),
  );
  // A checked solution tells against a claim wherever it is: in another part, or from a solver that has left the file.
  const witnesses = new Map<string, Witness | undefined>();
  const hear = (content: string | undefined, run: Saved, source: string): void => {
    if (content === undefined || !hasSolution(run)) return;
    witnesses.set(content, better(witnesses.get(content), { cost: costOf(run), source }));
  };
  const contentOf = ({ trial, run }: Found): string => run.sha256 ?? trial.source.name;
  for (const row of found.flat())
    hear(contentOf(row), row.run, `${labelOf(row.trial.method)} found a checked solution`);
  for (const runs of records.journal.runs.values()) {
    for (const run of runs) hear(run.sha256, run, "an earlier run found a checked solution");
  }
  return parts.map((part, i) => ({ part, rows: judged(part, found[i], (row) => witnesses.get(contentOf(row))) }));
}

function judged(
  part: ExperimentPart,
  found: readonly Found[],
  witnessOf: (row: Found) => Witness | undefined,
): SummaryRow[] {
  const standards = new Map<string, Pick<SummaryRow, "knownCost" | "leastCost">>();
  for (const [name, rows] of groupBy(found, ({ trial }) => trial.source.name)) {
    const entry = part.bestKnown?.get(name);
    const solved = rows.filter(({ run }) => hasSolution(run));
    const hasCosts = solved.length === 0 || solved.some(({ run }) => run.cost !== undefined);
    const known = entry && hasCosts ? knownCost(entry, rows.find(({ run }) => run.unit)?.run.unit) : undefined;
    const costs = rows.flatMap(({ run }) => costOf(run) ?? []);
    const leastCost = costs.reduce((least, cost) => (least !== undefined && least < cost ? least : cost), known);
    standards.set(name, { knownCost: known, leastCost });
  }
  return found.map((row): SummaryRow => {
    const { knownCost, leastCost } = standards.get(row.trial.source.name) ?? {};
    const table =
      knownCost === undefined ? undefined : { cost: knownCost, source: "the best-known table has a solution" };
    const error = contradiction(row.run, witnessOf(row)) ?? contradiction(row.run, table);
    const run: Saved = error === undefined ? row.run : { ...row.run, status: "wrong", error };
    return {
      ...row,
      run,
      knownCost,
      leastCost,
      success: succeeded(run, row.trial.budget.target ?? knownCost ?? leastCost),
    };
  });
}

/** Our own proofs are held to the same test as other programs' claims. */
function contradiction(run: Saved, witness: Witness | undefined): string | undefined {
  if (!witness) return undefined;
  const { status, claim = status, cost, bound } = run;
  const evidence = `${witness.source}${witness.cost === undefined ? "" : ` of cost ${witness.cost}`}`;
  if (claim === "unsatisfiable") return `it says unsatisfiable, but ${evidence}`;
  const least = claim === "optimal" ? cost : bound;
  if (least === undefined || witness.cost === undefined || BigInt(least) <= witness.cost) return undefined;
  return `it says ${claim === "optimal" ? `that ${least} is optimal` : `that no cost is below ${least}`}, but ${evidence}`;
}

function succeeded({ status, cost, answered, claim }: Saved, goal: bigint | number | string | undefined): boolean {
  if (status === "wrong" || status === "crashed" || status === "memout") return false;
  if (answered !== undefined) return answered;
  if (cost !== undefined && goal !== undefined) return BigInt(cost) <= BigInt(goal);
  return status !== "unknown" || claim === "unsatisfiable";
}
