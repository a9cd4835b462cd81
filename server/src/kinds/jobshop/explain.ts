// Deadlines that cannot all be met, and the least that they must move. Start times are in the order encoding
// (Crawford and Baker, AAAI 1994): a variable for each time says that an activity starts no earlier.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import { ruleCase } from "../../instance/explain/rule-case";
import { refuseIfTooLargeToExplain, type Rule, type RuleBook } from "../../instance/explain/rules";
import type { InstanceInput } from "../../instance/input";
import type { Term } from "../../model/builders";
import type { Assignment } from "../../model/problem";
import { cannotHold, type Case } from "../../query/case";
import { type JobShopJson, type Way, waysOf } from "./schema";

/** A start time, and for an activity the variable that picks each way. */
interface Event {
  readonly earliest: number;
  /** The literal for "not before this time". */
  from(time: number): number;
  readonly ways: readonly (Way & { readonly picked: number })[];
}

export function caseOf(input: InstanceInput): Case {
  return ruleCase<JobShopJson>(input, {
    write: (book) => write(input.instance.json as JobShopJson, book),
    summarise: ({ length }) => `${cannotHold(length, "deadline").replace(/hold$/, "be met")}.`,
  });
}

function write({ orders }: JobShopJson, book: RuleBook<JobShopJson>): (values: Assignment) => Assignment {
  const chains = orders.map(({ activities }) => activities.map(waysOf));
  const urgent = chains.filter((_, o) => orders[o].deadline !== undefined).flat();
  // No schedule needs more time than doing one thing after another.
  const lastRelease = orders.reduce((last, { release }) => Math.max(last, release), 0);
  const horizon = lastRelease + total(urgent.map((ways) => Math.max(...ways.map(({ duration }) => duration))));
  const users = new Map<string, number>();
  for (const { resource } of urgent.flat()) users.set(resource, (users.get(resource) ?? 0) + 1);
  refuseIfTooLargeToExplain(3 * horizon * total([...users.values()].map((count) => count * (count + 1))));

  const TRUE = ++book.variables;
  book.clause([TRUE]);
  const clause = (...literals: number[]): void =>
    literals.includes(TRUE) ? undefined : book.clause(literals.filter((literal) => literal !== -TRUE));
  const event = (earliest: number, ways: readonly Way[]): Event => {
    const base = book.variables - earliest;
    const from = (time: number): number => (time <= earliest ? TRUE : time > horizon ? -TRUE : base + time);
    book.variables += horizon - earliest;
    for (let time = earliest + 1; time < horizon; time++) clause(from(time), -from(time + 1));
    const picks = ways.map((way) => ({ ...way, picked: ways.length === 1 ? TRUE : ++book.variables }));
    if (ways.length > 1)
      book.add(
        picks.map(({ picked }): Term => [1, picked]),
        "=",
        1,
      );
    return { earliest, from, ways: picks };
  };
  const precede = (a: Event, b: Event, duration: number, ...unless: number[]): void => {
    for (let time = a.earliest; time <= horizon; time++) clause(...unless, -a.from(time), b.from(time + duration));
  };

  const starts = orders.map(({ name, release, deadline }, o) => {
    if (deadline === undefined) return [];
    const events = [...chains[o], []].map((ways) => event(release, ways));
    events.forEach((a, i) => a.ways.forEach((way) => precede(a, events[i + 1], way.duration, -way.picked)));
    const end = events.pop() as Event;
    const lateness = times(Math.max(0, horizon - deadline), (i): Term => [1, end.from(deadline + 1 + i)]);
    book.add(lateness, "<=", 0, deadlineOf(o, name, deadline));
    return events;
  });
  starts.forEach((own, o) => {
    for (const [a, b] of own.flatMap((a) => starts.slice(0, o).flatMap((other) => other.map((b) => [a, b])))) {
      let first = 0;
      for (const [x, y] of a.ways.flatMap((x) => b.ways.map((y) => [x, y]))) {
        if (x.resource !== y.resource || x.duration === 0 || y.duration === 0) continue;
        first ||= ++book.variables;
        precede(a, b, x.duration, -first, -x.picked, -y.picked);
        precede(b, a, y.duration, first, -x.picked, -y.picked);
      }
    }
  });

  // Orders without a deadline are in nobody's way if they come last.
  return (values) => {
    let free = horizon;
    const placed = chains.flatMap((chain, o) =>
      chain.map(([{ duration }], i) => {
        const event = starts[o][i] as Event | undefined;
        if (!event) return [(free += duration) - duration, 0];
        let start = event.earliest;
        while (start < horizon && values[event.from(start + 1)] === 1) start++;
        return [start, event.ways.findIndex(({ picked }) => values[picked] === 1)];
      }),
    );
    return Int32Array.from([...placed.map(([start]) => start), ...placed.map(([, way]) => way)]);
  };
}

function deadlineOf(o: number, name: string, deadline: number): Rule<JobShopJson> {
  const apply = (draft: JobShopJson, delay: number): string =>
    `move the deadline of ${quoted(name)} from ${deadline} to ${(draft.orders[o].deadline = deadline + delay)}`;
  const text = `order ${quoted(name)} must be complete by ${deadline}`;
  return { path: ["orders", o, "deadline"], text, relief: { price: "move", apply } };
}
