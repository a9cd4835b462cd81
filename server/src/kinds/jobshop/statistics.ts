// What `stats` and the hovers say of a shop, an order, an activity and a resource.
import { listed } from "../../base/words";
import type { Path } from "../../instance/json/outline";
import type { KindStatistics } from "../../instance/kind";
import type { Section, TextCell } from "../../instance/sections";
import type { Assignment } from "../../model/problem";
import { placedOrders } from "./check";
import { lowerBounds } from "./scheduling/bound";
import { type ActivityJson, type JobShopInstance, type OrderJson, tardinessCostOf } from "./schema";
import { usersOf, writtenModes } from "./shop";
import { describeActivity, describeOrder, optionsSections } from "./solution";

type Fact = readonly [string, TextCell];

const workOf = (activities: readonly ActivityJson[]): number => activities.reduce((sum, a) => sum + a.duration, 0);

export function statistics(instance: JobShopInstance): KindStatistics {
  const shop = instance.problem;
  const { activities, orders, resources } = shop;
  const users = usersOf(shop, writtenModes(shop));
  const loads = users.map((own) => own.reduce((sum, a) => sum + shop.duration[shop.firstMode[a]], 0));
  const busiest = loads.reduce((best, load, r) => (load > loads[best] ? r : best), 0);
  const pairs = users.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  const { cost, makespan } = lowerBounds(shop);
  const alternatives = shop.resource.length - activities;
  const facts: Fact[] = [
    ["Orders", orders],
    ["Activities", activities],
    ["Resources", resources],
    ["Alternatives", alternatives],
    ["Pairs that share a resource", pairs],
    ["Busiest resource", resources > 0 ? `${instance.json.resources[busiest]}, for ${loads[busiest]}` : "none"],
    ["Makespan, at least", makespan],
    ["Cost, at least", cost < Infinity ? cost : "no schedule meets the deadlines"],
  ];
  const json = { variables: activities, constraints: activities - orders + pairs, orders, activities, resources };
  return {
    json: { ...json, alternatives, makespanBound: makespan, costBound: cost < Infinity ? cost : undefined },
    sections: [{ facts }, ...optionsSections(instance)],
  };
}

export function hover(instance: JobShopInstance, path: Path, values?: Assignment): Section[] | undefined {
  const { json } = instance;
  const [field, index, , step] = path as [string, number, string, number];
  if (field === "resources" && path.length === 2) return [resourceSection(instance, json.resources[index], values)];
  if (field !== "orders" || path.at(-1) !== "name") return undefined;
  const order = json.orders[index];
  const placed = values && placedOrders(json, values)[index];
  const isOrder = path.length === 3;
  const facts = isOrder ? orderFacts(order) : activityFacts(order, step);
  if (placed) facts.push(["Scheduled", isOrder ? describeOrder(placed) : describeActivity(placed[step])]);
  return [{ title: isOrder ? `Order ${order.name}` : `Activity ${order.activities[step].name}`, facts }];
}

function orderFacts(order: OrderJson): Fact[] {
  const end = order.release + workOf(order.activities);
  const holding = order.activities.reduce((sum, { holdingCost }) => sum + holdingCost, 0);
  const facts: Fact[] = [
    ["Work", workOf(order.activities)],
    ["Earliest completion", end],
  ];
  if (order.due === undefined) return facts;
  return [...facts, ["Slack until due", order.due - end], ["Cost of each unit late", tardinessCostOf(order) + holding]];
}

function activityFacts({ activities, release, due, deadline }: OrderJson, step: number): Fact[] {
  const rest = workOf(activities.slice(step));
  const facts: Fact[] = [["Earliest start", release + workOf(activities.slice(0, step))]];
  if (due !== undefined) facts.push(["Latest start to be on time", due - rest]);
  if (deadline !== undefined) facts.push(["Latest start for the deadline", deadline - rest]);
  return facts;
}

function resourceSection({ json }: JobShopInstance, name: string, values?: Assignment): Section {
  const own = json.orders.flatMap(({ activities }) => activities).filter(({ resource }) => resource === name);
  const facts: Fact[] = [
    ["Activities", own.length],
    ["Work", workOf(own)],
  ];
  const served = values ? placedOrders(json, values).flatMap((all) => all.filter((p) => p.resource === name)) : [];
  served.sort((a, b) => a.start - b.start);
  if (served.length > 0)
    facts.push([
      "Sequence",
      listed(
        served.map(({ activity }) => activity.name),
        20,
      ),
    ]);
  return { title: `Resource ${name}`, facts };
}
