// The second stage on the finite-domain engine: one variable for each guest and period, whose value is a host.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Compiled } from "../../instance/finite/compiled";
import { DomainBuilder } from "../../model/domains/builder";
import { ALL_DIFFERENT } from "../../model/domains/problem";
import { type Cast, hostsFor, meetingsOf, planOf } from "./hosts";
import { type Party, spareOf } from "./schema";

/** Guests visit only the hosts of their own circle, and each must fit one. */
export function compile(party: Party, circles: readonly Cast[]): Compiled {
  const { periods } = party;
  const builder = new DomainBuilder();
  builder.expect(total(circles.map((circle) => meetingsOf(party, circle))));
  const domains = circles.flatMap((circle) => addCircle(builder, party, circle));
  const guests = circles.flatMap((circle) => circle.guests);
  return {
    builder,
    hasObjective: false,
    blank: planOf(party, { hosts: [], guests }, () => 0),
    assign(variable, k, set) {
      const g = Math.floor((variable - 1) / periods);
      set(guests[g] * periods + ((variable - 1) % periods), domains[g][k]);
    },
  };
}

/** Returns the hosts that each guest fits. */
function addCircle(builder: DomainBuilder, party: Party, cast: Cast): number[][] {
  const { boats, periods } = party;
  const { hosts, guests } = cast;
  const distinct = (length: number, max: number, origin: number): number => {
    const array = builder.array(length);
    builder.require(array, ALL_DIFFERENT, { max }, { origin });
    return array;
  };
  const aboard = hosts.map((host) =>
    times(periods, () => builder.counter({ max: spareOf(boats[host]) }, { origin: host })),
  );
  // Two guests write their places into one array, so each meeting is a cell that is used twice.
  const meetings = guests.map((guest, l) => times(l, () => distinct(periods * hosts.length, 1, guest)));
  const domains = guests.map((guest) => hostsFor(party, cast, guest));
  const variables = guests.map((guest, g) => {
    const visited = distinct(hosts.length, 0, guest);
    const others = guests.flatMap((_, other) => (other === g ? [] : meetings[Math.max(g, other)][Math.min(g, other)]));
    return times(periods, (t) => {
      const variable = builder.variable(domains[g].length, (k) => domains[g][k]);
      domains[g].forEach((host, k) => {
        const h = hosts.indexOf(host);
        builder.put(variable, k, aboard[h][t], 0, boats[guest].crew);
        builder.put(variable, k, visited, h);
        for (const array of others) builder.put(variable, k, array, t * hosts.length + h);
      });
      return variable;
    });
  });
  times(periods, (t) => builder.allowSwaps(variables.map((route) => route[t])));
  return domains;
}
