// The checker of party plans. It shares no code with the search.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Breach, Rules } from "../../instance/finite/breaches";
import type { Assignment } from "../../model/problem";
import { type Party, roleOf } from "./schema";

export function routesOf({ boats, periods }: Party, values: Assignment): number[][] {
  return boats.map((_, b) => [...values.subarray(b * periods, (b + 1) * periods)]);
}

export function hostsIn(party: Party, values: Assignment): number[] {
  return routesOf(party, values).flatMap((route, b) => (route.every((place) => place === b) ? [b] : []));
}

export const rules: Rules<Party> = {
  fields: ["boats"],
  *breaches(party, values): Generator<Breach> {
    const { boats, periods } = party;
    const [routes, hosts] = [routesOf(party, values), new Set(hostsIn(party, values))];
    for (const [b, boat] of boats.entries()) {
      const breach = (text: string, cells?: number[]): Breach => ({
        path: ["boats", b, "name"],
        text: `${boat.name} ${text}`,
        cells,
      });
      if (roleOf(party, boat) === !hosts.has(b)) yield breach(hosts.has(b) ? "must not be a host" : "must be a host");
      for (const [t, place] of routes[b].entries()) {
        const aboard = place === b ? total(boats.map(({ crew }, other) => (routes[other][t] === b ? crew : 0))) : 0;
        if (aboard > boat.capacity)
          yield breach(`has ${aboard} aboard in period ${t + 1}, but holds ${boat.capacity}`, [t]);
        if (hosts.has(b)) continue;
        if (!hosts.has(place)) yield breach(`is on ${boats[place].name} in period ${t + 1}, which is no host`, [t]);
        if (routes[b].indexOf(place) < t) yield breach(`visits ${boats[place].name} again in period ${t + 1}`, [t]);
      }
      for (let other = 0; other < b && !hosts.has(b); other++) {
        const meetings = times(periods, (t) => t).filter((t) => routes[b][t] === routes[other][t]);
        if (hosts.has(other) || meetings.length < 2) continue;
        yield breach(`meets ${boats[other].name} in periods ${meetings.map((t) => t + 1).join(", ")}`, meetings);
      }
    }
  },
  baseCost: (party, values) => hostsIn(party, values).length,
};
