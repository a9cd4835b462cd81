// An allocation's decisions: the resource of each requirement.
import { type Decisions, namedValues, wordAt } from "../../instance/plans/decisions";
import { loosely } from "../../instance/sheets/spellings";
import type { AllocationInstance } from "./schema";
import { intervalOf, lastMomentOf } from "./times";

export function decisions({ json: { tasks, resources }, problem }: AllocationInstance): Decisions {
  const none = resources.some((name) => loosely(name) === "none") ? "(no resource)" : "none";
  const values = namedValues([none, ...resources], [["", 0]]);
  /** A name may hold a comma of its own, so the longest that is known is taken. */
  function namesIn(text: string, count: number): string[] {
    const parts = text.split(/[,;]/);
    const names: string[] = [];
    while (parts.length > 0) {
      let length = Math.max(1, parts.length - (count - names.length - 1));
      while (length > 1 && names.length < count - 1 && values.parse(parts.slice(0, length).join(",")) === undefined)
        length--;
      names.push(parts.splice(0, length).join(",").trim());
    }
    return names;
  }
  return {
    heading: "Task",
    list: tasks.flatMap(({ name, requirements: { length } }) =>
      Array.from({ length }, (_, j) => ({
        subject: name,
        aspect: length === 1 ? undefined : String(j + 1),
        values,
        inSolution: (solution: unknown) => wordAt(solution, ["tasks", name, j]) ?? none,
        columns: ["Resources", "State"],
        inColumns([held, state]: readonly string[]) {
          const given = namesIn(held, length);
          // Beside a task that is not filled, we write what it lacks.
          const isRemark = loosely(state) !== "filled" && values.parse(given[0]) === undefined;
          return isRemark ? none : (given[j] ?? none);
        },
      })),
    ),
    tags: (entry, plan) => [resources[plan[entry] - 1]],
    freeze:
      problem.times &&
      ((moment) => {
        const last = lastMomentOf(moment, tasks);
        return (entry) => (intervalOf(tasks[problem.taskOf[entry]]).start <= last ? "kept" : undefined);
      }),
  };
}
