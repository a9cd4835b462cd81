// Random job shops: in the shape of Sadeh's, as Beck describes them (section 5.5.1), or plain ones for makespan.
import { UsageError } from "../../base/errors";
import { grouped } from "../../base/numbers";
import { choice, integer, real, type ValuesOf } from "../../base/parameters";
import type { Random } from "../../base/random";

export const parameters = {
  family: choice(["sadeh", "makespan"], "Due dates, costs and bottlenecks; or random routes and durations of 1 to 99"),
  orders: integer(20, 1, 100_000, "Orders"),
  resources: integer(5, 1, 1000, "Resources; each order uses each once"),
  bottlenecks: integer(1, 0, 1000, "For sadeh: resources with longer activities, at the same step of every order"),
  tightness: real(0.2, 0, 1, "For sadeh: how far the mean due date is before the expected makespan; 0.4 is tight"),
  dueRange: real(1, 0, 2, "For sadeh: the spread of due dates over their mean; 0.4 is narrow"),
};

const MAX_ACTIVITIES = 200_000;

export function generate(given: ValuesOf<typeof parameters>, random: Random): object {
  const { family, orders, resources, tightness, dueRange } = given;
  const bottlenecks = family === "sadeh" ? given.bottlenecks : 0;
  if (bottlenecks > resources) throw new UsageError("there cannot be more bottlenecks than resources");
  if (orders * resources > MAX_ACTIVITIES)
    throw new UsageError(
      `that would be ${grouped(orders * resources)} activities; the limit is ${grouped(MAX_ACTIVITIES)}`,
    );
  const between = (low: number, high: number): number => low + random.below(high - low + 1);
  const names = Array.from({ length: resources }, (_, r) => `R${r + 1}`);
  const steps = [...names.keys()];
  random.shuffle(steps);
  const fixed = new Set(steps.slice(0, bottlenecks));
  const makespan = (orders - 1) * (bottlenecks > 0 ? 12 : 7) + 7 * resources + 5 * bottlenecks;

  function order(name: string): object {
    const others = steps.slice(bottlenecks);
    random.shuffle(others);
    const activities = names.map((_, step) => ({
      name: `${name}.${step + 1}`,
      resource: names[fixed.has(step) ? step : (others.pop() as number)],
      duration: family === "makespan" ? between(1, 99) : fixed.has(step) ? between(8, 16) : between(3, 11),
      holdingCost: family === "sadeh" && step === 0 ? between(1, 5) : undefined,
    }));
    if (family === "makespan") return { name, activities };
    const length = activities.reduce((sum, { duration }) => sum + duration, 0);
    const due = Math.round((1 - tightness) * makespan * (1 + dueRange * (random.fraction() - 0.5)));
    return { name, due: Math.max(length, due), tardinessCost: between(5, 25), activities };
  }

  return {
    problem: "jobshop",
    format: 1,
    resources: names,
    orders: Array.from({ length: orders }, (_, o) => order(`O${o + 1}`)),
  };
}
