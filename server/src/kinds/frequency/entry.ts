import type { KindEntry } from "../../instance/entry";
import { takes } from "../../instance/finite/entry";

export const frequency: KindEntry = {
  id: "frequency",
  takes,
  foreign: [
    {
      id: "celar",
      extensions: [],
      sniff: ({ name }) => /(^|[/\\])ctr\.txt$/i.test(name) && "certain",
      inFolder: /^ctr\.txt$/i,
      load: () => import("./celar"),
    },
  ],
  load: () => import("./kind"),
  loadSearch: () => import("./compile"),
};
