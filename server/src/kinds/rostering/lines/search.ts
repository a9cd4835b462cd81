// The search on whole lines. Each nurse first gets the best line given the others'. Then parts of the roster, some
// nurses over some days, are re-planned by diving, and the result is kept unless it is worse. When that stalls, a dive
// on the whole roster gives a new one to work on.
import { shuffled } from "../../../base/lists";
import { type Candidate, type Run, type Search, SLICE } from "../../../portfolio/run";
import type { Ward } from "../schema";
import { Dive } from "./dive";
import { graphOf, type Stretch } from "./graph";
import { lineCost, type LineModel, lineModelOf } from "./model";
import { Pricer, Workspace } from "./pricer";
import { Roster } from "./roster";

const NARROWEST_BEAM = 32;
const WIDEST_BEAM = 2048;
const NURSE_WORK = 200_000;
/** A part has about this many days of nurses, in a stretch of one to five weeks. */
const PART_CELLS = 400;
const SHORTEST_STRETCH = 7;
const LONGEST_STRETCH = 35;
/** Rounds of new lines before a dive, and after each of its steps. */
const PART_ROUNDS = { first: 15, later: 3 };
const WHOLE_ROUNDS = { first: 120, later: 8 };
/** The parts have stalled when so many, and as many as it takes to cover the roster so often, have brought nothing. */
const PATIENCE = { parts: 40, covers: 12 };
/** A roster up to this size gets its first whole dive at once. Beyond the second limit its graphs take too much memory. */
const QUICK_WHOLE = { days: 120, values: 100_000 };
const LARGEST_WHOLE = 400_000;

/** With `plan`, it starts from those of its lines that keep their rules. `extra` is as in `lineModelOf`. */
export function* searchLines(
  ward: Ward,
  run: Run,
  plan?: readonly number[],
  extra?: (entry: number, value: number) => number,
): Search {
  const building = lineModelOf(ward, extra);
  let step = building.next();
  for (; !step.done; step = building.next()) {
    run.work += NURSE_WORK;
    yield;
  }
  if (!step.value || ward.nurses.length === 0) return;
  const planner = new Planner(step.value, run);
  if (plan) planner.adopt(plan);
  const { space } = planner;
  let [reported, pause] = [0, 0];
  for (const search = planner.search(); !search.next().done;) {
    if (space.work < pause) continue;
    run.work += space.work - reported;
    reported = space.work;
    pause = space.work + Math.min(SLICE, space.work / 32);
    yield;
    if (run.finished || run.flipsLeft <= 0) return;
  }
}

class Planner {
  readonly space = new Workspace();
  private readonly roster: Roster;
  private readonly whole: Stretch;
  /** The prices of the cover where the last dives began, and those of each nurse's totals. */
  private readonly coverPrices: Float64Array;
  private readonly totalPrices: Float64Array[];
  private readonly rowPrices: Float64Array;
  private readonly cellPrices: Float64Array;
  private known: Candidate | undefined;

  constructor(
    private readonly model: LineModel,
    private readonly run: Run,
  ) {
    this.roster = new Roster(model);
    this.whole = { from: 0, to: model.days };
    this.coverPrices = new Float64Array(model.cover.count);
    this.totalPrices = model.nurses.map(({ totals }) => new Float64Array(totals.length));
    this.rowPrices = new Float64Array(model.cover.count);
    this.cellPrices = new Float64Array(model.days * model.codes);
  }

  adopt(values: ArrayLike<number>): void {
    const { model } = this;
    model.nurses.forEach((rules, n) => {
      const codes = Array.from({ length: model.days }, (_, day) => values[n * model.days + day]);
      const line = Uint8Array.from(codes);
      if (codes.every((code) => code >= 0) && lineCost(model, rules, line) < Infinity) this.roster.set(n, line);
    });
  }

  *search(): Generator<void> {
    const { roster, run, model } = this;
    const everyone = [...model.nurses.keys()];
    for (let width = NARROWEST_BEAM; roster.lines.includes(undefined); width = Math.min(2 * width, WIDEST_BEAM)) {
      for (const n of shuffled(everyone, run.random)) {
        this.takeNews();
        if (!roster.lines[n] && !this.respond(n, this.whole, width, 30)) return;
        yield;
      }
    }
    this.offer();
    const values = everyone.length * model.days * model.codes;
    const isQuick = model.days <= QUICK_WHOLE.days && values <= QUICK_WHOLE.values;
    if (isQuick) yield* this.descend(new Map(everyone.map((n) => [n, undefined])), this.whole);
    else yield* this.improveParts(true);
    for (let dives = 0; ; dives++) {
      this.offer();
      const effort = Math.min(3, 1 + dives / 2);
      const rounds = { first: effort * WHOLE_ROUNDS.first, later: effort * WHOLE_ROUNDS.later };
      if (values <= LARGEST_WHOLE) yield* this.replan(everyone, this.whole, rounds, true);
      yield* this.improveParts(values > LARGEST_WHOLE);
    }
  }

