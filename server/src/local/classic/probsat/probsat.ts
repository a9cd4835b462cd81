// probSAT: Balint and Schöning, "Choosing Probability Distributions for Stochastic Local Search and the Role of Make
// versus Break". It flips a variable of a violated clause with a chance that falls with the clauses it would break.
import { real } from "../../../base/parameters";
import { type Formula, longestConstraint, originOf, withFixed } from "../../../formula/formula";
import type { Probe, Run, Search } from "../../../portfolio/run";
import { defineSolver } from "../../../portfolio/solver";
import { sliceAfter, tryLength } from "../../walk";
import { longClauseWalker } from "./long-clauses";
import { shortClauseWalker } from "./short-clauses";
import { MAX_BREAKS, type Walker } from "./walker";

/** The authors' values of cb, by the length of the longest clause. */
const BASES = [2.06, 2.06, 2.06, 2.06, 2.85, 3.7, 5.1, 5.4];
const EPSILON = 0.9;

export const probsat = defineSolver({
  id: "probsat",
  title: "probSAT",
  citation: "Balint and Schöning 2012",
  accepts: ["cnf"],
  parameters: {
    cb: real("auto", 1, 100, "Greed: chances go as (0.9 + breaks)^-cb up to 3 literals a clause, else as cb^-breaks"),
  },
  simplifies: true,
  search(formula, run, { cb }) {
    const longest = longestConstraint(formula);
    const base = cb === "auto" ? BASES[Math.min(longest, BASES.length - 1)] : cb;
    // Rounded, so that a last-digit difference between machines' powers cannot change a run.
    const chances = Float64Array.from({ length: MAX_BREAKS + 1 }, (_, breaks) =>
      Number((longest <= 3 ? (EPSILON + breaks) ** -base : base ** -breaks).toPrecision(6)),
    );
    const makeWalker = longest <= 3 ? shortClauseWalker : longClauseWalker;
    return tries(formula, run, makeWalker(formula, run.random, chances));
  },
});

function* tries(formula: Formula, run: Run, walker: Walker): Search {
  const best = new Uint8Array(formula.variables + 1);
  const probe: Probe = {
    constraintCount: formula.count,
    originOf: (clause) => originOf(formula, clause),
    forEachViolated: (visit) => walker.forEachViolated(visit),
  };
  let fewest = Infinity;
  let notedAt = -Infinity;
  for (let tries = 0; tries < (run.options.maxTries ?? Infinity); tries++) {
    walker.restart(best.map((_, v) => (v === 0 ? 0 : run.random.bits() >>> 31)));
    const end = walker.flips + tryLength(run, formula.variables);
    do {
      const { flips, work } = walker;
      walker.walk(Math.min(end - flips, run.flipsLeft), sliceAfter(work));
      run.flips += walker.flips - flips;
      run.work += walker.work - work;
      run.probe = probe;
      const violated = walker.violated();
      // Copying the values must stay a small part of the work.
      if (violated < fewest && (violated === 0 || walker.work - notedAt > 20 * formula.variables)) {
        [fewest, notedAt] = [violated, walker.work];
        walker.copyValues(best);
        run.offer({ violated, cost: 0n, values: () => withFixed(formula, best) });
      }
      yield;
      if (run.finished || run.flipsLeft <= 0) return;
    } while (walker.flips < end);
  }
}
