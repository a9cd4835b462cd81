// Why a party has no plan. The rules are the boats' capacities and roles. Those of the game always hold, since every
// boat could be a host.
import { counted } from "../../base/numbers";
import { quoted } from "../../base/words";
import { ruleCase } from "../../instance/explain/rule-case";
import { refuseIfTooLargeToExplain, type Rule } from "../../instance/explain/rules";
import type { InstanceInput } from "../../instance/input";
import { cannotHold, type Case } from "../../query/case";
import { type Party, roleOf } from "./schema";
import { encodeParty, whole } from "./whole";

export function caseOf(input: InstanceInput): Case {
  const party = input.instance.json as Party;
  const { length } = party.boats;
  return ruleCase<Party>(input, {
    write(book) {
      refuseIfTooLargeToExplain(whole.size(party, { parameters: {} }).literals);
      return book.include(encodeParty(party, true), (b) =>
        b < length ? roleRule(party, b) : capacityRule(party, b - length),
      );
    },
    summarise: (rules) => `${cannotHold(rules.length, "rule")} for a party of ${counted(party.periods, "period")}.`,
  });
}

function capacityRule({ boats }: Party, b: number): Rule<Party> {
  const { name, capacity } = boats[b];
  const apply = (draft: Party, seats: number): string =>
    `let ${quoted(name)} hold ${(draft.boats[b].capacity = capacity + seats)}, not ${capacity}`;
  const text = `${quoted(name)} holds ${capacity}`;
  return { path: ["boats", b, "capacity"], text, relief: { price: "move", apply } };
}

function roleRule(party: Party, b: number): Rule<Party> {
  const [role, { name, host }] = [roleOf(party, party.boats[b]), party.boats[b]];
  const apply = ({ hosts, boats }: Party): string => {
    if (host !== undefined) boats[b].host = !role;
    if (hosts && role) Reflect.deleteProperty(hosts, hosts.indexOf(name));
    else hosts?.push(name);
    return `make ${quoted(name)} a ${role ? "guest" : "host"}`;
  };
  const text = `${quoted(name)} is a ${role ? "host" : "guest"}`;
  return { path: ["boats", b, host === undefined ? "name" : "host"], text, relief: { price: 1n, apply } };
}
