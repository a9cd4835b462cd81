// Novelty and R-Novelty (Thornton, sections 2.3.3.2 and 4.3, Figures 2.14 and 2.15).
import { probability } from "../../base/parameters";
import type { Random } from "../../base/random";
import { type Engine, NEVER, NONE } from "../engines/engine";
import { Cheapest } from "../moves";
import { defineStrategy } from "../strategy";
import { type Choice, repair } from "./repair";

export const novelty = defineStrategy({
  id: "novelty",
  title: "Novelty",
  citation: "McAllester, Selman and Kautz 1997",
  parameters: { noise: probability(0.6, "Chance of refusing a best move that undoes the newest change") },
  policy: (engine, random, { noise }, records) => repair(engine, random, records, noveltyChoice(engine, random, noise)),
});

/** With `nearNoise`, that chance applies instead when the second best move costs at most 1 more. */
export function noveltyChoice(engine: Engine, random: Random, noise: number, nearNoise = noise): Choice {
  const { moves } = engine;
  const cheapest = new Cheapest(random, engine);
  const bestExcept = (except: number, count: number): number => {
    cheapest.clear();
    for (let i = 0; i < count; i++) if (moves[i] !== except) cheapest.offer(moves[i], engine.moveCost(moves[i]));
    return cheapest.move;
  };
  return (count) => {
    const best = bestExcept(NONE, count);
    const { cost } = cheapest;
    const changed = engine.lastChanged(best);
    if (count === 1 || changed === NEVER) return best;
    for (let i = 0; i < count; i++) if (engine.lastChanged(moves[i]) > changed) return best;
    const second = bestExcept(best, count);
    return random.chance(cheapest.cost - cost <= 1 ? nearNoise : noise) ? second : best;
  };
}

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
