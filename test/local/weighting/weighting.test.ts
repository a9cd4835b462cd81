import { describe, expect, test } from "vitest";
import { Random } from "../../../server/src/base/random";
import { normalise } from "../../../server/src/formula/normalise";
import { engineFor } from "../../../server/src/local/engines/choose";
import { NONE } from "../../../server/src/local/engines/engine";
import { Arcs } from "../../../server/src/local/weighting/arcs";
import { arcwgt } from "../../../server/src/local/weighting/arcwgt";
import { dwa, fwa, wgtMax, wgtMin } from "../../../server/src/local/weighting/hard-soft";
import { minwgt } from "../../../server/src/local/weighting/minwgt";
import { movewgt } from "../../../server/src/local/weighting/movewgt";
import { gls, utilwgt } from "../../../server/src/local/weighting/utilwgt";
import { LinearBuilder } from "../../../server/src/model/builders";
import { randomKSat } from "../../support/problems";
import { atZero, clauses, firstSteps, times } from "../states";

const unsolved = () => ({ violated: Infinity, cost: Infinity });

test("minwgt weights every violated constraint until a move improves, and forgets at a restart", () => {
  const { policy, steps, weights } = atZero(minwgt, clauses([[1], [2], ...times(2, [-1]), ...times(3, [-2])]));
  expect(steps(3)).toEqual([NONE, NONE, 1]);
  expect(weights()).toEqual([3, 3, 1, 1, 1, 1, 1]);
  expect(policy.counts()).toEqual({ hills: 1, minima: 2 });
  policy.start?.();
  expect(weights()).toEqual(times(7, 1));
});

test.each([
  [minwgt, 1],
  [utilwgt, 1],
  [dwa, 0],
])("in a minimum, $0.id changes $1 variable that is in no violation and breaks nothing", (solver, moved) => {
  // Variable 1 is stuck, and the other 19 are free.
  const free = Array.from({ length: 19 }, (_, i) => [-1, -1 - (i + 1)]);
  const { engine, step } = atZero(solver, clauses([[1], ...times(5, [-1]), ...free]));
  step();
  expect([engine.flips, engine.values[1], engine.violatedHard.size]).toEqual([moved, 0, 1]);
});

test("movewgt weights a stuck variable's constraints outside a minimum too, where minwgt does not", () => {
  const problem = clauses([[1], [2], ...times(3, [-2])]);
  const [eager, patient] = [movewgt, minwgt].map((solver) => atZero(solver, problem));
  expect([eager.step(), patient.step()]).toEqual([1, 1]);
  expect([eager.weights(), patient.weights()]).toEqual([[1, 2, 1, 1, 1], times(5, 1)]);
});

test("utilwgt weights only the lightest violated constraints", () => {
  const { steps, weights } = atZero(utilwgt, clauses([[1], [2], ...times(9, [-1]), [-2], [-2]]));
  // Both are weighted twice, 2 is flipped, and then only its two fresh violations gain.
  expect(steps(4)).toEqual([NONE, NONE, 2, NONE]);
  expect(weights()).toEqual([3, 3, ...times(9, 1), 2, 2]);
});

test("gls penalises by price over penalties, lambda at a time", () => {
  const problem = clauses(times(9, [-1]).concat(times(9, [-2])), [
    [1, 1],
    [3, 2],
  ]);
  const { steps, weights } = atZero(gls, problem, { parameters: { lambda: 0.25 }, records: unsolved() });
  steps(2);
  expect(weights().slice(18)).toEqual([0.5, 1.5 + 2 * 0.25]);
  steps(1);
  expect(weights().slice(18)).toEqual([0.5 + 0.25, 1.5 + 3 * 0.25]);
});

