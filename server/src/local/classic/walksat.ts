// WalkSAT, which Thornton calls BEST (sections 2.3.2.2 and 4.3, Figure 2.12).
import { probability } from "../../base/parameters";
import type { Random } from "../../base/random";
import type { Engine } from "../engines/engine";
import { Cheapest } from "../moves";
import { defineStrategy } from "../strategy";
import { type Choice, repair } from "./repair";

export const walksat = defineStrategy({
  id: "walksat",
  title: "WalkSAT",
  citation: "Selman, Kautz and Cohen 1994",
  parameters: { noise: probability(0.5, "Chance of a random move when every move breaks something") },
  policy: (engine, random, { noise }, records) => repair(engine, random, records, walksatChoice(engine, random, noise)),
});

export function walksatChoice(engine: Engine, random: Random, noise: number): Choice {
  const { moves } = engine;
  const cheapest = new Cheapest(random);
  return (count) => {
    cheapest.clear();
    for (let i = 0; i < count; i++) cheapest.offer(moves[i], engine.breakCost(moves[i]));
    return cheapest.cost > 0 && random.chance(noise) ? moves[random.below(count)] : cheapest.move;
  };
}
