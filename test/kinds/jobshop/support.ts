import { Random } from "../../../server/src/base/random";
import type { InstanceInput } from "../../../server/src/instance/input";

/** A small shop with every feature now and then: dates, holding, alternatives, zero durations, a resource used twice. */
export function anyShop(seed: number, orders = 3, steps = 2, longest = 2) {
  const random = new Random(seed);
  const [holding, dated, flexible] = [0.5, 0.7, 0.4].map((chance) => random.chance(chance));
  const sometimes = (when: boolean, limit: number) => (when && random.chance(0.6) ? random.below(limit) : undefined);
  const activity = (name: string) => {
    const duration = random.chance(0.1) ? 0 : 1 + random.below(longest);
    const other = { resource: `R${random.below(2)}`, duration: duration + 1, cost: random.below(4) };
    const alternatives =
      flexible && random.chance(0.3) ? [random.chance(0.5) ? other : { resource: "R2", cost: 2 }] : [];
    return { name, resource: `R${random.below(2)}`, duration, holdingCost: sometimes(holding, 5), alternatives };
  };
  return {
    problem: "jobshop",
    makespanCost: sometimes(true, 3),
    resources: ["R0", "R1", "R2"],
    orders: Array.from({ length: orders }, (_, o) => {
      const due = sometimes(dated, 4 * longest);
      return {
        name: `O${o}`,
        release: sometimes(true, 3),
        due,
        tardinessCost: sometimes(due !== undefined, 6),
        deadline: dated && random.chance(0.3) ? orders * longest - 3 + random.below(3 * longest) : undefined,
        activities: Array.from({ length: 1 + random.below(steps) }, (_, a) => activity(`A${o}.${a}`)),
      };
    }),
  };
}

/** Tries every way and every start up to a time by which any sensible schedule is done. The checker judges. */
export function bruteForce(input: InstanceInput, json: ReturnType<typeof anyShop>) {
  const activities = json.orders.flatMap((order) => order.activities.map((a, step) => ({ ...a, step })));
  const count = activities.length;
  const lastDate = Math.max(...json.orders.map(({ release = 0, due = 0 }) => Math.max(release, due)));
  const horizon = activities.reduce((sum, a) => sum + a.duration + a.alternatives.length, lastDate);
  const values = new Int32Array(2 * count);
  const booked: { resource: string; start: number; end: number }[] = [];
  let best = Infinity;
  function place(a: number) {
    if (a === count) {
      const { valid, cost } = input.check(values);
      if (valid) best = Math.min(best, Number(cost));
      return;
    }
    [{}, ...activities[a].alternatives].forEach((change, way) => {
      const { resource, duration, step } = { ...activities[a], ...change };
      for (let start = step > 0 ? booked[a - 1].end : 0; start + duration <= horizon; start++) {
        const end = start + duration;
        if (booked.some((b) => b.resource === resource && Math.max(start, b.start) < Math.min(end, b.end))) continue;
        [values[a], values[count + a]] = [start, way];
        booked.push({ resource, start, end });
        place(a + 1);
        booked.pop();
      }
    });
  }
  place(0);
  return best;
}
