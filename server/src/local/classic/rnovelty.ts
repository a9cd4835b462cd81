// R-Novelty (Thornton, section 2.3.3.2, Figures 2.14 and 2.15).
import { probability } from "../../base/parameters";
import type { Random } from "../../base/random";
import type { Engine } from "../engines/engine";
import { defineStrategy } from "../strategy";
import { noveltyChoice } from "./novelty";
import { type Choice, repair } from "./repair";

/** The rule is nearly deterministic, so one move in this many is random, to break its loops. */
const RANDOM_MOVE_PERIOD = 100;

export const rnovelty = defineStrategy({
  id: "rnovelty",
  title: "R-Novelty",
  citation: "McAllester, Selman and Kautz 1997",
  parameters: { noise: probability(0.6, "Readiness to refuse a best move that undoes the newest change") },
  policy: (engine, random, { noise }, records) =>
    repair(engine, random, records, rnoveltyChoice(engine, random, noise)),
});

export function rnoveltyChoice(engine: Engine, random: Random, noise: number): Choice {
  const choose = noveltyChoice(engine, random, 2 * noise - 1, 2 * noise);
  return (count) => ((engine.flips + 1) % RANDOM_MOVE_PERIOD === 0 ? engine.moves[random.below(count)] : choose(count));
}
