// Frequency assignment on the finite-domain engine. Two links that must be an exact distance apart are one variable
// whose values are pairs, after Thornton's tupled domains (section 3.3.3): neither could ever move alone.
import { numbering } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Compiled } from "../../instance/finite/compiled";
import { domainMethods } from "../../instance/finite/search";
import { cliqueSize } from "../../local/domains/clique";
import { DomainBuilder } from "../../model/domains/builder";
import { bandOf, endsOf, isWeighted, type RadioNetwork, type Separation } from "./schema";

interface Seat {
  readonly variable: number;
  /** The link's frequency under each value of the variable. */
  readonly frequencies: readonly number[];
  /** The same for equal lists. */
  readonly listName: number;
}

export const methods = domainMethods(compile);

function interferes({ moreThan = -1, exactly }: Separation, a: number, b: number): boolean {
  return exactly === undefined ? Math.abs(a - b) <= moreThan : Math.abs(a - b) !== exactly;
}

export function compile(network: RadioNetwork): Compiled {
  const { links, constraints } = network;
  const builder = new DomainBuilder();
  const seats = seatsOf(builder, network);
  const [weighted, items] = [isWeighted(network), numbering<number>()];
  const forbid = (
    { variable, frequencies }: Seat,
    test: (k: number) => boolean,
    origin: number,
    price?: number,
  ): void => {
    const broken = frequencies.flatMap((_, k) => (test(k) ? [k] : []));
    const array = broken.length > 0 ? builder.counter({ max: 0 }, { origin, price, graded: true }) : -1;
    for (const k of broken) builder.put(variable, k, array);
  };
  links.forEach(({ current, weight }, l) => {
    const { variable, frequencies } = seats[l];
    if (current !== undefined) forbid(seats[l], (k) => frequencies[k] !== current, l, weight);
    if (!weighted) frequencies.forEach((frequency, k) => builder.paint(variable, k, items(frequency)));
  });
  const sizes = new Map<string, number>();
  const pairs = constraints.map((separation) => {
    const [a, b] = endsOf(network, separation).map((l) => seats[l]);
    const relation = `${a.listName} ${b.listName} ${separation.moreThan} ${separation.exactly}`;
    if (a.variable !== b.variable && separation.weight !== 0)
      sizes.set(relation, a.frequencies.length * b.frequencies.length);
    return { separation, a, b, relation };
  });
  builder.expect(total(sizes.values()));
  pairs.forEach(({ separation, a, b, relation }, c) => {
    const [origin, price] = [links.length + c, separation.weight];
    const clash = (i: number, j: number): boolean => interferes(separation, a.frequencies[i], b.frequencies[j]);
    if (a.variable === b.variable) forbid(a, (k) => clash(k, k), origin, price);
    else builder.pair(a.variable, b.variable, clash, { origin, price }, relation);
  });
  const rivals = constraints
    .filter(({ exactly }) => exactly !== 0)
    .flatMap((separation) => endsOf(network, separation));
  const linksOf: number[][] = [];
  seats.forEach(({ variable }, l) => (linksOf[variable] ??= []).push(l));
  return {
    builder,
    hasObjective: true,
    blank: new Int32Array(links.length),
    assign: (variable, k, set) => linksOf[variable].forEach((l) => set(l, seats[l].frequencies[k])),
    label: (variable, k) => linksOf[variable].map((l) => `${links[l].name}=${seats[l].frequencies[k]}`).join(", "),
    leastPalette: weighted ? undefined : (random) => cliqueSize(links.length, rivals, random),
  };
}

function seatsOf(builder: DomainBuilder, network: RadioNetwork): Seat[] {
  const listNames = numbering<string>();
  const choices = network.links.map((link) => {
    const { current, weight } = link;
    if (current === undefined) return bandOf(network, link);
    return weight === undefined ? [current] : [...new Set([current, ...bandOf(network, link)])];
  });
  const seats: Seat[] = [];
  const seat = (l: number, variable: number, frequencies: readonly number[]): Seat =>
    (seats[l] = { variable, frequencies, listName: listNames(frequencies.join()) });
  for (const separation of network.constraints) {
    const [a, b] = endsOf(network, separation);
    const { exactly, weight } = separation;
    if (exactly === undefined || weight !== undefined || seats[a] || seats[b]) continue;
    const others = new Set(choices[b]);
    const pairs = choices[a].flatMap((f) =>
      [...new Set([f - exactly, f + exactly])].filter((g) => others.has(g)).map((g) => [f, g]),
    );
    if (pairs.length === 0) continue;
    const variable = builder.variable(pairs.length);
    [a, b].forEach((l, end) =>
      seat(
        l,
        variable,
        pairs.map((pair) => pair[end]),
      ),
    );
  }
  return choices.map((frequencies, l) => seats[l] ?? seat(l, builder.variable(frequencies.length), frequencies));
}
