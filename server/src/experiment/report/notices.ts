// What a reader must know before quoting a result. The report and the terminal both say it.
import { counted } from "../../base/numbers";
import { listed } from "../../base/words";
import { isFromEarlierVersion } from "../records";
import { groupBy, instanceOf, type Results, type SummaryRow } from "./rows";

export function noticesOf(results: readonly Results[]): string[] {
  const rows = results.flatMap((one) => one.rows);
  const instances = (test: (row: SummaryRow) => boolean): string[] => [...new Set(rows.filter(test).map(instanceOf))];
  const some = (names: readonly string[], noun: string): string =>
    `${counted(names.length, noun)} (${listed(names, 3)})`;
  const notices: string[] = [];

  const old = rows.filter(({ run }) => isFromEarlierVersion(run));
  for (const [version, { length }] of groupBy([...new Set(old.map(({ run }) => run))], (run) => run.version)) {
    notices.push(`Kept from Walkbench ${version}: ${counted(length, "run")}. --redo runs them with this version.`);
  }
  const proved = new Set(instances(({ run }) => run.status === "optimal"));
  const unmeasured = instances(
    ({ trial, leastCost, knownCost = trial.budget.target }) => leastCost !== undefined && knownCost === undefined,
  ).filter((name) => !proved.has(name));
  if (unmeasured.length > 0) {
    notices.push(
      `With no best-known value for ${some(unmeasured, "instance")}, success there means the best cost of these runs.`,
    );
  }
  const beaten = instances(({ leastCost, knownCost }) => knownCost !== undefined && leastCost !== knownCost);
  if (beaten.length > 0) notices.push(`A run beats the best-known value on ${some(beaten, "instance")}.`);
  const skipped = [...new Set(results.flatMap(({ part }) => part.skipped))];
  if (skipped.length > 0) notices.push(`Left out, as not problems: ${some(skipped, "file")}.`);
  return notices;
}
