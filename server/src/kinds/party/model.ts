// Walser's pseudo-Boolean model of the second stage, for given hosts. A visit is a variable only where the crew fits.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Encoding, Model, ModelSize } from "../../instance/encoding";
import { LinearBuilder, type Term } from "../../model/builders";
import type { Assignment } from "../../model/problem";
import { type Cast, firstCast, hostsFor, planOf } from "./hosts";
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
    const rows = new LinearBuilder();
    const [blocks, origins] = [new Map<number, string>(), [] as number[]];
    const add = (terms: Term[], relation: "<=" | "=", bound: number, boat: number): void => {
      rows.add(terms, relation, bound);
      origins.push(boat);
    };
    const inEachPeriod = (first: number): Term[] => times(periods, (t) => [1, first + t]);
    const meeting = (pair: number): number => this.visitCount + 1 + pair * periods;

    blocks.set(origins.length, "CCAP: the guests of a host fit aboard");
    for (const host of cast.hosts) {
      const crews = visits.flatMap((own, g) =>
        own.has(host) ? [[boats[cast.guests[g]].crew, own.get(host) ?? 0]] : [],
      );
      times(periods, (t) =>
        add(
          crews.map(([crew, first]) => [crew, first + t]),
          "<=",
          spareOf(boats[host]),
          host,
        ),
      );
    }
    blocks.set(origins.length, "GA: a guest has one host in each period");
    visits.forEach((own, g) =>
      times(periods, (t) =>
        add(
          [...own.values()].map((first) => [1, first + t]),
          "=",
          1,
          cast.guests[g],
        ),
      ),
    );
    blocks.set(origins.length, "GB: a guest visits a host at most once");
    visits.forEach((own, g) => own.forEach((first) => add(inEachPeriod(first), "<=", 1, cast.guests[g])));
    blocks.set(origins.length, "U: two guests on one host meet");
    pairs.forEach(([k, l], pair) => {
      for (const [host, first] of visits[k]) {
        const second = visits[l].get(host);
        for (let t = 0; second !== undefined && t < periods; t++) {
          add(
            [
              [1, first + t],
              [1, second + t],
              [-1, meeting(pair) + t],
            ],
            "<=",
            1,
            cast.guests[l],
          );
        }
      }
    });
    blocks.set(origins.length, "M: two guests meet at most once");
    pairs.forEach(([, l], pair) => add(inEachPeriod(meeting(pair)), "<=", 1, cast.guests[l]));
    return { problem: rows.finish(meeting(pairs.length) - 1), blocks, originOf: (row) => origins[row] };
  }

  /** A guest without a host gets the first one. */
  decode(values: Assignment): Int32Array {
    const { party, cast, visits } = this;
    const fallback = cast.hosts[0] ?? 0;
    return planOf(party, cast, (g, t) => [...visits[g]].find(([, first]) => values[first + t] === 1)?.[0] ?? fallback);
  }

  *labels(): Generator<string> {
    const { boats, periods } = this.party;
    const guest = (g: number): string => boats[this.cast.guests[g]].name;
    for (const [g, own] of this.visits.entries()) {
      for (const host of own.keys())
        yield* times(periods, (t) => `${guest(g)} visits ${boats[host].name} in period ${t + 1}`);
    }
    for (const [k, l] of this.pairs) yield* times(periods, (t) => `${guest(k)} meets ${guest(l)} in period ${t + 1}`);
  }
}

const modelOf = (party: Party): PartyModel => new PartyModel(party, firstCast(party));

export const pb: Model<Party, Party> = {
  id: "pb",
  description: "Walser's model, for fixed hosts",
  format: "opb",
  notes: ({ json }) => [
    `hosts: ${firstCast(json)
      .hosts.map((b) => json.boats[b].name)
      .join(", ")}`,
  ],
  size: (party) => modelOf(party).size(),
  encode: (party) => modelOf(party).encode(),
  decode: (party, _, values) => modelOf(party).decode(values),
  labels: ({ json }) => modelOf(json).labels(),
};
