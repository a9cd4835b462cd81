// A timetable: as a table, beside the text, and as the week of each room, teacher and group.
import { dayNumber } from "../../base/dates";
import { UsageError } from "../../base/errors";
import type { Views } from "../../instance/finite/breaches";
import { gridOf, marked, RowBreaches } from "../../instance/finite/grid";
import type { Appointment } from "../../instance/kind";
import { nameOf } from "../../instance/plans/decisions";
import type { Assignment } from "../../model/problem";
import type { GridBox, Tile } from "../../protocol/figures";
import { classesBy } from "./check";
import type { School } from "./schema";
import { clockOf, dayAndPeriod, type Placement, placementsOf } from "./school";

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

/** For each teacher and group. */
export function appointments(school: School, values: Assignment): Appointment[] {
  const dates = school.days.map((day) => dayNumber(day) ?? NaN);
  const clock = clockOf(school.periods);
  if (!clock || dates.includes(NaN))
    throw new UsageError(
      'a calendar needs days that are dates, like "2027-02-01", and periods that are times, like "09:00"',
    );
  return placementsOf(school, values).flatMap(({ lesson, start, room, teacher }) => {
    const midnight = 24 * 60 * dates[Math.floor(start / clock.length)];
    const [first, last] = [start, start + lesson.duration - 1].map((slot) => clock[slot % clock.length]);
    const times = { start: midnight + first[0], end: midnight + last[1] };
    const event = { key: lesson.name, title: lesson.name, place: school.rooms[room].name, ...times };
    return [school.teachers[teacher].name, ...lesson.groups].map((person) => ({ person, ...event }));
  });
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
          const decisions = ["time", "room", "teacher"].map((aspect) => nameOf({ subject: lesson.name, aspect }));
          return {
            row,
            column: start,
            span: lesson.duration,
            text: lesson.name,
            colour,
            decisions,
            ...marked(tooltip, found),
          };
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
