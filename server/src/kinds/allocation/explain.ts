// Why not every task can be filled: a minimal set of tasks that lack resources, and the cheapest tasks to give up.
import { counted, grouped } from "../../base/numbers";
import { listed, quoted } from "../../base/words";
import { JsonEditor } from "../../instance/explain/json-edits";
import { ruleCase } from "../../instance/explain/rule-case";
import { refuseIfTooLargeToExplain } from "../../instance/explain/rules";
import type { InstanceInput } from "../../instance/input";
import type { Assignment } from "../../model/problem";
import type { Search } from "../../portfolio/run";
import type { Case, Remark } from "../../query/case";
import { type Correction, type Inquiry, MOST_CORRECTIONS, type Questions } from "../../query/inquiry";
import { LATER_PATIENCE, PATIENCE, Pursuit } from "../../query/pursuit";
import { Matcher } from "./matching/matcher";
import { solveByMatching } from "./matching/solve";
import type { Allocation } from "./problem";
import type { AllocationInstance, AllocationJson } from "./schema";
import { findShortage, requirementsOf, shortageOf } from "./shortage";
import { timed } from "./timed";

export function caseOf(input: InstanceInput): Case {
  const instance = input.instance as AllocationInstance;
  const { json, problem } = instance;
  // Pins ask what a solution may be, and one need not fill every task.
  if (problem.times) return { ...timedCase(input, instance), takesPins: false };
  const editor = new JsonEditor<AllocationJson>(input);
  const note = (task: number, text: string): Remark => ({ ...input.spanOf(task), constraint: task, text });
  const nameOf = (task: number): string => `task ${quoted(json.tasks[task].name)}`;
  return {
    *investigate(_solver, questions, inquiry) {
      yield* findShortage(problem, questions.conflict, inquiry);
      if (questions.relaxations && !inquiry.solution) yield* relax(problem, questions, inquiry);
    },
    allWell: "There is no conflict: every task can be filled.",
    summarise: (tasks) => summarise(instance, tasks),
    describe: (task) =>
      note(task, `${nameOf(task)} needs ${counted(json.tasks[task].requirements.length, "resource")}`),
    changesOf: ({ changed }) => changed.map((task) => note(task, `drop ${nameOf(task)}`)),
    text: editor.text,
    editsOf({ changed }) {
      const draft = editor.draft();
      for (const task of changed) Reflect.deleteProperty(draft.tasks, task);
      return editor.editsTo(draft);
    },
    accepts(values, changed) {
      const { valid, givenUp } = (changed as InstanceInput).check(
        changed.solutionFromJson(input.solutionToJson(values)),
      );
      return valid && givenUp.length === 0;
    },
  };
}

/** With times there is no matching, so the rules are written out. */
function timedCase(input: InstanceInput, { json, problem }: AllocationInstance): Case {
  return ruleCase<AllocationJson>(input, {
    write(book) {
      const options = input.modelOptions({});
      refuseIfTooLargeToExplain(timed.size(problem, options).literals);
      const decode = book.include(timed.encode(problem, options), () => undefined);
      json.tasks.forEach(({ name, value, requirements, start, end }, t) => {
        const apply = (draft: AllocationJson): string => (
          Reflect.deleteProperty(draft.tasks, t),
          `drop task ${quoted(name)}`
        );
        const when = start === undefined ? "" : ` from ${start} to ${end}`;
        const text = `task ${quoted(name)} needs ${counted(requirements.length, "resource")}${when}`;
        book.add([[1, 1 + t]], ">=", 1, {
          path: ["tasks", t, "name"],
          constraint: t,
          text,
          relief: { price: BigInt(value), apply },
        });
      });
      return decode;
    },
    summarise: ({ length }) =>
      `${length === 1 ? "This task" : `These ${grouped(length)} tasks`} cannot ${length === 1 ? "" : "all "}be filled at their times.`,
    meets(changed, values) {
      const { valid, givenUp } = changed.check(values);
      return valid && givenUp.length === 0;
    },
  });
}

function summarise({ json, problem }: AllocationInstance, tasks: readonly number[]): string {
  const all = tasks.flatMap((task) => requirementsOf(problem, task));
  const qualified = new Set(tasks.flatMap((task) => json.tasks[task].requirements.flat()));
  const scarce = qualified.size < all.length ? undefined : shortageOf(problem, all);
  const names = scarce?.resources.map((r) => json.resources[r]) ?? [...qualified];
  const needed = scarce?.requirements.length ?? all.length;

  const who = tasks.length === 1 ? "This task needs" : `These ${grouped(tasks.length)} tasks need`;
  const part = scarce ? ` for ${grouped(needed)} of ${tasks.length === 1 ? "its" : "their"} requirements,` : "";
  const only = `only ${grouped(names.length)} ${names.length === 1 ? "qualifies" : "qualify"}`;
  const supply = names.length === 0 ? "none qualifies" : `${only}: ${listed(names.map(quoted), 12)}`;
  return `${who} ${counted(needed, "resource")}${part} and ${supply}.`;
}

/** The best allocation says what to give up. An alternative is the best that fills one of those tasks after all. */
function* relax(problem: Allocation, { persist }: Questions, inquiry: Inquiry): Search {
  const pursue = (valued: Allocation): Pursuit => {
    const run = inquiry.newRun();
    return new Pursuit(inquiry, run, solveByMatching(valued, run), 20 * problem.cells, (v) => assess(problem, v));
  };
  const first = pursue(problem);
  yield* first.follow(PATIENCE, true);
  const matcher = new Matcher(problem);
  const fillable = (first.best?.changed ?? []).filter((task) => {
    matcher.undo();
    return matcher.add(task);
  });
  for (const task of fillable.slice(0, MOST_CORRECTIONS)) {
    const totalValue = 2 * problem.totalValue + 1;
    if (!Number.isSafeInteger(totalValue)) break;
    const values = problem.values.slice();
    values[task] += problem.totalValue + 1;
    yield* pursue({ ...problem, values, totalValue }).follow(LATER_PATIENCE, false);
  }
  if (persist) yield* first.follow(Infinity, true);
}

/** A search has no reason to fill a task that is worth nothing, so whatever still fits is added. */
function assess(problem: Allocation, values: Assignment): Correction {
  const matcher = new Matcher(problem);
  matcher.load(values);
  const unfilled = [...problem.values.keys()].filter((task) => requirementsOf(problem, task).some((q) => !values[q]));
  for (const task of unfilled) matcher.release(task);
  const changed = unfilled.filter((task) => problem.values[task] > 0 || !matcher.add(task));
  const cost = changed.reduce((sum, task) => sum + BigInt(problem.values[task]), 0n);
  return { values: matcher.served, changed, cost };
}
