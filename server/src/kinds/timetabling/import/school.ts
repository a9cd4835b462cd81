// A school from tables of classes, rooms, teachers, groups and rules.
import { UsageError } from "../../../base/errors";
import { times } from "../../../base/lists";
import { quoted } from "../../../base/words";
import { settingsOf } from "../../../instance/sheets/settings";
import { type Cell, refuse } from "../../../instance/sheets/sheet";
import { loosely } from "../../../instance/sheets/spellings";
import {
  type Entry,
  flagOf,
  type Importer,
  type ImportOptions,
  itemsOf,
  NameList,
  numberOf,
  orNone,
  type Tables,
} from "../../../instance/sheets/tables";
import { FORMS, PRICES, SETTINGS } from "./forms";
import { type WeekReader, weekOf } from "./times";

const MOST_A_WEEK = 100;

export const importer: Importer = { forms: FORMS, build };

function build(tables: Tables, options: ImportOptions): object {
  if (tables.rows("Classes").length === 0)
    throw new UsageError('a timetable needs a table of classes, with the columns "Class" and "Teachers"');
  const settings = settingsOf(tables.rows("Rules"), SETTINGS);
  const week = weekOf(tables, settings, options);
  const limits = (row: Entry): object => ({
    unavailable: week.timesIn(row("Unavailable")),
    maxBlock: numberOf(row("Max in a row")),
    maxGap: numberOf(row("Max gap")),
  });
  const rooms = register(tables, "Room", (row) => ({ capacity: numberOf(row("Capacity")), ...limits(row) }));
  const teachers = register(tables, "Teacher", (row) => ({
    maxPeriods: numberOf(row("Max periods")),
    preferred: week.timesIn(row("Preferred")),
    ...limits(row),
  }));
  const groups = register(tables, "Group", (row) => ({
    size: numberOf(row("Size")),
    compact: flagOf(row("Compact")),
    ...limits(row),
  }));
  const rows = tables.rows("Classes");
  const { titles, lessons } = namesOf(rows, groups);
  const courses = courseList(tables, week);
  const classes = rows.flatMap((row, r) => {
    const fields = {
      course: courses.of(row, titles.names[r], lessons[r].length > 1),
      duration: numberOf(row("Periods")),
      teachers: teachers.named(row.needed("Teachers")),
      groups: orNone(groups.named(row("Groups"))),
      electives: orNone(groups.named(row("Elective for"))),
      rooms: orNone(rooms.named(row("Rooms"))),
      after: orNone(listIn(row("After"), titles).flatMap((item) => lessons[titles.names.indexOf(titles.find(item))])),
    };
    return lessons[r].map((name) => tables.placed({ name, ...fields }, row));
  });
  if (rooms.all().length === 0) throw new UsageError('a timetable needs a table of rooms, with a column "Room"');
  const weights = Object.entries(PRICES).flatMap(([field, rule]) =>
    settings(rule) ? [[field, numberOf(settings(rule))] as const] : [],
  );
  return {
    days: tables.placed(week.days, settings("Days") ?? rows[0]),
    periods: tables.placed(week.periods, settings("Periods") ?? rows[0]),
    weights: weights.length > 0 ? tables.placed(Object.fromEntries(weights), tables.rows("Rules")[0]) : undefined,
    rooms: rooms.all(),
    teachers: teachers.all(),
    groups: orNone(groups.all()),
    courses: orNone(courses.all()),
    classes,
  };
}

/** A comma parts names too, unless it is within one that is known. */
function listIn(cell: Cell | undefined, known: NameList): Cell[] {
  return itemsOf(cell, /[;|\n]/).flatMap((item) =>
    known.has(item) ? item : itemsOf(item, /\sor\s/i).flatMap((part) => (known.has(part) ? part : itemsOf(part))),
  );
}

interface Register {
  named(cell: Cell | undefined): string[];
  all(): object[];
}

/** The rooms, the teachers or the groups. Without a table of their own, they are those that the classes name. */
function register({ rows, placed }: Tables, column: string, fieldsOf: (row: Entry) => object): Register {
  const names = new NameList(column.toLowerCase());
  const listed = rows(`${column}s`).map((row) =>
    placed({ name: names.define(row.needed(column)), ...fieldsOf(row) }, row),
  );
  return {
    named(cell) {
      if (listed.length === 0 && column === "Teacher" && cell?.text.includes(","))
        refuse(
          cell,
          `${quoted(cell.text)} is ambiguous: it may be one name or several; part names with ";", or give a table of teachers`,
        );
      return listIn(cell, names).map((item) => (listed.length > 0 ? names.find(item) : names.take(item)));
    },
    all: () => (listed.length > 0 ? listed : names.names.map((name) => ({ name }))),
  };
}

/** Rows with one name are told apart by their groups, and the classes of one row by numbers. */
function namesOf(rows: readonly Entry[], groups: Register): { titles: NameList; lessons: string[][] } {
  const cells = rows.map((row) => row("Class") ?? row("Course") ?? row.needed("Class"));
  const uses = new Map<string, number>();
  for (const { text } of cells) uses.set(loosely(text), (uses.get(loosely(text)) ?? 0) + 1);
  const titles = new NameList("class");
  const lessons = rows.map((row, r) => {
    const whose = uses.get(loosely(cells[r].text)) === 1 ? [] : groups.named(row("Groups"));
    const title = titles.define({ ...cells[r], text: [cells[r].text, ...whose].join(" ") });
    const count = numberOf(row("Per week")) ?? 1;
    if (!Number.isInteger(count) || count < 1 || count > MOST_A_WEEK)
      refuse(row.needed("Per week"), `expected a whole number from 1 to ${MOST_A_WEEK}, not ${count}`);
    return count === 1 ? [title] : times(count, (i) => `${title} #${i + 1}`);
  });
  return { titles, lessons };
}

interface Courses {
  /** A row that names no course is one of its own, if it has several classes or a rule for them. */
  of(row: Entry, title: string, isSeveral: boolean): string | undefined;
  all(): object[];
}

function courseList({ placed }: Tables, week: WeekReader): Courses {
  const names = new NameList("course");
  const courses = new Map<string, Record<string, unknown>>();
  const fields = [
    ["students", "Students", numberOf],
    ["minDays", "Min days", numberOf],
    ["sameRoom", "Same room", flagOf],
    ["unavailable", "Unavailable", week.timesIn],
  ] as const;
  return {
    of(row, title, isSeveral) {
      const stated = row("Class") && row("Course");
      if (!stated && !isSeveral && !fields.some(([, column]) => row(column))) return undefined;
      const name = names.take(stated ?? { text: title });
      const course: Record<string, unknown> = courses.get(name) ?? placed({ name }, row);
      courses.set(name, course);
      for (const [field, column, read] of fields) {
        const value = read(row(column));
        if (value !== undefined && JSON.stringify((course[field] ??= value)) !== JSON.stringify(value))
          refuse(row.needed(column), `an earlier row gives the course ${quoted(name)} another ${quoted(column)}`);
      }
      return name;
    },
    all: () => [...courses.values()],
  };
}
