import { readFileSync } from "node:fs";
import { anyOf, shuffled, times } from "../../server/src/base/lists";
import type { Random } from "../../server/src/base/random";
import type { InstanceInput } from "../../server/src/instance/input";

/** A small problem with every type of constraint: hard, soft and relaxable. */
export function randomCsp(random: Random) {
  const between = (low: number, high: number) => low + random.below(high - low + 1);
  const maybe = <T>(chance: number, make: () => T) => (random.chance(chance) ? make() : undefined);
  const variables = times(between(2, 5), (v) => ({
    name: `x${v}`,
    domain: random.chance(0.4) ? [0, 1, 2, 3] : shuffled([-1, 0, 1, 2, 3, 5], random).slice(0, between(1, 4)),
  }));
  const constraints = times(between(1, 6), () => {
    const type = anyOf(["table", "alldifferent", "sum", "count", "distance", "block", "gap"], random);
    const scope = shuffled(variables, random).slice(0, type === "distance" ? 2 : between(1, 4));
    const tuples = () => times(between(0, 8), () => scope.map(({ domain }) => anyOf(domain, random)));
    const relaxations = (more: () => object) =>
      maybe(0.4, () => times(between(1, 2), () => ({ cost: between(1, 9), ...more() })));
    const [min, width] = [between(0, 3), between(0, 2)];
    const bounds = {
      min,
      max: min + width,
      relaxations: relaxations(() => ({ min: min - between(0, 2), max: min + width + between(0, 2) })),
    };
    const slots = { max: between(0, 2), period: maybe(0.5, () => between(2, 4)) };
    const fields = {
      table: {
        [anyOf(["allowed", "forbidden"], random)]: tuples(),
        relaxations: relaxations(() => ({ allow: tuples() })),
      },
      sum: { ...bounds, coefficients: scope.map(() => between(-2, 3)) },
      count: { ...bounds, values: [0, 2] },
      distance: bounds,
      block: slots,
      gap: slots,
    }[type];
    return { type, variables: scope.map(({ name }) => name), weight: maybe(0.5, () => between(0, 9)), ...fields };
  });
  return { problem: "csp", variables, constraints, minimise: maybe(0.2, () => "values") };
}

export function* allAssignments(sizes: readonly number[]): Generator<Int32Array> {
  if (sizes.length === 0) return yield new Int32Array();
  for (const rest of allAssignments(sizes.slice(1))) for (let k = 0; k < sizes[0]; k++) yield Int32Array.of(k, ...rest);
}

/** The least cost by the checker alone; undefined without a solution. */
export function bruteForce(input: InstanceInput, assignments: Iterable<Int32Array>) {
  let best: number | undefined;
  for (const values of assignments) {
    const { valid, cost } = input.check(values);
    if (valid) best = Math.min(best ?? Infinity, Number(cost ?? 0));
  }
  return best;
}

/** The real boats with given hosts, such as "1-12,16". */
export function rallyWith(hosts: string) {
  const { problem, periods, boats } = JSON.parse(readFileSync("examples/rally.instance.json", "utf8"));
  const names = hosts.split(",").flatMap((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return times(last - first + 1, (i) => String(first + i));
  });
  return { problem, periods, hosts: names, boats: boats.map((boat: object) => ({ ...boat, host: undefined })) };
}