  /** Until that stalls. With `learns`, the prices of the cover come from the parts. */
  private *improveParts(learns: boolean): Generator<void> {
    const { roster, model } = this;
    const { random } = this.run;
    const everyone = [...model.nurses.keys()];
    const patience = PATIENCE.parts + (PATIENCE.covers * everyone.length * model.days) / PART_CELLS;
    for (let idle = 0; idle < patience; idle++) {
      this.offer();
      const days = Math.min(model.days, SHORTEST_STRETCH + random.below(LONGEST_STRETCH - SHORTEST_STRETCH));
      const from = Math.max(0, Math.min(model.days - days, random.below(model.days + 1) - (days >> 1)));
      const nurses = shuffled(everyone, random).slice(0, Math.ceil((PART_CELLS * (0.5 + random.fraction())) / days));
      const [lines, before] = [[...roster.lines], roster.assess().score];
      yield* this.replan(nurses, { from, to: from + days }, PART_ROUNDS, learns);
      const after = roster.assess().score;
      if (after > before) for (const n of nurses) roster.set(n, lines[n] as Uint8Array);
      if (after < before) idle = 0;
      roster.raiseBroken();
    }
  }

  /** Another search may have found a better roster. */
  private takeNews(): void {
    const { solution } = this.run;
    if (solution && solution !== this.known) this.adopt(solution.values());
    this.known = solution;
  }

  private offer(): void {
    this.takeNews();
    const { cost, violated } = this.roster.assess();
    const { best } = this.run;
    this.space.work += 5 * this.model.cover.count;
    if (best && (violated > best.violated || (violated === best.violated && (violated > 0 || cost >= best.cost))))
      return;
    const values = this.roster.values();
    this.run.offer({ violated, cost: BigInt(violated > 0 ? 0 : cost), values: () => values });
    this.known = this.run.solution;
    this.space.work += values.length;
  }

  private pricerOf(n: number, stretch: Stretch): Pricer | undefined {
    const { model } = this;
    const graph = graphOf(model, model.nurses[n], this.roster.lines[n] ?? new Uint8Array(model.days), stretch);
    return graph && new Pricer(model, model.nurses[n], graph, this.space, this.totalPrices[n]);
  }

  /** Gives a nurse the best line that it finds, the others staying. Returns false if the nurse can have none at all. */
  private respond(
    n: number,
    stretch: Stretch,
    width: number,
    rounds: number,
    pricer = this.pricerOf(n, stretch),
  ): boolean {
    const { roster, rowPrices, cellPrices, run, model } = this;
    if (!pricer) return false;
    const old = roster.lines[n];
    const own = old ? roster.rowsOf(n, old, stretch) : [];
    // A first line gets some noise, or the multipliers would swing between many paths of one length.
    const noise = old ? 0 : (model.dearest * width) / 256;
    for (let row = 0; row < rowPrices.length; row++)
      rowPrices[row] = roster.marginal(row, roster.staff[row]) + (noise && noise * run.random.fraction());
    let cutoff = old ? roster.costs[n] : Infinity;
    for (const row of own) cutoff += rowPrices[row] = roster.marginal(row, roster.staff[row] - 1);
    roster.spread(n, rowPrices, stretch, cellPrices);
    const line = old?.slice() ?? new Uint8Array(model.days);
    if (pricer.cheapest(cellPrices, cutoff, line, width, rounds)) roster.set(n, line);
    this.space.work += 8 * rowPrices.length;
    run.flips += stretch.to - stretch.from;
    return true;
  }

  private *replan(
    nurses: readonly number[],
    stretch: Stretch,
    rounds: typeof PART_ROUNDS,
    learns: boolean,
  ): Generator<void> {
    const pricers = new Map<number, Pricer>();
    for (const n of nurses) {
      // The nurse's present line is a path of the graph.
      pricers.set(n, this.pricerOf(n, stretch) as Pricer);
      yield;
    }
    const dive = new Dive(this.roster, stretch, pricers, this.coverPrices.slice(), this.space, this.run.random);
    yield* dive.relax(rounds.first);
    if (learns) this.coverPrices.set(dive.multipliers);
    yield* dive.settle(rounds.later);
    yield* this.descend(pricers, stretch);
  }

  /** Until none of these nurses can do better alone. */
  private *descend(pricers: ReadonlyMap<number, Pricer | undefined>, stretch: Stretch): Generator<void> {
    let before: number;
    do {
      before = this.roster.assess().score;
      for (const [n, pricer] of pricers) {
        this.respond(n, stretch, NARROWEST_BEAM, 4, pricer);
        yield;
      }
    } while (this.roster.assess().score < before);
  }
}
