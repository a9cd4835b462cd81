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
  ],
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
  loadExplanation: () => import("./explain"),
};
