// A timetable's decisions: the time, the room and the teacher of each class.
import { type Decision, type Decisions, momentIn, namedValues, wordAt } from "../../instance/plans/decisions";
import type { School } from "./schema";

export function decisions({ days, periods, rooms, teachers, classes }: School): Decisions {
  const slots = namedValues(days.flatMap((day) => periods.map((period) => `${day} ${period}`)));
  const [roomNames, teacherNames] = [rooms, teachers].map((list) => namedValues(list.map(({ name }) => name)));
  return {
    heading: "Class",
    list: classes.flatMap(({ name: subject }): Decision[] => {
      const field = (name: string) => (solution: unknown) => wordAt(solution, ["classes", subject, name]);
      const inSolution = (solution: unknown): string | undefined =>
        field("day")(solution)?.concat(` ${field("period")(solution)}`);
      return [
        { subject, aspect: "time", values: slots, columns: ["Day", "Start"], inSolution },
        { subject, aspect: "room", values: roomNames, inSolution: field("room") },
        { subject, aspect: "teacher", values: teacherNames, inSolution: field("teacher") },
      ];
    }),
    tags(entry, plan) {
      const c = Math.floor(entry / 3);
      const [start, room, teacher] = plan.subarray(3 * c, 3 * c + 3);
      return [
        days[Math.floor(start / periods.length)],
        rooms[room]?.name,
        teachers[teacher]?.name,
        classes[c].course,
        ...classes[c].groups,
      ];
    },
    freeze(moment, plan) {
      const floor = (momentIn(days, moment, "day") + 1) * periods.length;
      return (entry) => {
        const start = plan[entry - (entry % 3)];
        return start >= 0 && start < floor ? "kept" : entry % 3 === 0 ? { floor } : undefined;
      };
    },
  };
}
