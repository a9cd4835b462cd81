// The list of runs: which are on show, and what can be done with each.
import { counted, numberText, secondsText } from "../../../../server/src/base/numbers";
import { isRepeatable } from "../../../../server/src/base/past-runs";
import type { RunRecord } from "../../../../server/src/protocol/curves";
import type { Cell, RichCell } from "../../../../server/src/protocol/figures";
import { type Group, methodOf } from "../groups";
import { EARLIER, isEarlier, type PanelView, type Scene } from "../store";
import { costText } from "./costs";

const WHEN = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" });

export const pastRuns: PanelView = {
  title: "Runs",
  marksEarlier: true,
  applies: ({ runs, present }) => runs.length > 0 || Boolean(present?.deleted),
  figures(scene) {
    const { runs, groups, focus, present, isEditor } = scene;
    const groupOf = new Map(groups.flatMap((group) => group.members.map((run) => [run, group])));
    // Runs of different texts are never shown together.
    const model = focus ?? runs.at(-1);
    const alike = runs
      .filter(({ sha256, pins }) => sha256 === model?.sha256 && String(pins) === String(model?.pins))
      .map(({ id }) => id);
    const ended = runs.filter(({ state }) => state !== "running").map(({ id }) => id);
    const rows = runs.toReversed().map((run) => rowOf(run, groupOf.get(run), scene));
    const all = `Show all ${counted(alike.length, "run")}${alike.length < runs.length ? " of one text" : ""}`;
    const controls: RichCell[] = [];
    if (alike.length > 1)
      controls.push({ text: all, checked: groupOf.size >= alike.length, action: { type: "toggle", runs: alike } });
    if (isEditor && ended.length > 0) controls.push({ text: "Delete all", action: { type: "delete", runs: ended } });
    if (present?.deleted)
      controls.push({ text: `Undo deleting ${counted(present.deleted, "run")}`, action: { type: "undelete" } });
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

function resultOf(run: RunRecord, { present }: Scene): string {
  const { state, status, cost, violated, units = present?.units } = run;
  const found = cost !== undefined ? costText(cost, units) : violated ? `${numberText(violated)} violated` : "";
  const verdict = status === "unknown" || (status === "satisfiable" && found) ? "" : status;
  const outcome = [verdict, found, state === "done" ? "" : state].filter(Boolean).join(", ") || "unknown";
  return isEarlier(run, present) ? `${outcome}, ${EARLIER}` : outcome;
}

function rowOf(run: RunRecord, group: Group | undefined, scene: Scene): Cell[] {
  const { id, request, state, flips, seconds, started, violated } = run;
  const { isEditor, present } = scene;
  const name = `${methodOf(run)}, seed ${request.seed}`;
  const again = isRepeatable(run) && !isEarlier(run, present) ? "Rerun" : "Run anew";
  const actions: RichCell[] = [
    { text: again, hint: `${again} ${name}`, action: { type: "rerun", run: id } },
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
    resultOf(run, scene),
    ...(isEditor ? [state === "running" ? [] : actions] : []),
    flips,
    { text: secondsText(seconds), value: seconds },
    { text: WHEN.format(started), value: new Date(started).toISOString() },
  ];
}
