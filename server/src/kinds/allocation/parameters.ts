import { choice, flag, integer } from "../../base/parameters";

export const PARAMETERS = {
  atMostOne: flag(false, "In Bugacov's models, also forbid a second resource for one requirement"),
  k: integer("auto", 0, 1e9, "In a model with K, ask only whether this many tasks can be filled"),
  kSearch: choice(["incremental", "binary"], "How to search over K, from near the predicted K_c"),
  kFlips: integer(1_000_000, 1, 1e15, "Flips before one value of K is given up; doubled on each pass"),
};
