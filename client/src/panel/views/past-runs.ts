// The list of runs: which are on show, and what can be done with each.
import { counted, numberText, secondsText } from "../../../../server/src/base/numbers";
import type { RunRecord } from "../../../../server/src/protocol/curves";
import type { Cell, RichCell } from "../../../../server/src/protocol/figures";
import { type Group, methodOf } from "../groups";
import type { PanelView } from "../store";

const WHEN = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" });

export const pastRuns: PanelView = {
  title: "Runs",
  applies: ({ runs }) => runs.length > 0,
  figures({ runs, groups, isEditor }) {
    const groupOf = new Map(groups.flatMap((group) => group.members.map((run) => [run, group])));
    const ids = runs.map(({ id }) => id);
    const ended = runs.filter(({ state }) => state !== "running").map(({ id }) => id);
    const rows = runs.toReversed().map((run) => rowOf(run, groupOf.get(run), isEditor));
    const controls: RichCell[] = [
      {
        text: `Show all ${counted(runs.length, "run")}`,
        checked: groupOf.size === runs.length,
        action: { type: "toggle", runs: ids },
      },
      ...(isEditor && ended.length > 0
        ? [{ text: "Delete all", action: { type: "delete", runs: ended } } as const]
        : []),
    ];
    const columns = [
      "Solver and parameters",
      "Seed",
      "Result",
      ...(isEditor ? ["Actions"] : []),
      "Flips",
      "Time",
      "Started",
    ];
    return [{ type: "table", id: "runs", title: "Runs", wide: true, controls, columns, rows }];
  },
};

function resultOf({ state, status, cost, violated }: RunRecord): string {
  const found = cost !== undefined ? `cost ${numberText(cost)}` : violated ? `${numberText(violated)} violated` : "";
  const verdict = status === "unknown" || (status === "satisfiable" && found) ? "" : status;
  return [verdict, found, state === "done" ? "" : state].filter(Boolean).join(", ") || "unknown";
}

function rowOf(run: RunRecord, group: Group | undefined, isEditor: boolean): Cell[] {
  const { id, request, state, flips, seconds, started, violated } = run;
  const name = `${methodOf(run)}, seed ${request.seed}`;
  const actions: RichCell[] = [
    { text: "Rerun", hint: `Rerun ${name}`, action: { type: "rerun", run: id } },
    ...(violated === undefined
      ? []
      : [{ text: "Show inline", hint: `Show ${name} in the file`, action: { type: "inline", run: id } } as const]),
    { text: "Delete", hint: `Delete ${name}`, action: { type: "delete", runs: [id] } },
  ];
  return [
    {
      text: methodOf(run),
      hint: `Show ${name}`,
      swatch: group?.colour ?? "faint",
      checked: group !== undefined,
      action: { type: "toggle", runs: [id] },
    },
    { text: String(request.seed), value: request.seed },
    resultOf(run),
    ...(isEditor ? [state === "running" ? [] : actions] : []),
    flips,
    { text: secondsText(seconds), value: seconds },
    { text: WHEN.format(started), value: new Date(started).toISOString() },
  ];
}
