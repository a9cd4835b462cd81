// The list that leads from a curve to the file.
import { counted, numberText } from "../../../../server/src/base/numbers";
import type { RunRecord } from "../../../../server/src/protocol/curves";
import type { Cell, Table } from "../../../../server/src/protocol/figures";
import type { Spread } from "../../../../server/src/protocol/recording";
import { methodOf } from "../groups";
import { lineNow } from "../places";
import type { Scene } from "../store";

export function heaviest(run: RunRecord, { measure, constraints }: Spread, scene: Scene): Table {
  const all = run.recording?.heaviest ?? [];
  const learnt = measure === "weight";
  const rows = all.flatMap(([value, then, , text]): Cell[][] => {
    if (text === undefined) return [];
    const line = lineNow(scene, then);
    const action = scene.isEditor && line ? ({ type: "reveal", line } as const) : undefined;
    const amount = { text: learnt ? numberText(value) : `${numberText(100 * value)}%`, value, bar: value / all[0][0] };
    return [[{ text: String(line ?? "gone"), value: line }, { text, code: true, action, hint: text }, amount]];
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
