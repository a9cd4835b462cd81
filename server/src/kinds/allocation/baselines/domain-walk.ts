// WalkSAT on clauses over finite domains, whose literals say that a variable has a value or has not (Zhang, section 8.2).
// With hard clauses only this is Frisch and Peugniez's NB-WSat. COPsolver differs in repairing a heaviest violated clause
// first, and in starting again after too long on a plateau.
import type { Random } from "../../../base/random";
import { tryLength } from "../../../local/walk";
import type { BooleanProblem } from "../../../model/problem";
import { type Run, type Search, SLICE } from "../../../portfolio/run";
import type { Groups } from "../models/variables";
import { TaskState } from "./domain-state";

export interface WalkSettings {
  readonly noise: number;
  readonly plateau: number;
}

/** Each group's Boolean variables stand for the values of one variable. Every other Boolean variable is its own. */
export function* walkDomains(
  problem: BooleanProblem,
  domains: readonly Groups[],
  run: Run,
  { noise, plateau }: WalkSettings,
): Search {
  const state = new TaskState(problem, domains);
  const { random } = run;
  if (state.hasEmptyClause) return run.proveUnsatisfiable();
  run.probe = state;
  run.proveBound(0n);
  let [record, lastYield] = [Infinity, 0];
  for (let tries = 0; tries < (run.options.maxTries ?? Infinity); tries++) {
    const end = run.flips + tryLength(run, problem.variables);
    for (let stale = Infinity, lowest = Infinity; ; run.flips++) {
      if (stale++ >= plateau) {
        state.randomise(random);
        [stale, lowest] = [0, Infinity];
      }
      if (state.penalty < lowest) [stale, lowest] = [0, state.penalty];
      if (state.penalty < record) {
        record = state.penalty;
        state.remember();
        run.offer({
          violated: state.violatedHard,
          cost: state.violatedHard > 0 ? 0n : state.exactCost(),
          values: () => state.remembered,
        });
      }
      if (state.work > lastYield + SLICE) {
        run.work += state.work - lastYield;
        lastYield = state.work;
        yield;
      }
      const clause = state.pickHeaviest(random);
      if (clause < 0) return;
      if (run.flips >= end) break;
      state.make(chooseMove(state, clause, random, noise));
    }
    yield;
  }
}

/** A move that breaks nothing; else by chance any; else one that breaks least. */
function chooseMove(state: TaskState, clause: number, random: Random, noise: number): number {
  const moves = state.movesFor(clause);
  let [best, least, ties] = [0, Infinity, 0];
  for (const move of moves) {
    const broken = state.breakCost(move);
    if (broken < least) [least, ties] = [broken, 0];
    if (broken === least && random.below(++ties) === 0) best = move;
  }
  return least > 0 && random.chance(noise) ? moves[random.below(moves.length)] : best;
}
