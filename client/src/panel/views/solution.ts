// The pictures that a kind of problem makes of its own solutions.
import type { PanelView } from "../store";

export const solution: PanelView = {
  title: "Solution",
  showsOneRun: true,
  applies: ({ groups }) => groups.some(({ members }) => members.some(({ recording }) => recording?.figures?.length)),
  figures: ({ focus }) =>
    focus?.recording?.figures ?? [
      { type: "note", id: "none", title: "No solution yet", caption: "It is drawn when the run ends." },
    ],
};
