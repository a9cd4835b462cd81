import type { KindEntry } from "../../instance/entry";
import { takes } from "../../instance/finite/entry";

export const radar: KindEntry = {
  id: "radar",
  takes,
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
};
