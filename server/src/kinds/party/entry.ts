import type { KindEntry } from "../../instance/entry";
import { takes } from "../../instance/finite/entry";

export const party: KindEntry = {
  id: "party",
  takes,
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
};
