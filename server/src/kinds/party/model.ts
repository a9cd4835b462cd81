// Walser's pseudo-Boolean model of the second stage, for given hosts. A visit is a variable only where the crew fits.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Encoding, ModelSize } from "../../instance/formulation";
import { EncodingBuilder, ones, type Term } from "../../model/builders";
import type { Assignment } from "../../model/problem";
import { type Cast, hostsFor, planOf } from "./hosts";
import { type Party, spareOf } from "./schema";

export class PartyModel {
  /** For each guest, by its position in the cast: the hosts that it fits, each with its variable for period 0. */
  private readonly visits: ReadonlyMap<number, number>[];
  private readonly pairs: (readonly [number, number])[];
  private readonly visitCount: number;

  constructor(
    private readonly party: Party,
    private readonly cast: Cast,
  ) {
    let count = 0;
    const next = (): number => (count += party.periods) - party.periods + 1;
    this.visits = cast.guests.map((guest) => new Map(hostsFor(party, cast, guest).map((host) => [host, next()])));
    this.pairs = cast.guests.flatMap((_, l) => times(l, (k) => [k, l] as const));
    this.visitCount = count;
  }

  size(): ModelSize {
    const { party, cast, visits, pairs, visitCount } = this;
    const visitors = cast.hosts.map((host) => visits.filter((own) => own.has(host)).length);
    const links = party.periods * total(visitors.map((count) => (count * (count - 1)) / 2));
    const rows = party.periods * (cast.hosts.length + cast.guests.length) + visitCount / party.periods + pairs.length;
    const meetings = party.periods * pairs.length;
    return {
      variables: visitCount + meetings,
      constraints: rows + links,
      literals: 3 * (visitCount + links) + meetings,
    };
  }

  encode(): Encoding {
    const { party, cast, visits, pairs } = this;
    const { boats, periods } = party;
    const inEachPeriod = (first: number): Term[] => times(periods, (t) => [1, first + t]);
    const meeting = (pair: number): number => this.visitCount + 1 + pair * periods;
    const rows = new EncodingBuilder(meeting(pairs.length) - 1);

    rows.block("CCAP: the guests of a host fit aboard");
    for (const host of cast.hosts) {
      for (let t = 0; t < periods; t++) {
        const crews = visits.flatMap((own, g): Term[] =>
          own.has(host) ? [[boats[cast.guests[g]].crew, (own.get(host) ?? 0) + t]] : [],
        );
        rows.add(crews, "<=", spareOf(boats[host]), host);
      }
    }
    rows.block("GA: a guest has one host in each period");
    visits.forEach((own, g) => {
      for (let t = 0; t < periods; t++) rows.add(ones([...own.values()].map((v) => v + t)), "=", 1, cast.guests[g]);
    });
    rows.block("GB: a guest visits a host at most once");
    visits.forEach((own, g) => own.forEach((first) => rows.add(inEachPeriod(first), "<=", 1, cast.guests[g])));
    rows.block("U: two guests on one host meet");
    pairs.forEach(([k, l], pair) => {
      for (const [host, first] of visits[k]) {
        const second = visits[l].get(host);
        for (let t = 0; second !== undefined && t < periods; t++) {
          rows.add([...ones([first + t, second + t]), [-1, meeting(pair) + t]], "<=", 1, cast.guests[l]);
        }
      }
    });
    rows.block("M: two guests meet at most once");
    pairs.forEach(([, l], pair) => rows.add(inEachPeriod(meeting(pair)), "<=", 1, cast.guests[l]));
    return {
      ...rows.finish(),
      decode: (bits) => this.decode(bits),
      encodeValue(entry, place) {
        const boat = Math.floor(entry / periods);
        const first = visits[cast.guests.indexOf(boat)]?.get(place);
        return first ? [[first + (entry % periods)]] : place === boat && cast.hosts.includes(boat) ? [] : [[]];
      },
      labels: () => this.labels(),
    };
  }

  /** A guest without a host gets the first one. */
  private decode(values: Assignment): Int32Array {
    const { party, cast, visits } = this;
    const fallback = cast.hosts[0] ?? 0;
    return planOf(party, cast, (g, t) => [...visits[g]].find(([, first]) => values[first + t] === 1)?.[0] ?? fallback);
  }

  private *labels(): Generator<string> {
    const { boats, periods } = this.party;
    const guest = (g: number): string => boats[this.cast.guests[g]].name;
    for (const [g, own] of this.visits.entries()) {
      for (const host of own.keys())
        yield* times(periods, (t) => `${guest(g)} visits ${boats[host].name} in period ${t + 1}`);
    }
    for (const [k, l] of this.pairs) yield* times(periods, (t) => `${guest(k)} meets ${guest(l)} in period ${t + 1}`);
  }
}
