import { describe, expect, test } from "vitest";
import { groupsOf } from "../../client/src/panel/groups";
import { Store } from "../../client/src/panel/store";
import { VIEWS } from "../../client/src/panel/views/views";

let count = 0;

/** `steps` are [flips, cost]; a run makes a thousand flips a second. */
function run(solver: string, seed: number, steps: [number, number | string][], rest = {}) {
  const curve = steps.map(([flips, cost]) => ({ flips, seconds: flips / 1000, violated: 0, cost }));
  const ending = {
    flips: 1000,
    seconds: 1,
    cost: curve.at(-1)?.cost,
    status: steps.length > 0 ? "satisfiable" : "unknown",
  };
  return {
    id: `r${count++}`,
    started: 0,
    request: { solver, seed },
    sha256: "aaaa",
    state: "done",
    curve,
    ...ending,
    ...rest,
  };
}

function figure(runs, id: string) {
  const store = new Store(false);
  store.receive({ type: "page", page: { title: "a.cnf", runs } });
  const { scene } = store;
  return VIEWS.filter((view) => view.applies(scene))
    .flatMap((view) => view.figures(scene))
    .find((one) => one.id === id);
}

const values = ({ rows }) => rows.map((row) => row.map((cell) => cell?.value ?? cell?.text ?? cell));

test("a refutation that held no assignment gets its table, and no empty chart", () => {
  const refuted = run("a", 1, [], { status: "unsatisfiable" });
  expect(figure([refuted], "violated")).toBeUndefined();
  expect(figure([refuted], "solvers").rows).toHaveLength(1);
  expect(figure([refuted, run("b", 1, [], { violated: 2 })], "violated").type).toBe("chart");
});

const three = [
  run("a", 1, [
    [10, 9],
    [100, 5],
  ]),
  run("a", 2, [
    [20, 7],
    [300, 5],
  ]),
  run("a", 3, [[30, 8]]),
];

describe("anytime curves", () => {
  test("seeds make a median with a band, from when most of them have a solution", () => {
    const [series] = figure(three, "anytime").plots[1].series;
    expect(series).toMatchObject({ label: "a (3 seeds)", x: [20, 30, 100, 300, 1000], y: [9, 8, 7, 5, 5] });
    expect(series.band).toEqual({ low: [null, 7, 5, 5, 5], high: [null, 9, 8, 8, 8] });
  });

  test("the bound is the best that any run has proved", () => {
    const runs = [run("a", 1, [[10, 20]], { bound: 4, flips: 50 }), run("b", 1, [[10, 9]], { bound: 3 })];
    expect(figure(runs, "anytime").plots[1].series.at(-1)).toMatchObject({
      label: "Lower bound",
      x: [50, 1000],
      y: [4, 4],
    });
  });

  test("a trivial bound is left off the chart, and named below it", () => {
    const steps = [
      [10, 1010],
      [20, 1000],
    ];
    const { plots, caption } = figure([run("a", 1, steps, { bound: 0 })], "anytime");
    expect([plots[0].series.length, caption]).toEqual([
      1,
      expect.stringMatching(/gap 100%\. The lower bound, 0, is too far/),
    ]);
  });

  test("a maximised objective has its own sign", () => {
    const runs = [
      run(
        "a",
        1,
        [
          [10, -5],
          [20, -9],
        ],
        { bound: -11, units: { factor: -1, offset: 0 } },
      ),
    ];
    expect(figure(runs, "anytime")).toMatchObject({ title: "Best value" });
    expect(figure(runs, "anytime").plots[1].series).toMatchObject([
      { y: [5, 9, 9] },
      { label: "Upper bound", y: [11] },
    ]);
    expect(values(figure(runs, "solvers"))[0].slice(-2)).toEqual([9, 9]);
    expect(values(figure(runs, "runs"))[0][2]).toBe("value 9");
  });

  test("a solver that makes no flips is plotted against time alone", () => {
    const { plots } = figure([three[0], run("cdcl", 1, [[0, 3]], { flips: 0 })], "anytime");
    expect(plots.map(({ series }) => series.map(({ label }) => label))).toEqual([["a", "cdcl"], ["a"]]);
  });
});

