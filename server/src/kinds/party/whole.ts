// The whole party in linear constraints. Unlike Walser's model, it leaves open who the hosts are.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Encoding, Formulation } from "../../instance/formulation";
import { EncodingBuilder, ones, type Term } from "../../model/builders";
import { type Party, roleOf } from "./schema";

export const whole: Formulation<Party, Party> = {
  id: "whole",
  description: "the hosts and the visits together",
  format: "opb",
  size({ boats: { length }, periods }) {
    const constraints = Math.ceil(length ** 3 / 2) * periods;
    return { variables: Math.ceil(1.5 * length ** 2) * periods, constraints, literals: 3 * constraints };
  },
  encode: (party) => encodeParty(party, false),
};

/**
 * A boat's role has the boat as its origin. With `extraSeats`, each boat may hold more than its capacity, and one row,
 * whose origin is the number of boats more, says that it does not.
 */
export function encodeParty(party: Party, extraSeats: boolean): Encoding<Party> {
  const { boats, periods } = party;
  const everyone = total(boats.map(({ crew }) => crew));
  const hosts = (b: number): number => 1 + b;
  const aboard = (g: number, h: number, t: number): number =>
    g === h ? hosts(h) : 1 + boats.length + (g * (boats.length - 1) + h - Number(h > g)) * periods + t;
  const rows = new EncodingBuilder(boats.length * (1 + (boats.length - 1) * periods));

  boats.forEach((boat, g) => {
    const role = roleOf(party, boat);
    const extra: Term[] = [];
    for (let seats = 1; extraSeats && seats <= everyone - boat.capacity; seats *= 2)
      extra.push([-seats, ++rows.variables]);
    if (extraSeats) rows.add(extra, ">=", 0, boats.length + g);
    if (role !== undefined) rows.clause([role ? hosts(g) : -hosts(g)], g);
    for (let t = 0; t < periods; t++) {
      rows.add(ones(boats.map((_, h) => aboard(g, h, t))), "=", 1);
      rows.add([...boats.map(({ crew }, other): Term => [crew, aboard(other, g, t)]), ...extra], "<=", boat.capacity);
    }
    boats.forEach(
      (_, h) => h !== g && rows.add([...ones(times(periods, (t) => aboard(g, h, t))), [-1, hosts(h)]], "<=", 0),
    );
    for (let other = 0; other < g; other++) {
      const meetings = times(periods, () => ++rows.variables);
      rows.add(ones(meetings), "<=", 1);
      boats.forEach((_, h) => {
        if (h !== g && h !== other)
          meetings.forEach((meets, t) => rows.clause([-aboard(g, h, t), -aboard(other, h, t), meets]));
      });
    }
  });
  return {
    ...rows.finish(ones(boats.map((_, b) => hosts(b)))),
    decode: (bits) =>
      Int32Array.from(
        boats.flatMap((_, g) =>
          times(periods, (t) =>
            Math.max(
              0,
              boats.findIndex((_, h) => bits[aboard(g, h, t)]),
            ),
          ),
        ),
      ),
    encodeValue: (entry, place) => [[aboard(Math.floor(entry / periods), place, entry % periods)]],
    *labels() {
      for (const { name } of boats) yield `${name} is a host`;
      for (const guest of boats) {
        for (const host of boats)
          if (host !== guest) yield* times(periods, (t) => `${guest.name} visits ${host.name} in period ${t + 1}`);
      }
    },
  };
}
