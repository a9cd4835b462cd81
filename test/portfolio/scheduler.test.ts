import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../server/src/base/random";
import { total } from "../../server/src/base/statistics";
import { innerRun } from "../../server/src/portfolio/inner-run";
import { Run, SLICE } from "../../server/src/portfolio/run";
import { type Subsolver, takeTurns } from "../../server/src/portfolio/scheduler";
import { dealShares } from "../../server/src/portfolio/shares";
import { mergeTallies, Tally } from "../../server/src/portfolio/tally";

/** A member that works for so many slices. */
function worker(name: string, share: number, rest: Partial<Subsolver> = {}, slices = Infinity): Subsolver {
  function* start(run: Run) {
    for (let slice = 0; slice < slices; slice++) yield void (run.work += SLICE);
  }
  return { name, share, start, ...rest };
}

const solution = (cost: number) => ({ violated: 0, cost: BigInt(cost), values: () => new Uint8Array(1) });

function tallied(members: Subsolver[], slices: number, thread = 0, threads = 1) {
  const run = new Run({ random: new Random(1), turn: { seat: { name: "", thread, threads } } });
  const tally = new Tally(run, "solver", true);
  const search = takeTurns(run, members);
  while (run.work < slices * SLICE && !search.next().done) tally.credit(run.work);
  search.return();
  return tally.report().filter(({ work }) => work > 0);
}

/** Each member's part of the work of all threads, in per cent. */
function percentages(members: Subsolver[], threads = 1) {
  const all = mergeTallies([...Array(threads).keys()].flatMap((thread) => tallied(members, 20_000, thread, threads)));
  return Object.fromEntries(all.map(({ name, work }) => [name, Math.round(work / (200 * SLICE * threads))]));
}

describe("on one thread", () => {
  test("work follows the shares, and a member without one never starts", () => {
    const never = worker("never", 0, { start: () => expect.unreachable() });
    expect(percentages([worker("a", 1), never, worker("b", 3)])).toEqual({ a: 25, b: 75 });
  });

  test("a member gets four times its share while it keeps improving, and less again once it has stopped", () => {
    const finder = (improvements: number) =>
      worker("finder", 1, {
        *start(run) {
          for (let i = 0; ; i++) {
            if (i < improvements) run.offer(solution(1e9 - i));
            yield void (run.work += SLICE);
          }
        },
      });
    expect(percentages([worker("a", 1), finder(Infinity)])).toEqual({ a: 20, finder: 80 });
    expect(percentages([worker("a", 1), finder(1)])).toEqual({ a: 50, finder: 50 });
  });

  test("a prospect scales a share", () => {
    expect(percentages([worker("a", 1), worker("b", 1, { prospect: () => 0.25 })])).toEqual({ a: 80, b: 20 });
  });

  test("a prospect hears of its member's own work, and of how lately it found a solution", () => {
    let last;
    function* start(run: Run) {
      yield* worker("", 1, {}, 2000).start(run);
      run.offer(solution(1));
      yield* worker("", 1).start(run);
    }
    tallied([worker("a", 1), worker("b", 1, { start, prospect: (form) => ((last = form), 1) })], 16_000);
    expect([last.work / (8000 * SLICE), last.solved, last.bounded]).toEqual([
      expect.closeTo(1, 1),
      expect.closeTo(0.25, 1),
      0,
    ]);
  });

  test("a delayed member joins late and does not catch up, unless there is nobody else", () => {
    const late = worker("late", 1, { delay: 10_000 * SLICE });
    expect(percentages([worker("a", 1), late])).toEqual({ a: 75, late: 25 });
    expect(percentages([worker("a", 1, {}, 2000), late])).toEqual({ a: 10, late: 90 });
  });

  test("a member that needs a solution waits for one, and holds up nobody", () => {
    function* start(run: Run) {
      yield* worker("", 1, {}, 10_000).start(run);
      run.offer(solution(1));
      yield* worker("", 1).start(run);
    }
    const needy = worker("needy", 1, { needsSolution: true });
    expect(percentages([worker("a", 1, { start, prospect: () => 1 }), needy])).toEqual({ a: 75, needy: 25 });
    expect(percentages([needy, worker("a", 1, {}, 2000), worker("b", 1, { delay: SLICE })])).toEqual({ a: 10, b: 90 });
  });

  test("a search that counts no work is charged for its steps", () => {
    function* start() {
      for (;;) yield;
    }
    expect(percentages([worker("a", 1), worker("b", 1, { start, stepWork: SLICE })])).toEqual({ a: 50, b: 50 });
  });

  test("rounds of repeating members never overlap", () => {
    const events = [];
    const arm = (name: string) => {
      function* start(run: Run) {
        events.push(`(${name}`);
        yield* worker("", 1, {}, 50).start(run);
        events.push(`${name})`);
      }
      return { name, share: 1, repeats: true, start };
    };
    tallied([arm("a"), arm("b")], 175);
    expect(events.join("")).toBe("(aa)(bb)(aa)(b");
  });

  test("members that are cut short are closed, inside inner runs too", () => {
    let closed = 0;
    function* closing(run: Run) {
      try {
        yield* worker("", 1).start(run);
      } finally {
        closed++;
      }
    }
    function* nested(run: Run) {
      yield* innerRun(run, {}, closing, { improved: () => undefined });
    }
    tallied([worker("a", 1, { start: closing }), worker("b", 1, { start: nested })], 100);
    expect(closed).toBe(2);
  });

  test("solutions, bounds and the end are credited to their member, by its path", () => {
    function* improving(run: Run) {
      for (const cost of [9, 7, 4]) yield run.offer(solution(cost));
    }
    function* proving(run: Run) {
      yield* worker("", 1, {}, 10).start(run);
      run.proveBound(4n);
    }
    const inner = [worker("down", 1, { start: improving }), worker("up", 1, { start: proving })];
    const members = [worker("idle", 1), worker("pair", 1, { start: (run) => takeTurns(run, inner) })];
    const reports = tallied(members, Infinity);
    expect(reports.find(({ name }) => name === "pair/down")).toMatchObject({ solutions: 3, cost: 4 });
    expect(reports.filter(({ bound }) => bound !== undefined)).toMatchObject([{ name: "pair/up", bound: 4 }]);
    expect(reports.find(({ name }) => name === "idle")).toMatchObject({ solutions: 0 });
  });
});

