// Solvers against each other, instance by instance: the virtual best, scatter plots and paired tests.
import { scattered } from "../../base/figures/print";
import { numberText, secondsText } from "../../base/numbers";
import { mean, median } from "../../base/statistics";
import type { Axis, Cell, Drawing, Figure, Table } from "../../protocol/figures";
import { AXES, sample, VIRTUAL_BEST } from "./charts";
import {
  type Effort,
  effortOf,
  groupBy,
  instanceOf,
  makesFlips,
  methodOf,
  type Results,
  scoreOf,
  type SummaryRow,
} from "./rows";
import { holm, signedRankTest } from "./significance";
import { scoreText } from "./tables";

const MOST_DOTS = 5000;
const LEVEL = 0.05;

/** How each solver did on each unit: an instance or, where there is only one, a seed. */
interface Measure {
  readonly id: "time" | "flips" | "score";
  readonly axis: Axis;
  /** By solver, then by unit. A failure is `Infinity`. A solver that has no such measure is absent. */
  readonly values: ReadonlyMap<string, ReadonlyMap<string, number>>;
  /** A finite number that is lower for the better. */
  loss(value: number, unit: string): number;
  text(value: number): string;
}

type Pair = readonly string[];

function measuresOf(all: readonly SummaryRow[], unitOf: (row: SummaryRow) => string): Measure[] {
  const valuesOf = (rows: readonly SummaryRow[], sum: (runs: SummaryRow[]) => number): Measure["values"] =>
    new Map(
      [...groupBy(rows, methodOf)].map(([solver, own]) => [
        solver,
        new Map([...groupBy(own, unitOf)].map(([unit, runs]) => [unit, sum(runs)])),
      ]),
    );
  function byEffort(effort: Effort, rows: readonly SummaryRow[]): Omit<Measure, "id" | "text"> {
    // One penalty for all solvers, so that two failures are a tie. Without a limit, the longest run stands in for it.
    const penalties = new Map<string, number>();
    for (const row of rows) {
      const { seconds, maxFlips, maxTries = seconds === undefined ? 1 : undefined } = row.trial.budget;
      const limit = effort === "seconds" ? seconds : maxFlips && maxTries && maxFlips * maxTries;
      penalties.set(unitOf(row), Math.max(penalties.get(unitOf(row)) ?? 0, 2 * (limit ?? row.run[effort] ?? 0)));
    }
    return {
      axis: AXES[effort],
      values: valuesOf(rows, (runs) => median(runs.map((row) => effortOf(row, effort)))),
      loss: (value, unit) => (Number.isFinite(value) ? value : (penalties.get(unit) as number)),
    };
  }
  const flipping = [...groupBy(all, methodOf).values()].filter(makesFlips).flat();
  const scored = all.filter((row) => scoreOf(row) !== undefined);
  const scores = valuesOf(scored, (runs) => mean(runs.map((row) => scoreOf(row) as number)));
  return [
    { id: "time", text: secondsText, ...byEffort("seconds", all) },
    { id: "flips", text: numberText, ...byEffort("flips", flipping) },
    { id: "score", text: scoreText, axis: { label: "Score", include: [1] }, values: scores, loss: (score) => -score },
  ];
}

/** `automatic` is whether there are few enough solvers to compare them unasked. */
export function comparisons({ part, rows }: Results, automatic: boolean): Figure[] {
  const solvers = [...groupBy(rows, methodOf).keys()];
  if (solvers.length < 2 || !(automatic || part.compare)) return [];
  const several = groupBy(rows, instanceOf).size > 1;
  const measures = measuresOf(rows, several ? instanceOf : ({ seed }) => `seed ${seed}`);
  const [first, ...others] = solvers;
  const tested = part.compare ?? others.map((other) => [first, other]);
  const plotted = part.compare ?? strongestRival(first, others, measures);
  return [
    ...(several && automatic ? [virtualBest(measures)] : []),
    ...(several ? plotted.flatMap((pair) => measures.flatMap((measure) => scatter(pair, measure))) : []),
    ...pairedTests(tested, measures, several ? "Instances" : "Seeds"),
  ];
}

/** The units that both were run on. */
function paired([a, b]: Pair, { values }: Measure): [unit: string, a: number, b: number][] {
  return [...(values.get(a) ?? [])].flatMap(([unit, mine]) => {
    const theirs = values.get(b)?.get(unit);
    return theirs === undefined ? [] : [[unit, mine, theirs]];
  });
}

const differencesOf = (pair: Pair, measure: Measure): number[] =>
  paired(pair, measure).map(([unit, a, b]) => measure.loss(a, unit) - measure.loss(b, unit));

function strongestRival(first: string, others: readonly string[], [time, , score]: readonly Measure[]): Pair[] {
  const lead = (pair: Pair, measure: Measure): number => mean(differencesOf(pair, measure)) || 0;
  const pairs = others.map((other) => [first, other]).filter((pair) => paired(pair, time).length > 0);
  return pairs.sort((a, b) => lead(b, score) - lead(a, score) || lead(b, time) - lead(a, time)).slice(0, 1);
}

