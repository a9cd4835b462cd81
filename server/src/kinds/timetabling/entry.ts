import type { KindEntry } from "../../instance/entry";

export const timetabling: KindEntry = {
  id: "timetabling",
  load: () => import("./kind"),
  loadSearch: () => import("./compile"),
  loadExplanation: () => import("./explain"),
};
