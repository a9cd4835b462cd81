import type { KindEntry } from "../../instance/entry";

export const timetabling: KindEntry = {
  id: "timetabling",
  foreign: [
    {
      id: "itc-2007",
      extensions: ["ctt"],
      sniff: ({ head }) => /^\s*Name:.*\s+Courses:\s*\d+\s+Rooms:/i.test(head) && "certain",
      load: () => import("./itc"),
    },
  ],
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
  loadExplanation: () => import("./explain"),
};
