// Explains any instance that can be written as a book of rules.
import { lazily } from "../../base/lists";
import { printable, quoted } from "../../base/words";
import { ones } from "../../model/builders";
import { check, leftSide } from "../../model/check";
import type { Assignment, LinearProblem } from "../../model/problem";
import type { Run, Search } from "../../portfolio/run";
import type { Solver } from "../../portfolio/solver";
import { cannotHold, type Case, type Remark } from "../../query/case";
import type { ConstraintGroups } from "../../query/groups";
import { type Correction, type Inquiry } from "../../query/inquiry";
import { investigate } from "../../query/investigate";
import type { InstanceInput } from "../input";
import { valueAt } from "../json/value";
import { prepare, wholeFormulation } from "../methods";
import { JsonEditor } from "./json-edits";
import { refuseIfTooLargeToExplain, type Rule, RuleBook } from "./rules";

export interface ExplanationModel<J> {
  /** Fills the book, and returns the way from its variables to the kind's layout. May refuse with an `InputError`. */
  write(book: RuleBook<J>): (values: Assignment) => Assignment;
  summarise?(rules: readonly Rule<J>[]): string;
  /** The problem for the kind's own search, if its hard constraints are not just the rules. */
  readonly strict?: unknown;
  /** Whether values meet the rules of an instance, if that is more than being valid. */
  meets?(input: InstanceInput, values: Assignment): boolean;
  /** Takes out of a solution's JSON what a changed instance no longer has. */
  trim?(solution: Record<string, unknown>, changed: J): unknown;
}

/** The work that the kind's own search gets before any rule is written. Mostly it finds a solution far sooner. */
const HEAD_START = 5e7;
const LONGEST_QUOTE = 200;

/** For a kind that words no rules of its own: each of its constraints is one, as the file has it. */
export function formulatedCase(input: InstanceInput, problem = input.problem): Case {
  function ruleOf(constraint: number): Rule<unknown> {
    const { start, end } = input.spanOf(constraint);
    const text = Buffer.from(input.bytes.subarray(start, Math.min(end, start + LONGEST_QUOTE))).toString();
    const path = input.kind.pathOf(input.instance, constraint);
    // A field's bare value would say nothing.
    const field = typeof path.at(-1) === "string" ? `${path.at(-1)}: ` : "";
    const names = path.map((_, depth) => valueAt(input.reading.value, [...path.slice(0, depth), "name"]));
    const owner = names.findLast((name) => typeof name === "string");
    const quote = (owner === undefined ? "" : `in ${quoted(owner)}, `) + field + text.replace(/\s+/g, " ");
    return { path, constraint, text: input.kind.demand?.(input.instance, constraint) ?? quote };
  }
  return ruleCase(input, {
    write(book) {
      const [formulation, options] = [wholeFormulation(input.kind.methods, problem, "opb"), input.modelOptions({})];
      refuseIfTooLargeToExplain(formulation.size(problem, options).literals);
      return book.include(formulation.encode(problem, options), ruleOf);
    },
  });
}

