import { describe, expect, test } from "vitest";
import { Random } from "../../../server/src/base/random";
import { normalise } from "../../../server/src/formula/normalise";
import { annealing } from "../../../server/src/local/classic/annealing";
import { Eflop } from "../../../server/src/local/classic/eflop";
import { Averaging, gsat, hsat } from "../../../server/src/local/classic/gsat";
import { hillClimb } from "../../../server/src/local/classic/hill-climb";
import { engineFor } from "../../../server/src/local/engines/choose";
import { NONE } from "../../../server/src/local/engines/engine";
import { LinearBuilder } from "../../../server/src/model/builders";
import { atZero, clauses, firstSteps, times } from "../states";

test.each([hillClimb, gsat, hsat])("$id takes the steepest move, with ties by lot", (solver) => {
  expect(firstSteps(solver, clauses([[1], [2], [2], [3], [3]]))).toEqual({ 2: 0.5, 3: 0.5 });
});

test("hill-climb gives up on a plateau", () => {
  expect(atZero(hillClimb, clauses([[1], [2], [-2]])).steps(2)).toEqual([1, "gave up"]);
});

describe("gsat", () => {
  const minimum = clauses([[1], ...times(3, [-1]), [-2]]);

  test("takes the least bad of all moves, even outside every violation", () => {
    expect(firstSteps(gsat, minimum)).toEqual({ 2: 1 });
  });

  test("walks on violated constraints with the chance given", () => {
    expect(firstSteps(gsat, minimum, { parameters: { noise: 0.3 } })).toEqual({ 1: 0.3, 2: 0.7 });
  });

  test("EFLOP carries a change through a chain that descent would undo", () => {
    const chain = clauses([[1], ...times(2, [-1, 2]), ...times(3, [-2, 3]), ...times(4, [-3, 4])]);
    expect(atZero(gsat, chain, { parameters: { eflop: true } }).steps(4)).toEqual([1, 2, 3, 4]);
  });

  test("EFLOP leaves alone the variables that were in conflict", () => {
    const problem = clauses([[1, 2], ...times(2, [-1, 2]), ...times(2, [1, -2]), ...times(9, [-1, -2])]);
    const [first, second] = atZero(gsat, problem, { parameters: { eflop: true } }).steps(2);
    expect(second).toBe(first);
  });

  test("EFLOP does not break what it has mended", () => {
    const builder = new LinearBuilder();
    builder.add(
      [
        [1, 1],
        [1, -3],
      ],
      ">=",
      2,
    );
    builder.add(
      [
        [1, -1],
        [1, 2],
      ],
      ">=",
      1,
    );
    builder.add(
      [
        [1, -2],
        [1, 3],
      ],
      ">=",
      1,
    );
    const engine = engineFor(normalise(builder.finish(3)));
    engine.restart();
    const eflop = new Eflop(engine, new Random(1));
    const moves = [];
    for (let move = eflop.begin(); move !== NONE; move = eflop.next()) {
      moves.push(move);
      engine.make(move);
    }
    expect(moves).toEqual([1, 2]);
  });

  test("averaging-in keeps the values on which the start and the best state agree", () => {
    const engine = engineFor(clauses(Array.from({ length: 100 }, (_, i) => [i + 1])));
    const averaging = new Averaging(engine);
    const random = new Random(1);
    averaging.fill(random);
    engine.restart();
    const start = engine.values.slice();
    for (let v = 1; v <= 50; v++) if (start[v] === 0) engine.make(v);
    averaging.note();
    for (let v = 51; v <= 100; v++) if (start[v] === 1) engine.make(v);
    averaging.fill(random);
    const changed = [...start.keys()].filter((v) => engine.values[v] !== start[v]);
    expect(changed.length).toBeGreaterThan(5);
    expect(changed.filter((v) => v > 50 || start[v] === 1)).toEqual([]);
  });
});

test("hsat breaks ties for the oldest, on slopes and on plateaus", () => {
  expect(firstSteps(hsat, clauses([[1, 2, 3]]), { history: [2, 3, 1] })).toEqual({ 2: 1 });
  expect(firstSteps(hsat, clauses([[1, 2], [-1], [-2]]), { history: [2, 1] })).toEqual({ 2: 1 });
});

describe("annealing", () => {
  const uphill = clauses([[1], ...times(3, [-1])]);

  test("accepts a rise of 2 with chance exp(-2 / T)", () => {
    const parameters = { temperature: -2 / Math.log(0.3) };
    expect(firstSteps(annealing, uphill, { parameters })).toEqual({ 1: 0.3, [NONE]: 0.7 });
  });

  test("cools geometrically until it is frozen", () => {
    const { steps } = atZero(annealing, uphill, { parameters: { temperature: 1, cooling: 0.5 } });
    expect(steps(4).indexOf("gave up")).toBe(3);
  });

  test("gives up at a constant temperature too low to move", () => {
    const { steps } = atZero(annealing, uphill, { parameters: { temperature: 0.001, cooling: 1 } });
    expect(steps(2000)).toContain("gave up");
  });
});
