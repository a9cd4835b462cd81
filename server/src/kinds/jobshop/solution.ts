// A schedule in the instance's own names: as JSON, as tables, and beside the text.
import { InputError } from "../../base/errors";
import { grouped } from "../../base/numbers";
import { quoted } from "../../base/words";
import { isContainer } from "../../instance/json/value";
import type { Inline } from "../../instance/kind";
import type { Section } from "../../instance/sections";
import type { Assignment } from "../../model/problem";
import {
  costsOf,
  lateness,
  makespanOf,
  type PlacedOperation,
  placedOrders,
  relaxationsUsed,
  type ScheduleCosts,
  UNKNOWN_WAY,
  UNSCHEDULED,
} from "./check";
import { rankOptions } from "./options";
import { type ActivityJson, type JobShopInstance, waysOf } from "./schema";
import { isPlain, MAX_TIME } from "./shop";

const total = ({ tardiness, holding, alternatives }: ScheduleCosts): bigint => tardiness + holding + alternatives;

export function solutionToJson({ json }: JobShopInstance, values: Assignment): Record<string, unknown> {
  const placed = placedOrders(json, values).flat();
  const entries = placed.map(
    ({ activity, resource, start, end }) => [activity.name, { resource, start, end }] as const,
  );
  return { activities: Object.fromEntries(entries) };
}

export function solutionFromJson({ json }: JobShopInstance, solution: unknown): Assignment {
  const given = isContainer(solution) ? solution.activities : undefined;
  if (!isContainer(given) || Array.isArray(given))
    throw new InputError('the solution of a job shop has the form { "activities": { "NAME": { "start": 0 } } }');
  const activities = json.orders.flatMap((order) => order.activities);
  const indices = new Map(activities.map(({ name }, a) => [name, a]));
  const values = new Int32Array(2 * activities.length).fill(UNSCHEDULED, activities.length);
  for (const [name, entry] of Object.entries(given)) {
    const a = indices.get(name);
    if (a === undefined)
      throw new InputError(`the solution has ${quoted(name)}, but the instance has no such activity`);
    const { start, end, resource } = isContainer(entry) ? entry : ({} as Record<string, unknown>);
    if (typeof start !== "number" || !Number.isInteger(start) || Math.abs(start) > 2 * MAX_TIME)
      throw new InputError(`the "start" of ${quoted(name)} must be a whole number up to ${grouped(2 * MAX_TIME)}`);
    values[a] = start;
    values[activities.length + a] = wayOf(activities[a], start, resource, end);
  }
  return values;
}

/** Without a resource the activity's own is meant, and without an end the first way to run there. */
function wayOf(activity: ActivityJson, start: number, resource: unknown = activity.resource, end?: unknown): number {
  const way = waysOf(activity).findIndex(
    (w) => w.resource === resource && (end ?? start + w.duration) === start + w.duration,
  );
  return way < 0 ? UNKNOWN_WAY : way;
}

export function measures({ json }: JobShopInstance, values: Assignment): Record<string, number> {
  const orders = placedOrders(json, values);
  const costs = orders.map(costsOf);
  const sum = (part: keyof ScheduleCosts): number => Number(costs.reduce((a, b) => a + b[part], 0n));
  return {
    makespan: makespanOf(orders),
    lateOrders: orders.filter((placed) => lateness(placed) > 0).length,
    tardinessCost: sum("tardiness"),
    holdingCost: sum("holding"),
    alternativesCost: sum("alternatives"),
  };
}

export function table(instance: JobShopInstance, values: Assignment): Section[] {
  const orders = placedOrders(instance.json, values);
  const rows = orders.flat().map((p) => [p.order.name, p.activity.name, p.resource, p.start, p.end]);
  const sections: Section[] = [{ table: { header: ["Order", "Activity", "Resource", "Start", "End"], rows } }];
  const used = relaxationsUsed(instance, values).map(({ name, cost }) => [name, cost]);
  if (used.length > 0 && !isPlain(instance.problem))
    sections.push({ table: { header: ["Relaxed", "Cost"], rows: used } });
  const { makespan, tardinessCost, holdingCost, alternativesCost } = measures(instance, values);
  const parts = Object.entries({ tardiness: tardinessCost, holding: holdingCost, alternatives: alternativesCost });
  const costs = parts.filter(([, cost]) => cost > 0).map(([part, cost]) => `; ${part} cost ${grouped(cost)}`);
  return [...sections, ...optionsSections(instance), { note: `makespan ${grouped(makespan)}${costs.join("")}` }];
}

/** One section, or none. */
export function optionsSections(instance: JobShopInstance): Required<Pick<Section, "title" | "table">>[] {
  const { options, complete } = rankOptions(instance);
  const rows = options.map(({ cost, relaxations }, i) => [i + 1, cost, relaxations.map(({ name }) => name).join("; ")]);
  const title = complete ? "All options, ranked by cost" : "The cheapest options, ranked by cost";
  return rows.length > 0 ? [{ title, table: { header: ["Rank", "Cost", "Option"], rows } }] : [];
}

export function describeOrder(placed: readonly PlacedOperation[]): string {
  const [late, cost] = [lateness(placed), total(costsOf(placed))];
  const end = `complete at ${placed[placed.length - 1].end}`;
  return `${end}${late > 0 ? `, late by ${late}` : ""}${cost > 0n ? `, cost ${grouped(cost)}` : ""}`;
}

export function describeActivity({ start, end, resource, way, cost }: PlacedOperation): string {
  return `${start}–${end}${way > 0 ? ` on ${resource}` : ""}${cost > 0 ? `, cost ${grouped(cost)}` : ""}`;
}

export function* inline({ json }: JobShopInstance, values: Assignment): Generator<Inline> {
  for (const [o, placed] of placedOrders(json, values).entries()) {
    yield { path: ["orders", o, "name"], label: describeOrder(placed) };
    for (const p of placed) yield { path: [...p.path, "name"], label: describeActivity(p) };
  }
}
