// A timetable: as a table, beside the text, and as the week of each room, teacher and group.
import type { Views } from "../../instance/finite/breaches";
import { gridOf, marked, RowBreaches } from "../../instance/finite/grid";
import type { Assignment } from "../../model/problem";
import type { GridBox, Tile } from "../../protocol/figures";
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
    const ofClass = new RowBreaches(breaches, "classes");
    return fields.map((field) => {
      const faults = new RowBreaches(breaches, field);
      const electives = field === "groups" ? classesBy(school, placements, field, true) : [];
      const coloured = field === "teachers" ? "room" : "teacher";
      const boxes = classesBy(school, placements, field).flatMap((own, row) =>
        [...own, ...(electives[row] ?? [])].map((placement, i): GridBox => {
          const { lesson, start, index } = placement;
          const tooltip = `${lesson.name}: ${[describe(school, placement), ...lesson.groups].join(", ")}`;
          const found = [...faults.at(row, start, lesson.duration), ...ofClass.whole(index)];
          const colour = i < own.length ? placement[coloured] : "faint";
          return { row, column: start, span: lesson.duration, text: lesson.name, colour, ...marked(tooltip, found) };
        }),
      );
      const used = new Set(boxes.map(({ colour }) => colour));
      const key: Tile[] = [
        ...school[`${coloured}s`].map(({ name }, colour) => ({ text: name, colour })),
        { text: "An elective", colour: "faint" },
      ];
      return gridOf({
        id: `week-by-${field.slice(0, -1)}`,
        title: `Week by ${field.slice(0, -1)}`,
        key: key.filter(({ colour }) => used.has(colour)),
        rowNames: school[field].map(({ name }, row) => faults.name(row, name)),
        columnNames: school.days.flatMap(() => school.periods),
        groups: school.days.map((name) => ({ name, columns: school.periods.length })),
        boxes,
        rows,
      });
    });
  },
};
