// Small seeded allocations with every oddity, and their answers by brute force.
import { Random } from "../../../server/src/base/random";

export function smallAllocation(seed: number, maxTasks = 5, maxResources = 6) {
  const random = new Random(seed);
  const resources = Array.from({ length: 1 + random.below(maxResources) }, (_, r) => `R${r}`);
  const value = [() => 1, () => random.below(6), () => 1 + random.below(1000)][seed % 3];
  const several = <T>(most: number, make: (i: number) => T) =>
    Array.from({ length: random.chance(0.03) ? 0 : 1 + random.below(most) }, (_, i) => make(i));
  const requirement = () => [...new Set(several(3, () => resources[random.below(resources.length)]))];
  const tasks = several(maxTasks, (t) => ({ name: `T${t}`, value: value(), requirements: several(3, requirement) }));
  return { problem: "allocation", resources, tasks };
}

/** The least cost and the most tasks, by trying every resource for every requirement. */
export function bruteForce({ tasks }: ReturnType<typeof smallAllocation>) {
  const memo = new Map<string, { cost: number; most: number }>();
  const from = (t: number, used: string[]): { cost: number; most: number } => {
    if (t === tasks.length) return { cost: 0, most: 0 };
    const key = `${t} ${used.toSorted()}`;
    if (memo.has(key)) return memo.get(key);
    const best = { ...from(t + 1, used) };
    best.cost += tasks[t].value;
    const ways = tasks[t].requirements.reduce(
      (partial, qualified) =>
        partial.flatMap((way) => qualified.filter((r) => !way.includes(r)).map((r) => [...way, r])),
      [used],
    );
    for (const { cost, most } of ways.map((way) => from(t + 1, way))) {
      best.cost = Math.min(best.cost, cost);
      best.most = Math.max(best.most, most + 1);
    }
    memo.set(key, best);
    return best;
  };
  return from(0, []);
}
