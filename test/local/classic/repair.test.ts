import { describe, expect, test } from "vitest";
import { novelty, rnovelty } from "../../../server/src/local/classic/novelty";
import { tabu } from "../../../server/src/local/classic/tabu";
import { walksat } from "../../../server/src/local/classic/walksat";
import { wsatOip } from "../../../server/src/local/pb/wsat-oip";
import { bestwgt, noveltywgt, rnoveltywgt, tabuwgt } from "../../../server/src/local/weighting/hybrids";
import { atZero, clauses, firstSteps, times } from "../states";

/** Only (1 or 2) is violated, and each of its variables breaks so many clauses. */
const breaking = (first: number, second: number) => clauses([[1, 2], ...times(first, [-1]), ...times(second, [-2])]);

describe("walksat", () => {
  test("always takes a move that breaks nothing", () => {
    expect(firstSteps(walksat, breaking(1, 0), { parameters: { noise: 1 } })).toEqual({ 2: 1 });
  });

  test("otherwise moves at random with the chance given", () => {
    expect(firstSteps(walksat, breaking(1, 2), { parameters: { noise: 0.4 } })).toEqual({ 1: 0.8, 2: 0.2 });
  });

  test("ignores what a move mends, where novelty counts it", () => {
    const problem = clauses([[1, 2], [1, 3], [1, 4], [-1]]);
    expect(firstSteps(walksat, problem)).not.toHaveProperty("1");
    expect(firstSteps(novelty, problem)).toEqual({ 1: 1 });
  });

  test("repairs hard constraints first, and gives up the lower price", () => {
    const problem = clauses(
      [[1, 2]],
      [
        [5, -1],
        [3, -2],
        [9, 3],
      ],
    );
    expect(firstSteps(walksat, problem, { parameters: { noise: 0 } })).toEqual({ 2: 1 });
  });
});

describe("novelty", () => {
  test("breaks ties for the oldest", () => {
    expect(firstSteps(novelty, breaking(1, 1), { history: [2, 1], parameters: { noise: 0 } })).toEqual({ 2: 1 });
  });

  test.each([[[]], [[1, 2]]])("takes a best move that is not the newest, after flips of %j", (history) => {
    expect(firstSteps(novelty, breaking(1, 2), { history, parameters: { noise: 1 } })).toEqual({ 1: 1 });
  });

  test("refuses the newest with the chance given, however bad the second best", () => {
    expect(firstSteps(novelty, breaking(1, 9), { history: [1] })).toEqual({ 1: 0.4, 2: 0.6 });
  });
});

describe("rnovelty", () => {
  test.each([
    [0.2, 1, { 1: 0.6, 2: 0.4 }],
    [0.2, 2, { 1: 1 }],
    [0.6, 1, { 2: 1 }],
    [0.6, 2, { 1: 0.8, 2: 0.2 }],
  ])("at noise %d, with the second best %d behind the newest", (noise, gap, expected) => {
    expect(firstSteps(rnovelty, breaking(1, 1 + gap), { history: [1], parameters: { noise } })).toEqual(expected);
  });

  test("makes every hundredth move at random", () => {
    const problem = clauses([[1, 2], [-2], [-2], ...Array.from({ length: 99 }, (_, i) => [-3 - i])]);
    const flipsBefore = (count: number) => ({ history: Array.from({ length: count }, (_, i) => 3 + i) });
    expect(firstSteps(rnovelty, problem, flipsBefore(98))).toEqual({ 1: 1 });
    expect(firstSteps(rnovelty, problem, flipsBefore(99))).toEqual({ 1: 0.5, 2: 0.5 });
  });
});

describe.each([tabu, wsatOip])("$id", (solver) => {
  const problem = clauses([[1, 2], [-2], [-2], [-3]]);
  const quiet = solver === wsatOip ? { noise: 0 } : {};

  test.each([
    [2, { 2: 1 }],
    [1, { 1: 1 }],
  ])("with tenure %d, one move after the best variable changed", (tenure, expected) => {
    expect(firstSteps(solver, problem, { history: [1, 3], parameters: { ...quiet, tabu: tenure } })).toEqual(expected);
  });

  test("allows a tabu move to a new best", () => {
    const records = { violated: 1, cost: Infinity };
    expect(firstSteps(solver, problem, { history: [1], records, parameters: quiet })).toEqual({ 1: 1 });
  });
});

test("tabu takes the oldest move when all are tabu", () => {
  expect(firstSteps(tabu, breaking(1, 2), { history: [2, 1] })).toEqual({ 2: 1 });
});

describe("wsat-oip", () => {
  test("is noisy only when no move improves", () => {
    expect(firstSteps(wsatOip, breaking(0, 2), { parameters: { noise: 1 } })).toEqual({ 1: 1 });
    expect(firstSteps(wsatOip, breaking(1, 2), { parameters: { noise: 0.4 } })).toEqual({ 1: 0.8, 2: 0.2 });
  });

  test("breaks ties by frequency before recency", () => {
    const { engine, step } = atZero(wsatOip, breaking(1, 1), { parameters: { noise: 0, tabu: 0 } });
    expect(step()).toBe(1);
    for (const variable of [1, 2, 2]) engine.make(variable);
    expect(step()).toBe(2);
  });

  test("picks a hard constraint with the chance given, and weighs it as told", () => {
    const problem = clauses([[1]], [[1, 2]]);
    expect(firstSteps(wsatOip, problem, { parameters: { pHard: 0.7 } })).toEqual({ 1: 0.7, 2: 0.3 });
    expect(atZero(wsatOip, problem, { parameters: { hardWeight: 7 } }).weights()).toEqual([7, 1]);
  });
});

describe.each([bestwgt, noveltywgt, rnoveltywgt, tabuwgt])("$id", (solver) => {
  test.each([
    [1, [2, 1, 1]],
    [0, [1, 1]],
  ])("weights the constraint only if its best move, which breaks %d, is no gain", (broken, expected) => {
    const { step, weights } = atZero(solver, breaking(broken, 1));
    expect([1, 2]).toContain(step());
    expect(weights()).toEqual(expected);
  });

  test("chooses by weighted cost", () => {
    const { engine, step } = atZero(solver, breaking(1, 2), { parameters: solver === tabuwgt ? {} : { noise: 0 } });
    engine.setWeight(1, 3);
    expect(step()).toBe(2);
  });
});
