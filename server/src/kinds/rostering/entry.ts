import type { KindEntry } from "../../instance/entry";
import { takes } from "../../instance/finite/entry";

export const rostering: KindEntry = {
  id: "rostering",
  takes,
  load: () => import("./kind"),
  loadSearch: () => import("./compile"),
};
