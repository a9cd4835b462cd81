// The .ctt files of ITC-2007, track 3, as timetables: Di Gaspero, McCollum and Schaerf, "The Second International
// Timetabling Competition (ITC-2007): Curriculum-based Course Timetabling". A lecture is a class, a curriculum a group.
import { times } from "../../base/lists";
import { counted } from "../../base/numbers";
import { quoted } from "../../base/words";
import type { Span } from "../../formats/diagnostic";
import type { ForeignFile, ForeignInstance } from "../../instance/entry";
import { type Line, linesOf, wholeNumber } from "../../instance/finite/lines";
import { spanAlong } from "../../instance/json/origins";

/** Each section's count in the header, and the words of its rows. */
const SECTIONS = {
  "COURSES:": ["courses", "course teacher lectures days students"],
  "ROOMS:": ["rooms", "room capacity"],
  "CURRICULA:": ["curricula", "curriculum count course…"],
  "UNAVAILABILITY_CONSTRAINTS:": ["constraints", "course day period"],
} as const;
type Section = keyof typeof SECTIONS;

const START: Span = { start: 0, end: 0 };
const MOST_SLOTS = 100;
const MOST_LECTURES = 1000;

export function read(file: ForeignFile): ForeignInstance {
  const fail = (span: Span, message: string): void =>
    file.report("error", "bad-line", { start: span.start, end: span.end }, message);
  function number(line: Line, word: number, most = Infinity): number {
    const value = wholeNumber(line.words[word]);
    if (!(value <= most))
      fail(
        line,
        `expected a whole number${most < Infinity ? ` up to ${most}` : ""}, not ${quoted(line.words[word] ?? "")}`,
      );
    return value <= most ? value : 0;
  }
  const { header, sections } = partsOf(linesOf(file.bytes), fail);
  function stated(field: string, most?: number): number {
    const line = header.get(field);
    if (!line) fail(START, `the header has no line "${field[0].toUpperCase()}${field.slice(1)}: N"`);
    return line ? number(line, 1, most) : 0;
  }
  function rowsOf(section: Section): Line[] {
    const [rows = [], [field]] = [sections.get(section), SECTIONS[section]];
    const count = stated(field);
    if (count !== rows.length)
      fail(header.get(field) ?? START, `the header says ${count}, but ${section} has ${counted(rows.length, "row")}`);
    return rows;
  }
  const spans = new Map<unknown, Span>();
  const placed = <T>(entry: T, { start, end }: Line): T => (spans.set(entry, { start, end }), entry);
  const days = times(stated("days", MOST_SLOTS), (d) => `Day ${d}`);
  const periods = times(stated("periods_per_day", MOST_SLOTS), String);

  const subjects = rowsOf("COURSES:").map((line) => {
    const unavailable: { day: string; periods: string[] }[] = [];
    const course = {
      name: line.words[0],
      minDays: number(line, 3),
      students: number(line, 4),
      sameRoom: true,
      unavailable,
    };
    return { course: placed(course, line), line, groups: new Set<string>() };
  });
  const byName = new Map(subjects.map((subject) => [subject.course.name, subject]));
  function subjectOf(line: Line, name: string): (typeof subjects)[number] | undefined {
    if (!byName.has(name)) fail(line, `unknown course ${quoted(name)}`);
    return byName.get(name);
  }
  const groups = rowsOf("CURRICULA:").map((line) => {
    const [name, , ...members] = line.words;
    if (number(line, 1) !== members.length)
      fail(line, `this says ${line.words[1]} courses, but lists ${members.length}`);
    for (const member of members) subjectOf(line, member)?.groups.add(name);
    return placed({ name, compact: true }, line);
  });
  for (const line of rowsOf("UNAVAILABILITY_CONSTRAINTS:")) {
    const [day, period] = [days[number(line, 1, days.length - 1)], periods[number(line, 2, periods.length - 1)]];
    subjectOf(line, line.words[0])?.course.unavailable.push({ day, periods: [period] });
  }
  const json = {
    problem: "timetabling",
    days,
    periods,
    weights: { seat: 1, days: 5, compact: 2, room: 1 },
    rooms: rowsOf("ROOMS:").map((line) => placed({ name: line.words[0], capacity: number(line, 1) }, line)),
    teachers: Array.from(new Map(subjects.map(({ line }) => [line.words[1], line])), ([name, line]) =>
      placed({ name }, line),
    ),
    groups,
    courses: subjects.map(({ course }) => course),
    classes: subjects.flatMap(({ course: { name }, line, groups: own }) =>
      times(number(line, 2, MOST_LECTURES), (i) =>
        placed({ name: `${name} #${i + 1}`, course: name, teachers: [line.words[1]], groups: [...own] }, line),
      ),
    ),
  };
  return { json, spanOf: (path) => spanAlong(json, path, spans) };
}

function partsOf(
  lines: Iterable<Line>,
  fail: (span: Span, message: string) => void,
): { header: Map<string, Line>; sections: Map<Section, Line[]> } {
  const header = new Map<string, Line>();
  const sections = new Map<Section, Line[]>();
  let current: Section | undefined;
  for (const line of lines) {
    const { words } = line;
    const title = words.length === 1 ? words[0].toUpperCase() : "";
    if (title === "END.") break;
    if (Object.hasOwn(SECTIONS, title)) {
      current = title as Section;
      sections.set(current, sections.get(current) ?? []);
    } else if (!current) {
      const [, field, value] = /^(\w+) ?: ?(.*)$/.exec(words.join(" ")) ?? [];
      if (field) header.set(field.toLowerCase(), { ...line, words: [field, value] });
      else fail(line, 'expected a line of the header, such as "Courses: 30", or "COURSES:"');
    } else if (current === "CURRICULA:" ? words.length >= 2 : words.length === SECTIONS[current][1].split(" ").length) {
      sections.get(current)?.push(line);
    } else {
      fail(line, `expected: ${SECTIONS[current][1]}`);
    }
  }
  return { header, sections };
}
