import type { KindEntry } from "../../instance/entry";
import { takes } from "../../instance/finite/entry";

export const timetabling: KindEntry = {
  id: "timetabling",
  takes,
  load: () => import("./kind"),
  loadSearch: () => import("./compile"),
};
