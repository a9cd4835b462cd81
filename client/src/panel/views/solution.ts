// The pictures that a kind of problem makes of a solution: in the editor, of the one that stands in the file.
import { counted, numberText } from "../../../../server/src/base/numbers";
import type { ShownSolution } from "../../../../server/src/protocol/curves";
import type { Figure, Note } from "../../../../server/src/protocol/figures";
import { EARLIER, type PanelView, type Scene } from "../store";
import { costText, shownText } from "./costs";

const known = new WeakMap<ShownSolution, Figure[]>();

export const solution: PanelView = {
  title: "Solution",
  marksEarlier: true,
  applies: (scene) => figuresOf(scene).length > 0,
  figures: figuresOf,
};

function figuresOf({ present, focus }: Scene): readonly Figure[] {
  if (!present) {
    const figures = focus?.recording?.figures ?? [];
    return focus?.violated ? figures.map((figure) => ({ ...figure, warning: "no solution" })) : figures;
  }
  const shown = present.solution;
  if (!shown || shown.figures.length === 0) return [];
  const warning = [shown.violated && "no solution", shown.earlier && EARLIER].filter(Boolean).join(", ") || undefined;
  // The same objects each time, so that a diagram is not laid out again.
  if (!known.has(shown)) known.set(shown, [heading(shown), ...shown.figures.map((figure) => ({ ...figure, warning }))]);
  return known.get(shown) as Figure[];
}

function heading(shown: ShownSolution): Note {
  const { source, status, violated = 0, breaches = [], earlier } = shown;
  const more = violated > breaches.length ? [`and ${numberText(violated - breaches.length)} more`] : [];
  const caption = [
    violated > 0
      ? `${shown.edited ? "" : "This is the closest plan found. "}It breaks ${counted(violated, "hard rule")}: ${[...breaches, ...more].join("; ")}.`
      : `From ${source}.`,
    earlier && "The file has changed since. Repair the plan, or solve it again.",
  ];
  const canExplain = status === "unsatisfiable" && !earlier;
  return {
    type: "note",
    id: "outcome",
    title: outcomeText(shown),
    warning: earlier ? EARLIER : undefined,
    caption: caption.filter(Boolean).join(" "),
    controls: canExplain ? [{ text: "Explain conflict", action: { type: "explain" } }] : undefined,
    wide: true,
  };
}

function outcomeText({ status, cost, bound, units, running, edited }: ShownSolution): string {
  if (edited && status === "unknown") return "The plan needs repair";
  if (status === "unsatisfiable") return "There is no solution";
  if (status === "unknown") return "No solution found";
  const facts = [
    running ? "Best so far" : status === "optimal" ? "Optimal" : "Satisfiable",
    cost !== undefined && costText(cost, units),
    bound !== undefined && status !== "optimal" && `bound ${shownText(bound, units)}`,
  ];
  return facts.filter(Boolean).join(", ");
}