describe("hard and soft constraints", () => {
  const problem = clauses(times(2, [-1]), [
    [1, 1],
    [1, 1],
  ]);
  const five = clauses([[1], [-1]], times(5, [1, -2]));

  test("wgt-max follows Thornton's Figure 6.2", () => {
    const { steps, weights } = atZero(wgtMax, problem);
    expect(weights()).toEqual([3, 3, 1, 1]);
    expect(steps(4)).toEqual([NONE, NONE, NONE, 1]);
    expect(weights()).toEqual([3, 3, 4, 4]);
    steps(1);
    expect(weights()).toEqual([6, 6, 4, 4]);
  });

  test.each([
    { solver: wgtMax, parameters: {}, expected: [6, 6, 6] },
    { solver: dwa, parameters: {}, expected: [6, 4, 2] },
    { solver: wgtMin, parameters: {}, expected: [6, 4, 4] },
    { solver: wgtMin, parameters: { optimum: 2 }, expected: [3, 3, 3] },
  ])(
    "$solver.id with $parameters ranks a hard constraint as solutions of cost 3 and 1 are found",
    ({ solver, parameters, expected }) => {
      const records = unsolved();
      const { policy, weights } = atZero(solver, five, { parameters, records });
      const ranks = [Infinity, 3, 1].map((cost) => {
        Object.assign(records, { violated: cost === Infinity ? 1 : 0, cost });
        policy.start?.();
        return weights()[0];
      });
      expect(ranks).toEqual(expected);
    },
  );

  test("dwa lowers the rank within a try, and keeps what was learnt", () => {
    const records = unsolved();
    const { step, weights } = atZero(dwa, clauses([[1], ...times(3, [-1])], times(5, [1, -2])), { records });
    step();
    expect(weights().slice(0, 2)).toEqual([12, 6]);
    records.cost = 1;
    step();
    expect(weights().slice(0, 2)).toEqual([6, 2]);
  });

  test("fwa raises the rank in minima that break hard constraints, and lowers it to 2 in others", () => {
    // The first clause is never violated, so its weight is the rank.
    const problem = clauses([[-4], [1], ...times(2, [-1, 2]), ...times(10, [-3])], [[1, 3]]);
    const { step, weights } = atZero(fwa, problem);
    const ranks = Array.from({ length: 8 }, () => (step(), weights()[0]));
    expect(ranks).toEqual([2, 3, 4, 4, 4, 3, 2, 2]);
  });

  test("a hard constraint worth thousands of weightings is outweighed in a few steps", () => {
    const { steps } = atZero(wgtMax, clauses([[-1]], [[1, 1], ...times<[number, number]>(5000, [1, -2])]));
    expect(steps(100)).toContain(1);
  });
});

test.each([minwgt, movewgt, utilwgt, gls, dwa, fwa])("$id moves on where weighting can free no move", (solver) => {
  const builder = new LinearBuilder();
  for (const sign of [1, -1])
    builder.add(
      [1, 2, 3, 4].map((v) => [1, v * (v > 2 ? sign : -sign)]),
      ">=",
      4,
    );
  const { engine, steps } = atZero(solver, normalise(builder.finish(4)));
  steps(40);
  expect(engine.flips).toBeGreaterThan(0);
});

test("only a minimum on large coefficients is ever left at random", () => {
  const outcomes = [
    { coefficients: [1, 1, 1], degree: 2 },
    { coefficients: [5, 6, 7], degree: 11 },
  ].map(({ coefficients, degree }) => {
    const builder = new LinearBuilder();
    builder.add(
      [1, 2, 3].map((v) => [coefficients[v - 1], v]),
      ">=",
      degree,
    );
    for (const v of [1, 2, 3, 1, 2, 3]) builder.add([[1, -v]], ">=", 1);
    return firstSteps(minwgt, normalise(builder.finish(3)))[NONE];
  });
  expect(outcomes).toEqual([1, 0.9]);
});

describe("arcwgt", () => {
  test("shares a fixed weight among the violated, and moves a variable outside them", () => {
    const { step, weights } = atZero(arcwgt, clauses([[1], [2], [-1], [-1], [-2], [-2], [-1, -3], [-2, -1]]));
    expect(step()).toBe(3);
    expect(weights()).toEqual([5, 5, 1, 1, 1, 1, 1, 1]);
  });

  test("prices the arcs of Thornton's Figure 5.2", () => {
    // A stays violated. Move 1 breaks B, and move 2 breaks C.
    const engine = engineFor(clauses([[-3], [-1], [-2]]));
    engine.values.fill(1);
    engine.restart();
    const arcs = new Arcs(engine);
    arcs.raise(0, 1, 2);
    arcs.raise(1, 2, 1);
    for (const move of [1, 2]) {
      arcs.prepare(move);
      engine.make(move);
    }
    expect([arcs.total, arcs.moveCost(1), arcs.moveCost(2)]).toEqual([0, 2, 0]);
  });

  test("keeps arc costs equal to a recount", () => {
    const engine = engineFor(normalise(randomKSat(6, 50, 1)));
    const random = new Random(1);
    const arcs = new Arcs(engine);
    const raised: number[][] = [];
    const recount = () => raised.filter((pair) => pair.every((c) => engine.distanceOf(c) > 0)).length;
    engine.restart();
    for (let i = 0; i < 500; i++) {
      if (i === 250) {
        arcs.clear();
        raised.length = 0;
      }
      const [a, b] = [0, 1].map(() => engine.violatedHard.pick(random));
      if (a !== b) {
        arcs.raise(a, b, 1);
        raised.push([a, b]);
      }
      const move = 1 + random.below(6);
      const predicted = recount() + arcs.moveCost(move);
      arcs.prepare(move);
      engine.make(move);
      expect([predicted, arcs.total]).toEqual([recount(), recount()]);
    }
    expect(raised.length).toBeGreaterThan(100);
  });
});
