// A plan's pictures as the panel lets users work on them: cells to click, locks and changes marked, and buttons.
import { counted } from "../../base/numbers";
import { changeSummary } from "../../instance/plans/revision";
import { findKind } from "../../kinds";
import type { Figure, GridBox, Note, RichCell } from "../../protocol/figures";
import type { Solution } from "../tasks";

const MOST_CHANGES = 500;

/** A Boolean file's solution is no plan, so its figures stay as they are. */
export function workable(
  { result, kept, verdict, format }: Solution,
  figures: readonly Figure[],
  earlier: boolean,
): readonly Figure[] {
  if (figures.length === 0 || !findKind(format) || result.status === "unsatisfiable") return figures;
  const changes = result.replanning?.changes ?? [];
  const [locked, frozen] = [new Set(kept?.locked), new Set(kept?.frozen)];
  const before = new Map(changes.map(({ name, from }) => [name, from]));
  function clickable(box: GridBox): GridBox {
    const { decisions: names } = box;
    if (!names) return box;
    const was = names.flatMap((name) => before.get(name) ?? []);
    const isLocked = names.some((name) => locked.has(name));
    const isFrozen = names.some((name) => frozen.has(name));
    const own = isLocked || isFrozen ? "locked" : was.length > 0 ? "changed" : undefined;
    const tooltip = [box.tooltip, isLocked && "Locked", isFrozen && "Frozen", was.length > 0 && `Was ${was.join(", ")}`]
      .filter(Boolean)
      .join("\n");
    return {
      ...box,
      tooltip,
      outline: box.outline === "broken" ? box.outline : (own ?? box.outline),
      action: { type: "cell", names },
    };
  }
  const button = (text: string, type: "repair" | "freeze" | "unlock" | "export"): RichCell => ({
    text,
    action: { type },
  });
  const state = [
    locked.size > 0 && `${counted(locked.size, "decision")} locked`,
    kept?.freezeUntil && `frozen until ${kept.freezeUntil}`,
  ];
  const hasCells = figures.some((figure) => figure.type === "grid" && figure.boxes.some((box) => box.decisions));
  const bar: Note = {
    type: "note",
    id: "plan",
    title: ["Plan", ...state].filter(Boolean).join(", "),
    caption: `${hasCells ? "Click a cell to change or lock it. " : ""}Repair keeps what is locked, and changes as little else as it can.`,
    controls: [
      button("Repair", "repair"),
      { text: "Change or lock…", action: { type: "cell" } },
      button("Freeze the past…", "freeze"),
      ...(state.some(Boolean) ? [button("Unlock all", "unlock")] : []),
      ...(verdict?.valid && !earlier ? [button("Export…", "export")] : []),
    ],
    wide: true,
  };
  const rows = changes.slice(0, MOST_CHANGES).map(({ name, from, to }) => [name, from, to]);
  const list: Figure = {
    type: "table",
    id: "changes",
    title: changeSummary(result) ?? "",
    columns: ["Decision", "Was", "Is"],
    rows,
  };
  const [first, ...others] = figures.map((figure) =>
    figure.type === "grid" ? { ...figure, boxes: figure.boxes.map(clickable) } : figure,
  );
  return [bar, first, ...(changes.length > 0 ? [list] : []), ...others];
}
