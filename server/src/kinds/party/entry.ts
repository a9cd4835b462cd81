import type { KindEntry } from "../../instance/entry";

export const party: KindEntry = {
  id: "party",
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
  loadExplanation: () => import("./explain"),
};