export function ruleCase<J>(input: InstanceInput, model: ExplanationModel<J>): Case {
  const book = new RuleBook<J>();
  const editor = new JsonEditor<J>(input);
  const paidIn = new WeakMap<Correction, Map<number, bigint>>();

  const labels = lazily(() => [...(book.meanings?.labels(input.instance.json as J) ?? [])]);

  function describe(group: number): Remark {
    const { path, constraint, text } = book.rules[group];
    return { ...input.reading.locate({ path }), constraint, text: printable(text) };
  }

  function apply(correction: Correction, draft: J): Remark[] {
    return [...(paidIn.get(correction) ?? [])].map(([group, paid]) => {
      const text = book.rules[group].relief?.apply(draft, Number(paid), correction.values) ?? "";
      return { ...describe(group), text: printable(text) };
    });
  }

  return {
    *investigate(solver, questions, inquiry) {
      const own =
        questions.pins?.length || input.pins.length ? undefined : yield* ownSearch(input, model, solver, inquiry);
      while (own && own.run.work < HEAD_START && !own.search.next().done) yield;
      if (inquiry.solution) return;
      const decode = model.write(book);
      const encodeValue = (entry: number, value: number): number[][] => book.meanings?.encodeValue(entry, value) ?? [];
      input.pins.forEach(({ text, settings: [[entry, value]] }, i) => {
        const rule = pinRule<J>(text, i);
        for (const clause of encodeValue(entry, value)) book.add(ones(clause), ">=", 1, rule);
      });
      const groups = book.finish();
      const assess = (bits: Assignment): Correction => {
        const values = decode(bits);
        const paid = paymentsOf(groups, book.rules, bits, values);
        const correction = { values, changed: [...paid.keys()], cost: [...paid.values()].reduce((a, b) => a + b, 0n) };
        paidIn.set(correction, paid);
        return correction;
      };
      const valueCountOf = (entry: number): number | undefined => input.decisions.list[entry].values.count;
      const rules = investigate(
        { ...groups, assess, encodeValue, valueCountOf, groupCount: book.rules.length },
        solver,
        questions,
        inquiry,
      );
      yield* own ? inquiry.pursueAll({ own: own.search, rules }) : rules;
    },
    takesPins: true,
    nameOf(literal) {
      const label = labels()[Math.abs(literal) - 1] as string | undefined;
      return label && printable(literal > 0 ? label : `not ${label}`);
    },
    allWell: "There is no conflict: the instance has a solution as it stands.",
    summarise(members) {
      const rules = members.map((group) => book.rules[group]);
      const own = rules.some(({ path }) => path[0] === "pins") ? undefined : model.summarise?.(rules);
      return printable(own ?? `${cannotHold(rules.length, "constraint")}.`);
    },
    describe,
    changesOf: (correction) => apply(correction, editor.draft()),
    text: editor.text,
    editsOf(correction) {
      const draft = editor.draft();
      apply(correction, draft);
      return editor.editsTo(draft);
    },
    accepts(values, other) {
      const [changed, solution] = [other as InstanceInput, input.solutionToJson(values)];
      const carried = changed.solutionFromJson(model.trim?.(solution, changed.instance.json as J) ?? solution);
      return changed.check(carried).valid && (model.meets?.(changed, carried) ?? true);
    },
  };
}

function pinRule<J>(text: string, i: number): Rule<J> {
  function apply(draft: J): string {
    Reflect.deleteProperty((draft as { pins: string[] }).pins, i);
    return `drop the pin ${quoted(text)}`;
  }
  return { path: ["pins", i], text: `${quoted(text)} is pinned`, relief: { price: 1n, apply } };
}

/** It goes on until there is a solution or a conflict. */
function* ownSearch<J>(
  input: InstanceInput,
  model: ExplanationModel<J>,
  auto: Solver,
  inquiry: Inquiry,
): Search<{ run: Run; search: Search }> {
  const job = { kind: input.format, solver: auto.id, general: auto, parameters: input.modelOptions({}).parameters };
  const run = inquiry.newRun();
  let search: Search | undefined;
  let length = 0;
  const preparing = prepare(input.kind.methods, model.strict ?? input.problem, job);
  yield inquiry.waitFor(preparing.then((task) => ([search, length] = [task.search(run), task.assignmentLength])));
  let known: Run["solution"];
  function* steps(): Search {
    for (let done; search && !done && !run.finished && !inquiry.conflict && !inquiry.solution;) {
      ({ done } = search.next());
      run.work += 100;
      const values = run.solution === known ? undefined : run.solution?.values().slice(0, length);
      known = run.solution;
      if (values && (model.meets?.(input, values) ?? true)) inquiry.solution = values;
      yield;
    }
  }
  return { run, search: steps() };
}

/** What each rule that gives way costs. */
function paymentsOf<J>(
  { problem, groupOf, reliefOf }: ConstraintGroups,
  rules: readonly Rule<J>[],
  bits: Assignment,
  values: Assignment,
): Map<number, bigint> {
  const [rows, own] = [problem as LinearProblem, bits.subarray(0, problem.variables + 1)];
  const paid = new Map<number, bigint>();
  for (const row of check(rows, own).violated) {
    const [group, relief] = [groupOf(row), reliefOf(row)];
    if (paid.has(group) || !relief) continue;
    const miss = leftSide(rows, row, own) - BigInt(rows.bounds.values[row]);
    const amount = relief === "move" ? (miss < 0n ? -miss : miss) : relief.price;
    paid.set(group, rules[group].relief?.paidBy?.(values) ?? amount);
  }
  return new Map([...paid].filter(([, amount]) => amount > 0n));
}
