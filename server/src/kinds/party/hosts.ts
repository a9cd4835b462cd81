// Walser's first stage: which boats are the hosts. Spare capacity is the guide.
import { times } from "../../base/lists";
import type { Random } from "../../base/random";
import { total } from "../../base/statistics";
import { type Party, roleOf, spareOf } from "./schema";

export interface Cast {
  readonly hosts: readonly number[];
  readonly guests: readonly number[];
}

export interface Roles {
  readonly bound: readonly number[];
  /** Those that may go either way. */
  readonly open: readonly number[];
}

export function rolesOf(party: Party): Roles {
  const having = (test: (role: boolean | undefined, spare: number) => boolean): number[] =>
    party.boats.flatMap((boat, b) => (test(roleOf(party, boat), spareOf(boat)) ? [b] : []));
  return { bound: having((role) => role === true), open: having((role, spare) => role === undefined && spare >= 0) };
}

/**
 * No plan has fewer hosts; undefined if there is no plan. Everyone must fit aboard the hosts at once, and if there are
 * guests at all, each needs a new host in every period.
 */
export function fewestHosts(party: Party): number | undefined {
  const { boats, periods } = party;
  const { bound, open } = rolesOf(party);
  const largest = open.map((b) => boats[b].capacity).sort((a, b) => b - a);
  let room = total(bound.map((b) => boats[b].capacity)) - total(boats.map(({ crew }) => crew));
  for (let count = bound.length; count <= bound.length + open.length; room += largest[count++ - bound.length]) {
    if (room >= 0 && count >= Math.min(periods, boats.length)) return count;
  }
  return undefined;
}

/**
 * So many hosts, by falling spare capacity. With `random`, a boat's own crew, which needs no place elsewhere, counts for
 * a random share, and a little chance is mixed in.
 */
export function castOf(party: Party, count: number, random?: Random): Cast {
  const { bound, open } = rolesOf(party);
  const [share, noise] = [random?.fraction() ?? 0, random?.fraction() ?? 0];
  const merits = party.boats.map((boat) => {
    return spareOf(boat) * (1 + 0.3 * noise * (random?.fraction() ?? 0)) + (0.001 + 1.5 * share) * boat.crew;
  });
  const chosen = new Set([...bound, ...[...open].sort((a, b) => merits[b] - merits[a])].slice(0, count));
  const all = party.boats.map((_, b) => b);
  return { hosts: all.filter((b) => chosen.has(b)), guests: all.filter((b) => !chosen.has(b)) };
}

/** The cast that `encode` writes: the first by spare capacity that passes `isPlausible`. */
export function firstCast(party: Party): Cast {
  const { bound, open } = rolesOf(party);
  let count = fewestHosts(party) ?? bound.length + open.length;
  while (count < bound.length + open.length && !isPlausible(party, castOf(party, count))) count++;
  return castOf(party, count);
}

export function hostsFor({ boats }: Party, { hosts }: Cast, guest: number): number[] {
  return hosts.filter((host) => spareOf(boats[host]) >= boats[guest].crew);
}

/** The entries of the table in which meetings are counted. */
export function meetingsOf({ periods }: Party, { hosts, guests }: Cast): number {
  return guests.length * (guests.length - 1) * periods * hosts.length;
}

/** A cast with more meetings than this is searched as several parties side by side. That may lose plans. */
const MOST_MEETINGS = 4_000_000;

/** Each circle gets hosts of all sizes, and then the largest crew that is left goes where there is most room. */
export function circlesOf(party: Party, cast: Cast): Cast[] {
  const { boats, periods } = party;
  const wanted = Math.ceil(Math.sqrt(meetingsOf(party, cast) / MOST_MEETINGS));
  const count = Math.min(wanted, Math.floor(cast.hosts.length / (2 * periods)));
  if (count <= 1) return [cast];
  const hosts = [...cast.hosts].sort((a, b) => spareOf(boats[b]) - spareOf(boats[a]));
  const circles = times(count, (c) => ({ hosts: hosts.filter((_, i) => i % count === c), guests: [] as number[] }));
  const rooms = circles.map((circle) => total(circle.hosts.map((b) => spareOf(boats[b]))));
  for (const guest of [...cast.guests].sort((a, b) => boats[b].crew - boats[a].crew)) {
    const roomiest = rooms.indexOf(Math.max(...rooms));
    circles[roomiest].guests.push(guest);
    rooms[roomiest] -= boats[guest].crew;
  }
  return circles;
}

/** False only for a cast that has no plan. */
export function isPlausible(party: Party, cast: Cast): boolean {
  const { boats, periods } = party;
  const spares = cast.hosts.map((b) => spareOf(boats[b]));
  const fits = total(spares) >= total(cast.guests.map((b) => boats[b].crew)) && spares.every((spare) => spare >= 0);
  return fits && cast.guests.every((guest) => hostsFor(party, cast, guest).length >= periods);
}

/** An assignment in which each guest is where `placeOf` says, given its position among the guests. */
export function planOf(
  { boats, periods }: Party,
  { guests }: Cast,
  placeOf: (g: number, t: number) => number,
): Int32Array {
  const plan = new Int32Array(boats.length * periods).map((_, i) => Math.floor(i / periods));
  guests.forEach((guest, g) => {
    for (let t = 0; t < periods; t++) plan[guest * periods + t] = placeOf(g, t);
  });
  return plan;
}
