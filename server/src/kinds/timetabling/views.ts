// A timetable: as a table, beside the text, and as the week of each room, teacher and group.
import type { Views } from "../../instance/finite/breaches";
import { gridDrawing, marksOf } from "../../instance/finite/grid";
import type { Assignment } from "../../model/problem";
import { classesBy } from "./check";
import type { School } from "./schema";
import { dayAndPeriod, type Placement, placementsOf } from "./school";

const HEADER = ["Day", "Start", "Periods", "Class", "Room", "Teacher", "Groups", "Elective for"];

function rowsOf(school: School, values: Assignment): (string | number)[][] {
  return placementsOf(school, values)
    .sort((a, b) => a.start - b.start || a.room - b.room)
    .map(({ lesson, start, room, teacher }) => [
      ...dayAndPeriod(school, start),
      lesson.duration,
      lesson.name,
      school.rooms[room].name,
      school.teachers[teacher].name,
      lesson.groups.join(", "),
      lesson.electives.join(", "),
    ]);
}

function describe(school: School, { start, room, teacher }: Placement): string {
  return `${dayAndPeriod(school, start).join(" ")}, ${school.rooms[room].name}, ${school.teachers[teacher].name}`;
}

export const views: Views<School> = {
  table: (school, values) => [{ table: { header: HEADER, rows: rowsOf(school, values) } }],
  inline: (school, values) =>
    placementsOf(school, values).map((placement) => ({
      path: ["classes", placement.index, "name"],
      label: `→ ${describe(school, placement)}`,
    })),
  figures(school, values, breaches) {
    const placements = placementsOf(school, values);
    const rows = [HEADER, ...rowsOf(school, values)];
    const fields = (["rooms", "teachers", "groups"] as const).filter((field) => school[field].length > 0);
    return fields.map((field) => {
      const marks = marksOf(breaches, field);
      const electives = field === "groups" ? classesBy(school, placements, field, true) : [];
      const boxes = classesBy(school, placements, field).flatMap((own, row) =>
        [...(electives[row] ?? []), ...own].map((placement) => {
          const { lesson, start, teacher } = placement;
          const tooltip = `${lesson.name}: ${[describe(school, placement), ...lesson.groups].join(", ")}`;
          const box = { row, column: start, span: lesson.duration, text: lesson.name };
          const colour = own.includes(placement)
            ? field === "teachers"
              ? placement.room
              : teacher
            : ("muted" as const);
          return { ...box, colour, ...marks(row, start, tooltip, lesson.duration) };
        }),
      );
      const colours = { rooms: "teacher", teachers: "room", groups: "teacher, and electives are grey" }[field];
      return gridDrawing({
        id: `week-by-${field.slice(0, -1)}`,
        title: `Week by ${field.slice(0, -1)}`,
        caption: `Colours go by ${colours}. A dashed outline marks something given up, and a solid one a broken rule.`,
        rowNames: school[field].map(({ name }) => name),
        columnNames: school.days.flatMap(() => school.periods),
        groupNames: school.days,
        columnWidth: Math.min(110, Math.max(34, Math.floor(1100 / (school.days.length * school.periods.length)))),
        boxes,
        rows,
      });
    });
  },
};
