// Why a party has no plan. Unlike the search's model, this one leaves open who the hosts are.
import { times } from "../../base/lists";
import { counted } from "../../base/numbers";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import { ruleCase } from "../../instance/explain/rule-case";
import { refuseIfTooLargeToExplain, type Rule, type RuleBook } from "../../instance/explain/rules";
import type { InstanceInput } from "../../instance/input";
import type { Term } from "../../model/builders";
import type { Assignment } from "../../model/problem";
import { cannotHold, type Case } from "../../query/case";
import { type Party, roleOf } from "./schema";

export function caseOf(input: InstanceInput): Case {
  const party = input.instance.json as Party;
  return ruleCase<Party>(input, {
    write: (book) => write(party, book),
    summarise: ({ length }) => `${cannotHold(length, "rule")} for a party of ${counted(party.periods, "period")}.`,
  });
}

/** The rules are the boats' capacities and roles. Those of the game always hold, since every boat could be a host. */
function write(party: Party, book: RuleBook<Party>): (values: Assignment) => Assignment {
  const { boats, periods } = party;
  refuseIfTooLargeToExplain(1.5 * boats.length ** 3 * periods);
  const everyone = total(boats.map(({ crew }) => crew));
  const hosts = (b: number): number => 1 + b;
  const aboard = (g: number, h: number, t: number): number =>
    g === h ? hosts(h) : 1 + boats.length + (g * boats.length + h) * periods + t;
  book.variables = boats.length * (1 + boats.length * periods);
  const ones = (count: number, literalOf: (i: number) => number): Term[] => times(count, (i) => [1, literalOf(i)]);

  boats.forEach((_, g) => {
    const role = roleRule(party, g);
    const extraSeats: Term[] = [];
    for (let seats = 1; seats <= everyone - boats[g].capacity; seats *= 2) extraSeats.push([-seats, ++book.variables]);
    book.add(extraSeats, ">=", 0, capacityRule(party, g));
    if (role) book.clause([roleOf(party, boats[g]) ? hosts(g) : -hosts(g)], role);
    for (let t = 0; t < periods; t++) {
      book.add(
        ones(boats.length, (h) => aboard(g, h, t)),
        "=",
        1,
      );
      const crews = boats.map(({ crew }, other): Term => [crew, aboard(other, g, t)]);
      book.add([...crews, ...extraSeats], "<=", boats[g].capacity);
    }
    boats.forEach((_, h) => h !== g && book.add([...ones(periods, (t) => aboard(g, h, t)), [-1, hosts(h)]], "<=", 0));
    for (let other = 0; other < g; other++) {
      const meetings = times(periods, () => ++book.variables);
      book.add(
        ones(periods, (t) => meetings[t]),
        "<=",
        1,
      );
      boats.forEach((_, h) => {
        if (h !== g && h !== other)
          meetings.forEach((meets, t) => book.clause([-aboard(g, h, t), -aboard(other, h, t), meets]));
      });
    }
  });
  const placeOf = (values: Assignment, g: number, t: number): number =>
    boats.findIndex((_, h) => values[aboard(g, h, t)]);
  return (values) => Int32Array.from(boats.flatMap((_, g) => times(periods, (t) => placeOf(values, g, t))));
}

function capacityRule({ boats }: Party, b: number): Rule<Party> {
  const { name, capacity } = boats[b];
  const apply = (draft: Party, seats: number): string =>
    `let ${quoted(name)} hold ${(draft.boats[b].capacity = capacity + seats)}, not ${capacity}`;
  const text = `${quoted(name)} holds ${capacity}`;
  return { path: ["boats", b, "capacity"], text, relief: { price: "move", apply } };
}

function roleRule(party: Party, b: number): Rule<Party> | undefined {
  const [role, { name, host }] = [roleOf(party, party.boats[b]), party.boats[b]];
  if (role === undefined) return undefined;
  const apply = ({ hosts, boats }: Party): string => {
    if (host !== undefined) boats[b].host = !role;
    if (hosts && role) Reflect.deleteProperty(hosts, hosts.indexOf(name));
    else hosts?.push(name);
    return `make ${quoted(name)} a ${role ? "guest" : "host"}`;
  };
  const text = `${quoted(name)} is a ${role ? "host" : "guest"}`;
  return { path: ["boats", b, host === undefined ? "name" : "host"], text, relief: { price: 1n, apply } };
}