function scatter(pair: Pair, measure: Measure): Drawing[] {
  const { id, axis, text } = measure;
  const found = paired(pair, measure);
  if (!found.some(([, a, b]) => Number.isFinite(a) || Number.isFinite(b))) return [];
  const shown = (value: number): string => (Number.isFinite(value) ? text(value) : "failed");
  const points = sample(found, MOST_DOTS).map(([unit, x, y]) => ({
    x,
    y,
    tooltip: `${unit}: ${shown(x)}, ${shown(y)}`,
  }));
  const [x, y] = pair.map((solver) => ({ ...axis, label: `${solver}: ${axis.label.toLowerCase()}` }));
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const rows = [["Instance", x.label, y.label], ...found.map(([unit, a, b]) => [unit, finite(a), finite(b)])];
  const caption =
    id === "score"
      ? `A dot for each instance, by its mean over seeds. Below the diagonal ${pair[0]} is better.`
      : `A dot for each instance, by its median over seeds. Above the diagonal ${pair[0]} is better.`;
  const heading = { id: `scatter-${pair.join("-")}-${id}`, title: `${pair.join(" against ")}: ${id}`, caption };
  return [{ type: "drawing", ...heading, ...scattered({ x, y }, points, "failed"), rows }];
}

function virtualBest(measures: readonly Measure[]): Table {
  const [time] = measures;
  const solvers = [...time.values.keys()];
  /** The loss of the best of some solvers on each unit. None at all count as a failure. */
  const bestOf = (some: readonly string[], { id, values, loss }: Measure): Map<string, number> => {
    const units = new Set([...values.values()].flatMap((own) => [...own.keys()]));
    const lossOf = (solver: string, unit: string): number =>
      loss(values.get(solver)?.get(unit) ?? (id === "score" ? 0 : Infinity), unit);
    return new Map([...units].map((unit) => [unit, Math.min(...some.map((solver) => lossOf(solver, unit)))]));
  };
  const meanCell = (some: readonly string[], measure: Measure): Cell => {
    const value = Math.abs(mean([...bestOf(some, measure).values()]));
    return some.length > 0 ? { text: measure.text(value), value } : null;
  };
  const solvedBy = (some: readonly string[]): Set<string> =>
    new Set(
      some.flatMap((one) => [...(time.values.get(one) ?? [])].filter(([, t]) => t < Infinity).map(([unit]) => unit)),
    );
  const fastest = bestOf(solvers, time);
  const all = solvedBy(solvers).size;
  const used = measures.filter(({ values }) => values.size === solvers.length);
  const rows = solvers.map((solver): Cell[] => {
    const rest = solvers.filter((other) => other !== solver);
    const solved = [...solvedBy([solver])];
    const wins = solved.filter((unit) => time.values.get(solver)?.get(unit) === fastest.get(unit));
    const means = used.flatMap((measure) => [meanCell([solver], measure), meanCell(rest, measure)]);
    return [solver, solved.length, all - solvedBy(rest).size, wins.length, ...means];
  });
  const names = { time: "PAR2", flips: "PAR2 (flips)", score: "Score" };
  return {
    type: "table",
    id: "virtual-best",
    title: "The virtual best solver, and what each adds to it",
    caption:
      "The virtual best takes the best solver on each instance, by its median effort and its mean score over seeds. " +
      "“Without it” is the virtual best of the others. An instance that a solver was not run on counts as its failure.",
    wide: true,
    columns: [
      ...["Solver", "Solved", "Solved by it alone", "Fastest on"],
      ...used.flatMap(({ id }) => [names[id], `${names[id]} without it`]),
    ],
    rows: [[VIRTUAL_BEST, all, null, null, ...used.flatMap((measure) => [meanCell(solvers, measure), null])], ...rows],
  };
}

function pairedTests(pairs: readonly Pair[], measures: readonly Measure[], units: string): Table[] {
  const probability = (value: number): Cell => ({ value, text: value < 1e-4 ? "< 0.0001" : value.toPrecision(2) });
  const rows = measures.flatMap((measure) => {
    const tests = pairs
      .map((pair) => ({ pair, differences: differencesOf(pair, measure) }))
      .filter(({ differences }) => differences.length > 0);
    const outcomes = tests.map(({ differences }) => signedRankTest(differences));
    const adjusted = holm(outcomes.map(({ p }) => p));
    return tests.map(({ pair, differences }, i): Cell[] => {
      const counts = [-1, 1, 0].map((sign) => differences.filter((one) => Math.sign(one) === sign).length);
      const winner = adjusted[i] < LEVEL ? pair[outcomes[i].positive ? 1 : 0] : "neither";
      return [
        ...pair,
        measure.id,
        differences.length,
        ...counts,
        probability(outcomes[i].p),
        probability(adjusted[i]),
        winner,
      ];
    });
  });
  const columns = ["A", "B", "Measure", units, "A better", "B better", "Ties", "p", "p, Holm", "Better at 5%"];
  const caption =
    `Wilcoxon's signed-rank test, two-sided, over the ${units.toLowerCase()} that both were run on. A failure counts as ` +
    "twice the limit. Holm's correction is over the pairs of one measure.";
  return rows.length > 0
    ? [{ type: "table", id: "tests", title: "Paired tests", caption, wide: true, columns, rows }]
    : [];
}
