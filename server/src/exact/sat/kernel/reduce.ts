// Forgets learnt constraints, since propagation slows as they pile up. Clauses are kept in three tiers by glue (Oh,
// "Between SAT and UNSAT"): the best for long after their last use, the next until a reduction finds them unused.
import { Count, Option } from "../names";
import { clauseAt, clauses, GARBAGE, JUST_USED, REASON, watchNew } from "./clauses";
import { collect } from "./collect";
import { conflicts, count, counts, options, tick } from "./effort";
import { Stack } from "./memory";
import { collectRows, rowOf, rows } from "./rows";
import { enlist, sortInto } from "./sort";
import { CLAUSE, NO_REASON, rootSize, ROW, trail, trailSize, variableOf } from "./trail";

let lastReduction: f64 = 0;
const candidates = new Stack();

export function isReductionDue(): boolean {
  const gap = options[Option.reduceGap] * Math.sqrt(counts[Count.reductions] + 1);
  return conflicts() >= lastReduction + (options[Option.cuttingPlanes] ? gap / 4 : gap);
}

/** At any level. */
export function reduce(): void {
  count(Count.reductions);
  for (let place = rootSize(); place < trailSize; place++) {
    const reason = variableOf(trail[place]).reason;
    if ((reason & 3) === ROW) rowOf(reason).used = conflicts() + 1;
    else if ((reason & 3) === CLAUSE && reason !== NO_REASON) clauseAt(reason).flags |= REASON;
  }
  reduceClauses();
  if (options[Option.cuttingPlanes]) reduceRows();
  lastReduction = conflicts();
}

function reduceClauses(): void {
  for (let i = 0; i < clauses.size; i++) {
    const clause = clauseAt(clauses[i]);
    const glue = clause.glue as i32;
    if (glue === 0 || clause.size === 2) continue;
    const used = clause.used;
    if (used > 0) clause.used = used - 1;
    if (clause.has(REASON) || (glue <= options[Option.keptGlue] && used > 0)) continue;
    if (glue > options[Option.valuedGlue] || used < JUST_USED - 1)
      enlist(~((glue << 20) | min(clause.size, 0xfffff)), clauses[i]);
  }
  tick(clauses.size >> 1);
  sortInto(candidates);
  const dropped = (((candidates.size as i64) * options[Option.reducePercent]) / 100) as i32;
  for (let i = 0; i < dropped; i++) clauseAt(candidates[i]).flags |= GARBAGE;
  collect();
  watchNew();
}

/** A row costs far more than a clause, so the half goes that was used longest ago. */
function reduceRows(): void {
  for (let i = 0; i < rows.size; i++) {
    const row = rowOf(rows[i]);
    const age = conflicts() - row.used;
    if (row.glue > 0 && age >= 0) enlist(~(min<f64>(age * min(row.glue, 8), 1e9) as u32), rows[i]);
  }
  sortInto(candidates);
  for (let i = 0; i < candidates.size >> 1; i++) rowOf(candidates[i]).garbage = true;
  if (candidates.size > 1) collectRows();
}
