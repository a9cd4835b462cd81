// The instances of Curtois and Qu, "Computational results on new staff scheduling benchmark instances", as wards.
import { times } from "../../base/lists";
import { quoted } from "../../base/words";
import type { Span } from "../../formats/diagnostic";
import type { ForeignFile, ForeignInstance } from "../../instance/entry";
import { type Line, linesOf, wholeNumber } from "../../instance/finite/lines";
import { spanAlong } from "../../instance/json/origins";
import { type Nurse, WEEK } from "./schema";

/** The fields of a row of each section. */
const SECTIONS = {
  HORIZON: "days",
  SHIFTS: "shift, minutes, shifts that cannot follow",
  STAFF:
    "employee, limits of shifts, most minutes, least minutes, most shifts in a row, fewest shifts in a row, fewest days off in a row, most weekends",
  DAYS_OFF: "employee, days",
  SHIFT_ON_REQUESTS: "employee, day, shift, weight",
  SHIFT_OFF_REQUESTS: "employee, day, shift, weight",
  COVER: "day, shift, requirement, weight for under, weight for over",
};
type Section = keyof typeof SECTIONS;
const NEEDED: readonly Section[] = ["HORIZON", "SHIFTS", "STAFF", "COVER"];
const LONGEST = 1000;

interface Row extends Span {
  readonly fields: readonly string[];
}

export function read(file: ForeignFile): ForeignInstance {
  const fail = (span: Span, message: string): void => file.report("error", "bad-line", span, message);
  const sections = sectionsOf(linesOf(file.bytes), fail);
  for (const name of NEEDED)
    if (!sections.get(name)?.length)
      fail({ start: 0, end: 0 }, `the file has no rows in a SECTION_${name}; it may be cut short`);
  const rowsOf = (name: Section): Row[] => sections.get(name) ?? [];
  function number(row: Row, text: string, most = Infinity): number {
    const value = wholeNumber(text.replace(/^-(?=0+$)/, ""));
    if (!(value <= most))
      fail(row, `expected a whole number${most < Infinity ? ` up to ${most}` : ""}, not ${quoted(text)}`);
    return value <= most ? value : 0;
  }
  const list = (text = ""): string[] => text.split("|").flatMap((item) => item.trim() || []);

  const [horizon] = rowsOf("HORIZON");
  const days = times(horizon ? number(horizon, horizon.fields[0], LONGEST) : 0, (d) => `${WEEK[d % 7]} ${d}`);
  const day = (row: Row, text: string): string => days[number(row, text, days.length - 1)];
  const nurses = rowsOf("STAFF").map((row): Nurse => {
    const [name, limits, ...figures] = row.fields;
    const [most, least, max, min, minDaysOff, maxWeekends] = figures.map((text) => number(row, text));
    const shiftLimits = list(limits).map((limit) => {
      const [shift, count = ""] = limit.split("=").map((part) => part.trim());
      return { shift, max: number(row, count) };
    });
    const rules = {
      hours: { min: least / 60, max: most / 60 },
      workBlock: { min, max },
      minDaysOff,
      maxWeekends,
      shiftLimits,
    };
    return { name, ...rules, unavailable: [], requests: [] };
  });
  const spans = new Map<unknown, Span>();
  const placed = <T>(entry: T, row: Row): T => (spans.set(entry, row), entry);
  const byName = new Map(nurses.map((nurse, n) => [nurse.name, placed(nurse, rowsOf("STAFF")[n])]));
  function nurseOf(row: Row): Nurse | undefined {
    if (!byName.has(row.fields[0])) fail(row, `unknown employee ${quoted(row.fields[0])}`);
    return byName.get(row.fields[0]);
  }
  for (const row of rowsOf("DAYS_OFF"))
    nurseOf(row)?.unavailable.push(...row.fields.slice(1, 1 + LONGEST).map((text) => ({ day: day(row, text) })));
  for (const want of ["on", "off"] as const) {
    for (const row of rowsOf(want === "on" ? "SHIFT_ON_REQUESTS" : "SHIFT_OFF_REQUESTS")) {
      const [, when, shift, weight] = row.fields;
      nurseOf(row)?.requests.push(placed({ day: day(row, when), shift, want, weight: number(row, weight) }, row));
    }
  }
  const cover = rowsOf("COVER").map((row) => {
    const [wanted, under, over] = row.fields.slice(2).map((text) => number(row, text));
    return placed(
      { shift: row.fields[1], days: [day(row, row.fields[0])], min: wanted, max: wanted, under, over },
      row,
    );
  });
  const shifts = rowsOf("SHIFTS").map((row) =>
    placed({ name: row.fields[0], hours: number(row, row.fields[1]) / 60 }, row),
  );
  const forbiddenSuccessions = rowsOf("SHIFTS").map((row) =>
    placed({ shift: row.fields[0], next: list(row.fields[2]) }, row),
  );
  if (cover.length > 0 && cover.length < days.length * shifts.length) {
    const message = `there are ${cover.length} rows of cover for ${days.length * shifts.length} days and shifts; the file may be cut short`;
    file.report("warning", "missing-cover", rowsOf("COVER")[cover.length - 1], message);
  }

  const json = { problem: "rostering", days, shifts, rules: { forbiddenSuccessions }, cover, nurses };
  return { json, spanOf: (path) => spanAlong(json, path, spans) };
}

function sectionsOf(lines: Iterable<Line>, fail: (span: Span, message: string) => void): Map<Section, Row[]> {
  const sections = new Map<Section, Row[]>();
  let current: Section | undefined;
  for (const { words, start, end } of lines) {
    const text = words
      .join(" ")
      .replace(/(^| )#.*/, "")
      .replace(/[, ]+$/, "");
    const [span, title] = [{ start, end }, /^SECTION_(\w+)$/i.exec(text)?.[1].toUpperCase()];
    if (title !== undefined && Object.hasOwn(SECTIONS, title)) {
      current = title as Section;
      sections.set(current, sections.get(current) ?? []);
    } else if (title !== undefined || (text !== "" && !current)) {
      fail(
        span,
        `expected one of ${Object.keys(SECTIONS)
          .map((name) => `SECTION_${name}`)
          .join(", ")}`,
      );
    } else if (text !== "" && current) {
      const fields = text.split(",").map((field) => field.trim());
      const wanted = SECTIONS[current].split(",").length;
      const fits = current === "DAYS_OFF" || fields.length === wanted || (current === "SHIFTS" && fields.length === 2);
      if (fits) sections.get(current)?.push({ ...span, fields });
      else fail(span, `expected: ${SECTIONS[current]}`);
    }
  }
  return sections;
}
