// Conflicts among the hard separations of links and the frequencies that they must keep.
import { quoted } from "../../base/words";
import { ruleCase } from "../../instance/explain/rule-case";
import type { Rule } from "../../instance/explain/rules";
import { writeParts } from "../../instance/finite/explain";
import type { InstanceInput } from "../../instance/input";
import type { Case } from "../../query/case";
import { compile } from "./compile";
import type { RadioNetwork } from "./schema";

export function caseOf(input: InstanceInput): Case {
  const network = input.instance.json as RadioNetwork;
  // The compiler builds hard constraints into the domains, where none could be left out. So each is given a price.
  const json: RadioNetwork = {
    ...network,
    links: network.links.map((link) => ({ ...link, weight: link.weight === undefined ? 1 : 0 })),
    constraints: network.constraints.map((pair) => ({ ...pair, weight: pair.weight === undefined ? 1 : 0 })),
  };
  const kept = network.links.map(({ name, current }, l): Rule<RadioNetwork> => ({
    path: ["links", l, "current"],
    text: `link ${quoted(name)} keeps frequency ${current}`,
    relief: {
      price: 1n,
      apply(draft, _, values) {
        draft.links[l].current = values[l];
        return `move link ${quoted(name)} from ${current} to ${values[l]}`;
      },
    },
  }));
  const separations = network.constraints.map(({ links, moreThan, exactly }, c): Rule<RadioNetwork> => {
    const pair = links.map(quoted).join(" and ");
    return {
      path: ["constraints", c],
      constraint: c,
      text: `${pair} are ${exactly === undefined ? `more than ${moreThan}` : `exactly ${exactly}`} apart`,
      relief: {
        price: 1n,
        apply(draft) {
          Reflect.deleteProperty(draft.constraints, c);
          return `drop the separation of ${pair}`;
        },
      },
    };
  });
  const rules = [...kept, ...separations];
  return ruleCase<RadioNetwork>(input, { write: (book) => writeParts(book, compile, [{ json, rules, priced: true }]) });
}
