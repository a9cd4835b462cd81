// How a timetable is solved: on bit masks of its days and, where its tables are small enough, by the general searches.
import { specialisedMethods } from "../../instance/finite/specialised";
import { pricing } from "../../instance/plans/revision";
import { compile, leastSize } from "./compile";
import type { School } from "./schema";
import { searchWeek } from "./week/search";

export const methods = specialisedMethods<School>(compile, {
  name: "week",
  entries: ({ classes }) => 3 * classes.length,
  leastSize,
  dearest: ({ weights }) => Math.max(1, ...Object.values(weights)),
  search: (school, run, from) =>
    searchWeek(school, run, from?.revision.plan, from && pricing(from.revision, from.price)),
});
