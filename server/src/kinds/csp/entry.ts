import type { KindEntry } from "../../instance/entry";
import { RELAXATION_SOLVERS } from "./relaxation/solvers";

export const csp: KindEntry = {
  id: "csp",
  solvers: RELAXATION_SOLVERS,
  foreign: [
    {
      id: "colouring",
      extensions: ["col"],
      sniff: ({ head }) => /^[ \t]*p[ \t]+(edges?|col)[ \t]/m.test(head) && "certain",
      load: () => import("./colouring"),
    },
    {
      id: "wcsp",
      extensions: ["wcsp"],
      // A name and four numbers, then the domains' sizes.
      sniff: ({ head }) =>
        /^\s*(?![pc]\s)[A-Za-z_./]\S*([ \t]+\d+){4}[ \t]*[\r\n]+[\d \t]+[\r\n]/.test(head) && "likely",
      load: () => import("./wcsp"),
    },
  ],
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
  loadExplanation: () => import("./explain"),
};
