import type { KindEntry } from "../../instance/entry";
import { takes } from "../../instance/finite/entry";

export const frequency: KindEntry = {
  id: "frequency",
  takes,
  foreign: [
    {
      recognises: (name) => /(^|[/\\])ctr\.txt$/i.test(name),
      inFolder: /^ctr\.txt$/i,
      load: () => import("./celar"),
    },
  ],
  load: () => import("./kind"),
  loadSearch: () => import("./compile"),
};
