// A slip in a name makes a new variable, which frees whatever it was meant to bind. It shows by occurring only once.
import { nearest } from "../../base/spelling";
import type { LinearProblem } from "../../model/problem";
import { placesIn } from "../places";
import type { Reading } from "../reading";
import { replace } from "../reporter";
import { quote } from "../text";

const MOST_COMPARISONS = 100_000;
const MOST_REPORTED = 20;
/** Shorter words that differ by a letter are as likely to be meant so: `lo` and `hi`, `in` and `is`. */
const SHORTEST_WORD = 4;

export function reviewSpelling(reading: Reading, size: number): void {
  const { variables, literals, products, objective } = reading.problem as LinearProblem;
  const uses = new Int32Array(variables + 1);
  for (const list of [literals, products.literals, objective?.literals ?? []])
    for (const literal of list) uses[Math.abs(literal)]++;
  if (!uses.includes(1)) return;
  // Names that differ in their numbers belong to one family, and are no slips for each other.
  const numbersOf = (name: string): string => String(name.match(/\d+/g));
  const lettersOf = (name: string): string => name.toLowerCase().replace(/\P{L}/gu, "");
  const stems = new Map<string, number>();
  const common = new Map<string, Map<string, string>>();
  for (let v = 1; v <= Math.min(variables, MOST_COMPARISONS); v++) {
    const name = reading.variableName(v);
    stems.set(name.replace(/\d+/g, "0"), (stems.get(name.replace(/\d+/g, "0")) ?? 0) + 1);
    if (uses[v] > 1) common.set(numbersOf(name), (common.get(numbersOf(name)) ?? new Map()).set(lettersOf(name), name));
  }
  let [comparisons, reported] = [0, 0];
  for (let v = 1; v <= variables && comparisons < MOST_COMPARISONS && reported < MOST_REPORTED; v++) {
    const name = uses[v] === 1 ? reading.variableName(v) : "";
    const alike = stems.get(name.replace(/\d+/g, "0")) === 1 ? common.get(numbersOf(name)) : undefined;
    if (!alike) continue;
    const letters = lettersOf(name);
    comparisons += alike.size;
    const guess =
      alike.get(letters) ??
      (letters.length < SHORTEST_WORD ? undefined : alike.get(nearest(letters, alike.keys(), 1) ?? " "));
    if (guess === undefined) continue;
    const [{ start, end, negated }] = placesIn(reading, size).occurrencesOf(v);
    const span = { start: start + Number(negated), end };
    const message = `${quote(name)} occurs once; did you mean ${quote(guess)}?`;
    reading.reporter.add("lone-name", span, () => [message, replace(`Change to ${guess}`, span, guess)]);
    reported++;
  }
}
