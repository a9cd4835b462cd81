// Presolve for the searches with costs or linear constraints: hardening, the cheap rules, equivalences and probing
// (Savelsbergh, "Preprocessing and Probing Techniques for Mixed Integer Programming Problems").
import { Random } from "../../base/random";
import { type Equivalence, equivalencesByNeed, mergeEquivalent } from "../../formula/equivalences";
import { type Formula, slotOf } from "../../formula/formula";
import { harden } from "../../formula/hardening";
import { LARGE_FORMULA, simplify } from "../../formula/simplify";
import { Run, type Search, SLICE } from "../../portfolio/run";
import { IncrementalSolver } from "../sat/incremental";

/** Another round is worth its time while the last removed this part of the literals. */
const WORTHWHILE = 0.05;
/** Probing stops after this much work without a finding, and this many times as much in all. */
const [PATIENCE, MOST_PROBING] = [3 * SLICE, 10];

/** A formula with the same optimum, whose solutions `withFixed` completes. */
export function* presolve(given: Formula, run: Run): Search<Formula> {
  if (given.literals.length > LARGE_FORMULA) return given;
  const formula = yield* reduce(harden(given), []);
  if (formula.contradictory || formula.hardCount === 0) return formula;
  const { units, equivalences } = yield* probe(formula, run);
  if (!units) return { ...formula, contradictory: true };
  if (units.length + equivalences.length === 0) return formula;
  // No variable of a unit may become an alias. Whatever equals one is a unit too.
  const known = new Set(units.map(Math.abs));
  const open = equivalences.filter((pair) => pair.every((literal) => !known.has(Math.abs(literal))));
  return yield* reduce(mergeEquivalent(formula, open), units);
}

function* reduce(given: Formula, units: readonly number[]): Search<Formula> {
  let formula = simplify(given, units);
  for (let size = given.literals.length; !formula.contradictory; formula = simplify(formula)) {
    yield;
    formula = mergeEquivalent(formula, equivalencesByNeed(formula));
    if (formula.literals.length >= (1 - WORTHWHILE) * size) break;
    size = formula.literals.length;
  }
  return formula;
}

/** What both values of a variable force holds, and what follows the variable equals it. No units: no solution. */
function* probe(formula: Formula, run: Run): Search<{ units?: number[]; equivalences: Equivalence[] }> {
  // All threads must come to the same formula, whatever their seeds.
  const incremental = new IncrementalSolver(formula, new Run({ random: new Random(0) }));
  const { solver } = incremental;
  for (let c = 0; c < formula.hardCount; c++) incremental.add(c);
  const equivalences: Equivalence[] = solver.equivalences();
  /** By slot: the last variable whose being true forced it. */
  const forcedBy = new Int32Array(2 * formula.variables + 2);
  const merged = new Uint8Array(formula.variables + 1);
  for (const [literal] of equivalences) merged[Math.abs(literal)] = 1;
  run.work += solver.work;
  let [work, lastFinding] = [0, 0];
  for (let v = 1; v <= formula.variables && work < Math.min(lastFinding + PATIENCE, MOST_PROBING * PATIENCE); v++) {
    if (merged[v] === 1) continue;
    const before = solver.work;
    const [ifTrue, ifFalse] = [solver.implied([v]), solver.implied([-v])];
    for (const literal of ifTrue ?? []) forcedBy[slotOf(literal)] = v;
    const units = ifTrue && ifFalse ? ifFalse.filter((l) => forcedBy[slotOf(l)] === v) : (ifTrue ?? ifFalse);
    if (!units) return { equivalences };
    const equal = ifFalse?.filter((l) => l !== -v && forcedBy[slotOf(-l)] === v) ?? [];
    for (const literal of units) solver.addClause([literal]);
    for (const literal of equal) {
      equivalences.push([-v, literal]);
      merged[Math.abs(literal)] = 1;
    }
    work += 300 + solver.work - before + 20 * ((ifTrue?.length ?? 0) + (ifFalse?.length ?? 0));
    if (units.length + equal.length > 0) lastFinding = work;
    if (v % 64 === 0) yield;
  }
  run.work += work;
  const units = solver.units();
  return { units: solver.refuted ? undefined : units, equivalences };
}