describe("on several threads", () => {
  test.each([2, 3, 8])("shares hold over %i threads together", (threads) => {
    expect(percentages([worker("a", 6), worker("b", 3), worker("c", 1)], threads)).toEqual({ a: 60, b: 30, c: 10 });
  });

  test("a member that runs everywhere does so from the start, beside one that would fill a thread", () => {
    const members = [worker("learner", 1, { everywhere: true }), worker("wide", 3)];
    const [first, second] = [0, 1].map((thread) => tallied(members, 100, thread, 2).map(({ name }) => name));
    expect([first, second]).toEqual([
      ["learner", "wide"],
      ["learner", "wide"],
    ]);
  });

  test("a search without a seed runs on one thread, however deep it is", () => {
    const inner = [worker("proof", 10, { once: true }), worker("walk", 1)];
    const members = [worker("a", 1), worker("pair", 3, { start: (run) => takeTurns(run, inner) })];
    const all = mergeTallies([0, 1, 2, 3].flatMap((thread) => tallied(members, 100, thread, 4)));
    expect(all.find(({ name }) => name === "pair/proof").threads).toBe(1);
    expect(all.find(({ name }) => name === "pair/walk").threads).toBe(2);
  });

  test("a thread whose members have ended takes up the others, but repeats no proof", () => {
    const members = [worker("proof", 1, { once: true }), worker("brief", 1, {}, 10), worker("walk", 1)];
    expect(tallied(members, 100, 1, 3).map(({ name }) => name)).toEqual(["brief", "walk"]);
  });

  test("every member is dealt out, and with a seeded one no thread is idle", () => {
    const member = fc.record({ share: fc.double({ min: 0.01, max: 50, noNaN: true }), once: fc.boolean() });
    const property = fc.property(
      fc.array(member, { maxLength: 7 }),
      fc.integer({ min: 1, max: 9 }),
      (some, threads) => {
        const members = [...some, { share: 1, once: false }];
        const dealt = dealShares(members, threads);
        members.forEach(({ share, once }, i) => {
          expect(total(dealt[i])).toBeGreaterThan(0);
          expect(total(dealt[i])).toBeLessThan(share * 1.000001);
          if (once) expect(dealt[i].filter(Boolean)).toEqual([share]);
        });
        for (let thread = 0; thread < threads; thread++) expect(dealt.some((parts) => parts[thread] > 0)).toBe(true);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
