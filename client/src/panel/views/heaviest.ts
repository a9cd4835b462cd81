// The list that leads from a curve to the file.
import { counted, numberText } from "../../../../server/src/base/numbers";
import type { RunRecord } from "../../../../server/src/protocol/curves";
import type { Cell, Table } from "../../../../server/src/protocol/figures";
import type { Spread } from "../../../../server/src/protocol/recording";
import { methodOf } from "../groups";

export function heaviest(run: RunRecord, { measure, constraints }: Spread, isEditor: boolean): Table {
  const all = run.recording?.heaviest ?? [];
  const learnt = measure === "weight";
  const rows = all.flatMap(([value, line, , text]): Cell[][] => {
    if (text === undefined) return [];
    const action = isEditor ? ({ type: "reveal", run: run.id, line } as const) : undefined;
    const amount = { text: learnt ? numberText(value) : `${numberText(100 * value)}%`, value, bar: value / all[0][0] };
    return [[{ text: String(line), value: line }, { text, code: true, action, hint: text }, amount]];
  });
  return {
    type: "table",
    id: "heaviest",
    title: learnt ? "Heaviest constraints" : "Most often violated constraints",
    caption: `Of ${counted(constraints, "constraint")}, in ${methodOf(run)} with seed ${run.request.seed}.${learnt ? "" : " The share of flips is sampled."}`,
    columns: ["Line", "Constraint", learnt ? "Weight" : "Violated"],
    rows,
  };
}
