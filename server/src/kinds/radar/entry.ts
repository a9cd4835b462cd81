import type { KindEntry } from "../../instance/entry";

export const radar: KindEntry = {
  id: "radar",
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
};
