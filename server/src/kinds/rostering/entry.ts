import type { KindEntry } from "../../instance/entry";

export const rostering: KindEntry = {
  id: "rostering",
  load: () => import("./kind"),
  loadSearch: () => import("./compile"),
  loadExplanation: () => import("./explain"),
};
