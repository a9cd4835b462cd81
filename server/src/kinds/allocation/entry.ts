import { integer, probability } from "../../base/parameters";
import type { KindEntry } from "../../instance/entry";
import { PARAMETERS } from "./parameters";

export const allocation: KindEntry = {
  id: "allocation",
  solvers: [
    { id: "matching", title: "Matching with branch and cut", citation: "after Hall 1935", parameters: {} },
    {
      id: "cop-solver",
      title: "COPsolver",
      citation: "Zhang 2002",
      parameters: {
        noise: probability(0.05, "Chance of a random move when every move breaks a constraint"),
        plateau: integer(5000, 1, 1e15, "Moves without an improvement after which the search starts again"),
      },
    },
    {
      id: "nb-wsat",
      title: "NB-WSat",
      citation: "Frisch and Peugniez 2001",
      parameters: { noise: probability(0.5, "Chance of a random move when every move breaks a constraint") },
    },
  ],
  parameters: PARAMETERS,
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
  loadExplanation: () => import("./explain"),
};
