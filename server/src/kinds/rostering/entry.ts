import type { KindEntry } from "../../instance/entry";

export const rostering: KindEntry = {
  id: "rostering",
  foreign: [
    {
      id: "curtois-qu",
      extensions: [],
      sniff: ({ head }) => /^\W*SECTION_HORIZON\b/im.test(head) && !/^\s*\{/.test(head) && "certain",
      load: () => import("./benchmark"),
    },
  ],
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
  loadExplanation: () => import("./explain"),
};
