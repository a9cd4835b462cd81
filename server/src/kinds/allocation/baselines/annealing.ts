// Bugacov et al., "Simulated Annealing Solution": hand out every resource, then swap them between requirements.
import { tryLength } from "../../../local/walk";
import type { Run, Search } from "../../../portfolio/run";
import type { ParameterValues } from "../../../portfolio/solver";
import { costOfFilling } from "../matching/bounds";
import { offer } from "../offer";
import { type Allocation, lengthAt, range } from "../problem";

const SLICE = 10_000;
/** The paper gives no schedule. This one is geometric, between these fractions of the mean value. */
const [HOT, FROZEN] = [0.4, 0.03];

export function* anneal(problem: Allocation, run: Run, { temperature, cooling }: ParameterValues): Search {
  const { random } = run;
  const hottest = typeof temperature === "number" ? temperature : HOT;
  const unit = problem.totalValue / problem.tasks;
  run.proveBound(BigInt(costOfFilling(problem)));
  for (let tries = 0; tries < (run.options.maxTries ?? Infinity); tries++) {
    const state = new State(problem);
    const cells = range(0, problem.cells);
    random.shuffle(cells);
    for (const cell of cells) state.takeIfIdle(cell);
    offer(problem, run, state.served, state.cost);
    const length = tryLength(run, problem.cells, 100 * problem.cells * 2 ** Math.min(tries, 20));
    const factor = typeof cooling === "number" ? cooling : Math.min(1, FROZEN / hottest) ** (1 / length);
    let [heat, best] = [hottest * unit, Number(run.cutoff)];
    for (let flip = 1; flip <= length && problem.cells > 0; flip++, heat *= factor) {
      const before = state.cost;
      state.swap(random.below(problem.cells));
      run.flips++;
      if (state.cost > before && !random.chance(Math.exp((before - state.cost) / heat))) state.undo();
      if (state.cost < best) offer(problem, run, state.served, (best = state.cost));
      if (flip % SLICE === 0) yield;
      if (state.cost === best && run.finished) return;
    }
    yield;
    if (run.finished || problem.cells === 0) return;
  }
}

class State {
  readonly served: Int32Array;
  cost = 0;
  private readonly holder: Int32Array;
  /** For each task, its requirements without a resource. */
  private readonly missing: Int32Array;
  /** The last swap: two requirements (the second may be −1) and the entries that they had. */
  private readonly last = new Int32Array(4);

  constructor(private readonly problem: Allocation) {
    this.served = new Int32Array(problem.requirements);
    this.holder = new Int32Array(problem.resources + 1).fill(-1);
    this.missing = Int32Array.from(range(0, problem.tasks), (t) => lengthAt(problem.firstRequirement, t));
    this.missing.forEach((count, t) => (this.cost += count > 0 ? problem.values[t] : 0));
  }

  takeIfIdle(cell: number): void {
    const [q, entry] = [this.problem.requirementOf[cell], this.problem.resourceOf[cell] + 1];
    if (this.served[q] === 0 && this.holder[entry] < 0) this.set(q, entry);
  }

  /** A requirement takes a resource. Whoever held it gets the other's old one, if that qualifies. */
  swap(cell: number): void {
    const { requirementOf, resourceOf, firstCell } = this.problem;
    const { last } = this;
    const q = (last[0] = requirementOf[cell]);
    const old = (last[1] = this.served[q]);
    const entry = (last[3] = resourceOf[cell] + 1);
    const rival = (last[2] = this.holder[entry]);
    if (rival === q) return;
    if (rival >= 0) this.set(rival, 0);
    this.set(q, entry);
    if (rival < 0 || old === 0) return;
    for (let other = firstCell[rival]; other < firstCell[rival + 1]; other++) {
      if (resourceOf[other] === old - 1) return this.set(rival, old);
    }
  }

  undo(): void {
    const { last } = this;
    if (last[2] >= 0) this.set(last[2], 0);
    this.set(last[0], last[1]);
    if (last[2] >= 0) this.set(last[2], last[3]);
  }

  private set(q: number, entry: number): void {
    const { served, holder, missing } = this;
    const task = this.problem.taskOf[q];
    if (served[q] > 0) {
      holder[served[q]] = -1;
      if (missing[task]++ === 0) this.cost += this.problem.values[task];
    }
    served[q] = entry;
    if (entry > 0) {
      holder[entry] = q;
      if (--missing[task] === 0) this.cost -= this.problem.values[task];
    }
  }
}
