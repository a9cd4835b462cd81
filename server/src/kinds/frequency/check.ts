// The checker of frequency plans. It shares no code with the search.
import type { Breach, Rules } from "../../instance/finite/breaches";
import { bandOf, endsOf, isWeighted, type RadioNetwork } from "./schema";

export const rules: Rules<RadioNetwork> = {
  fields: ["links", "constraints"],
  *breaches(network, values): Generator<Breach> {
    for (const [l, link] of network.links.entries()) {
      const [path, { name, current, weight }] = [["links", l, "name"] as const, link];
      if (values[l] === current) continue;
      if (!bandOf(network, link).includes(values[l])) {
        yield { path, text: `link ${name} has ${values[l]}, which is not in band ${link.band}` };
      }
      if (current !== undefined)
        yield { path, text: `link ${name} moves from ${current} to ${values[l]}`, cost: weight };
    }
    for (const [c, separation] of network.constraints.entries()) {
      const { links, moreThan, exactly, weight } = separation;
      const [a, b] = endsOf(network, separation).map((l) => values[l]);
      const apart = Math.abs(a - b);
      if (moreThan === undefined ? apart === exactly : apart > moreThan) continue;
      const needed = moreThan === undefined ? `exactly ${exactly}` : `more than ${moreThan}`;
      const text = `links ${links[0]} at ${a} and ${links[1]} at ${b} are ${apart} apart, not ${needed}`;
      yield { path: ["constraints", c], text, cost: weight };
    }
  },
  baseCost: (network, values) => (isWeighted(network) ? 0 : new Set(values).size),
};
