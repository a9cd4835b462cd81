import { choice, flag, integer } from "../../base/parameters";

export const TEXTURES = ["top-cost", "temporal-only", "contention-reliance"] as const;

export const PARAMETERS = {
  estimator: choice(
    ["auto", ...TEXTURES, "depth", "est-gap", "change-activity", "none"],
    "What guides the first schedule: top-cost up to 200 activities, else none",
  ),
  subgraph: integer(4, 0, 1000, "Activities that top-cost and contention-reliance schedule for one estimate"),
  depth: integer(1, 0, 10, "The depth estimator schedules the activities within this many constraints"),
  sets: integer(1, 1, 10_000, "Constructed solutions for one estimate (NumberOfSets)"),
  setSize: integer(20, 1, 1_000_000, "Solutions in a set: the constructed one, then random changes to it (SetSize)"),
  outlook: choice(["best", "worst"], "Which case the first schedule assumes for what an estimate leaves out"),
  improve: flag(true, "Go on from the first schedule with local and complete search"),
};