describe("success", () => {
  test("with costs it is reaching the best of all runs, and failures count in the medians", () => {
    expect(values(figure([...three, run("b", 1, [[5, 6]])], "solvers"))).toEqual([
      ["a", 3, 2 / 3, 300, 0.3, 5, 5],
      ["b", 1, 0, null, null, 6, 6],
    ]);
    const [series] = figure(three, "run-lengths").plots[1].series;
    expect([series.x.slice(1), series.y]).toEqual([
      [100, 300, 1000],
      [0, 100 / 3, 200 / 3, 200 / 3],
    ]);
  });

  test("without costs it is any verdict", () => {
    const runs = ["unsatisfiable", "unknown"].map((status) => run(status, 1, [], { status }));
    expect(values(figure(runs, "solvers")).map((row) => row[2])).toEqual([1, 0]);
  });

  test("costs beyond 2^53 are told apart", () => {
    const runs = [run("a", 1, [[1, "9007199254740993"]]), run("b", 1, [[1, "9007199254740992"]])];
    expect(values(figure(runs, "solvers")).map((row) => [row[2], row[5]])).toEqual([
      [0, "9007199254740993"],
      [1, "9007199254740992"],
    ]);
  });
});

test("cost against K has each K's best cost, and marks Kc", () => {
  const steps = [
    [12, 7],
    [10, 9],
    [12, 6],
    [14, undefined],
  ].map(([k, cost]) => ({ k, cost, seconds: 1, flips: 1 }));
  const runs = [run("a", 1, [[1, 6]], { details: { byK: { steps, predictedK: 12.34 } } })];
  expect(figure(runs, "cost-by-k").plots[0]).toMatchObject({
    series: [{ x: [10, 12], y: [9, 6] }],
    marks: [{ x: 12.34, label: "Kc = 12.3" }],
  });
  expect(figure(runs, "time-by-k").plots[0].series[0].y).toEqual([1, 2, 1]);
});

describe("groups", () => {
  test("a rerun or a stopped run does not count twice, nor as a failure", () => {
    const [again, stopped, live] = [
      run("a", 1, []),
      run("a", 4, [], { state: "stopped" }),
      run("a", 5, [], { state: "running" }),
    ];
    expect(groupsOf([...three, again, stopped, live])).toMatchObject([{ runs: [again, three[1], three[2]], live }]);
  });

  test("labels say what tells groups apart", () => {
    const asked = (request, rest = {}) =>
      run("a", 1, [], { request: { solver: "a", seed: 1, seconds: 5, ...request }, ...rest });
    const runs = [asked({}), asked({ parameters: { noise: 0.1 } }), asked({ threads: 2 })];
    expect(groupsOf(runs).map(({ label }) => label)).toEqual(["a", "a noise=0.1", "a, 2 threads"]);
  });
});

describe("the runs on show", () => {
  const shownBy = (store: Store) => store.scene.groups.flatMap(({ members }) => members);
  const opened = (runs, memory?) => {
    const store = new Store(true, memory);
    store.receive({ type: "page", uri: "file:///a.cnf", page: { title: "a.cnf", runs } });
    return store;
  };

  test("a comparison or a changed text starts afresh", () => {
    const store = opened(three);
    const [first, second, edited] = [
      run("a", 1, [], { batch: "x" }),
      run("b", 1, [], { batch: "x" }),
      run("c", 1, [], { sha256: "b" }),
    ];
    for (const one of [first, second, second]) store.receive({ type: "news", runs: [one], removed: [] });
    expect(shownBy(store)).toEqual([first, second]);
    store.receive({ type: "news", runs: [edited], removed: [] });
    expect(shownBy(store)).toEqual([edited]);
  });

  test("runs of two texts are never on show together, and undoing an edit brings its runs back", () => {
    const edited = run("c", 1, [], { sha256: "b" });
    const store = opened([...three, edited]);
    const turnTo = (sha256) => store.receive({ type: "news", runs: [], removed: [], present: { sha256, moves: {} } });
    turnTo("b");
    store.toggle([three[0].id]);
    expect([shownBy(store), store.scene.isEarlier]).toEqual([[three[0]], true]);
    store.toggle([edited.id]);
    expect([shownBy(store), store.scene.isEarlier]).toEqual([[edited], false]);
    turnTo("aaaa");
    expect([shownBy(store), store.scene.isEarlier]).toEqual([three, false]);
  });

  test("a choice outlasts a reload, and runs made meanwhile join it", () => {
    const store = opened(three.slice(0, 2));
    store.toggle([three[0].id]);
    expect(shownBy(opened(three, structuredClone(store.memory)))).toEqual(three.slice(1));
  });
});
