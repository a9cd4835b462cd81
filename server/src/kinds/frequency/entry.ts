import type { KindEntry } from "../../instance/entry";

export const frequency: KindEntry = {
  id: "frequency",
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
  loadExplanation: () => import("./explain"),
};
