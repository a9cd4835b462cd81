// Ways to find a move that several of the methods share.
import type { Random } from "../base/random";
import { type Engine, NONE } from "./engines/engine";
import type { Records } from "./walk";

/** Soft constraints wait until every hard one holds. */
export function pickViolated({ violatedHard, violatedSoft }: Engine, random: Random): number {
  return (violatedHard.size > 0 ? violatedHard : violatedSoft).pick(random);
}

export function violatedCount(engine: Engine): number {
  return engine.violatedHard.size + engine.violatedSoft.size;
}

/** The violated constraints in one list of `violatedCount`, hard ones first. */
export function violatedAt({ violatedHard, violatedSoft }: Engine, index: number): number {
  return index < violatedHard.size ? violatedHard.items[index] : violatedSoft.items[index - violatedHard.size];
}

/** Any move that helps some violated constraint. */
export function randomRepair(engine: Engine, random: Random): number {
  return engine.moves[random.below(engine.movesFor(pickViolated(engine, random)))];
}

/** Any move of any variable, or `NONE` if the variable drawn has none. */
export function randomMove(engine: Engine, random: Random): number {
  const count = engine.movesOfVariable(1 + random.below(engine.variables));
  return count === 0 ? NONE : engine.moves[random.below(count)];
}

/** Keeps the cheapest of the moves offered. Ties go by lot, or with `byAge` first to the move unused for longest. */
export class Cheapest {
  move = NONE;
  cost = Infinity;
  private ties = 0;

  constructor(
    private readonly random: Random,
    private readonly byAge?: Engine,
  ) {}

  clear(): void {
    this.move = NONE;
    this.cost = Infinity;
  }

  offer(move: number, cost: number): void {
    if (cost > this.cost) return;
    const { byAge } = this;
    const lead = cost < this.cost ? 1 : byAge ? byAge.lastChanged(this.move) - byAge.lastChanged(move) : 0;
    if (lead < 0) return;
    if (lead > 0) this.ties = 1;
    else if (this.random.below(++this.ties) !== 0) return;
    this.move = move;
    this.cost = cost;
  }
}

/** Without a limit, the first descent on a large problem would take quadratic time. */
export const MOST_COMPARED = 256;
/** On finite domains one comparison can take microseconds, so a step also makes do once it has done this much work. */
export const STEP_WORK = 30_000;

/** Makes a function that gives the move that lowers the score most, or `NONE` in a local minimum (Figure 2.4). */
export function steepestDescent(engine: Engine, random: Random, cheapest = new Cheapest(random)): () => number {
  const { improving } = engine;
  engine.trackImproving();
  function best(): number {
    cheapest.clear();
    const sampling = improving.size > MOST_COMPARED;
    const enough = sampling ? engine.work + STEP_WORK : Infinity;
    for (let compared = 0; compared < improving.size && compared < MOST_COMPARED; engine.work += 2) {
      if (compared > 0 && engine.work > enough) break;
      const move = sampling ? improving.pick(random) : improving.items[compared];
      const cost = engine.moveCost(move);
      if (cost < 0) {
        cheapest.offer(move, cost);
        compared++;
      } else {
        improving.remove(move);
      }
    }
    return cheapest.move;
  }
  return () => {
    if (best() !== NONE || !engine.addCandidates) return cheapest.move;
    engine.addCandidates();
    return best();
  };
}

/** Makes the aspiration test of section 2.3.3.1: whether a move leads to the best assignment yet, weights aside. */
export function aspiration(engine: Engine, records: Records): (move: number) => boolean {
  const after = { violated: 0, cost: 0 };
  const count = (constraint: number, distance: number): void => {
    const change = Math.sign(distance) - Math.sign(engine.distanceOf(constraint));
    if (constraint < engine.hardCount) after.violated += change;
    else after.cost += change * engine.priceOf(constraint);
  };
  return (move) => {
    after.violated = engine.violatedHard.size;
    after.cost = engine.cost;
    engine.forEachEffect(move, count);
    return after.violated < records.violated || (after.violated === 0 && after.cost < records.cost);
  };
}
