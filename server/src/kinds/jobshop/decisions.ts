// A schedule's decisions: when each activity starts, and then the way in which each runs.
import { UsageError } from "../../base/errors";
import { quoted } from "../../base/words";
import { type Decision, type Decisions, namedValues, numberValues, wordAt } from "../../instance/plans/decisions";
import { OPEN } from "../../instance/plans/draft";
import { type ActivityJson, type JobShopInstance, waysOf } from "./schema";
import { MAX_TIME } from "./shop";

export function decisions({ json: { orders } }: JobShopInstance): Decisions {
  const activities = orders.flatMap((order) => order.activities.map((activity) => ({ activity, order: order.name })));
  const times = numberValues(0, 2 * MAX_TIME);
  const starts = activities.map(({ activity: { name } }): Decision => ({
    subject: name,
    aspect: "start",
    values: times,
    inSolution: (solution) => wordAt(solution, ["activities", name, "start"]),
  }));
  return {
    heading: "activity",
    list: [...starts, ...activities.map(({ activity }) => wayOf(activity))],
    tags(entry, plan) {
      const a = entry % activities.length;
      return [activities[a].order, waysOf(activities[a].activity)[plan[activities.length + a]]?.resource];
    },
    freeze(moment, plan) {
      const last = times.parse(moment);
      if (last === undefined) throw new UsageError(`a job shop's time is a whole number, not ${quoted(moment)}`);
      return (entry) => {
        const start = plan[entry % activities.length];
        return start !== OPEN && start <= last ? "kept" : entry < activities.length ? { floor: last + 1 } : undefined;
      };
    },
  };
}

/** A way goes by its resource, and by its duration too where several use that resource. */
function wayOf(activity: ActivityJson): Decision {
  const ways = waysOf(activity);
  const nameOf = (resource: string, duration: number): string =>
    ways.filter((way) => way.resource === resource).length > 1 ? `${resource} for ${duration}` : resource;
  const inColumns = ([resource, start, end]: readonly string[]): string =>
    nameOf(resource, Number(end) - Number(start));
  const columns = ["resource", "start", "end"];
  return {
    subject: activity.name,
    aspect: "resource",
    values: namedValues(ways.map(({ resource, duration }) => nameOf(resource, duration))),
    columns,
    inColumns,
    inSolution(solution) {
      const [resource = activity.resource, start, end = ""] = columns.map((field) =>
        wordAt(solution, ["activities", activity.name, field]),
      );
      return start === undefined ? undefined : inColumns([resource, start, end]);
    },
  };
}
