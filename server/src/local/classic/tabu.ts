// Tabu search on the moves of one violated constraint (Thornton, sections 2.3.3.1 and 4.3).
import { integer } from "../../base/parameters";
import type { Random } from "../../base/random";
import { type Engine, NONE } from "../engines/engine";
import { aspiration, Cheapest } from "../moves";
import { defineStrategy } from "../strategy";
import type { Records } from "../walk";
import { type Choice, repair } from "./repair";

export const tabu = defineStrategy({
  id: "tabu",
  title: "Tabu search",
  citation: "McAllester, Selman and Kautz 1997",
  parameters: { tabu: integer(8, 0, 1_000_000, "Moves for which a change may not be undone") },
  policy: (engine, random, { tabu }, records) =>
    repair(engine, random, records, tabuChoice(engine, random, tabu, records)),
});

export function tabuChoice(engine: Engine, random: Random, tenure: number, records: Records): Choice {
  const { moves } = engine;
  const cheapest = new Cheapest(random);
  const aspires = aspiration(engine, records);
  return (count) => {
    cheapest.clear();
    let oldest = moves[0];
    for (let i = 0; i < count; i++) {
      const move = moves[i];
      if (engine.lastChanged(move) < engine.lastChanged(oldest)) oldest = move;
      const allowed = engine.flips - engine.lastChanged(move) >= tenure || aspires(move);
      if (allowed) cheapest.offer(move, engine.breakCost(move));
    }
    // If all are tabu, the oldest is the first that waiting would free.
    return cheapest.move === NONE ? oldest : cheapest.move;
  };
}
