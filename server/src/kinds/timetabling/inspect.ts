// What has the right shape in a timetabling file but cannot be met.
import { counted } from "../../base/numbers";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import type { Findings } from "../../instance/findings";
import { inspectCosts, inspectRepeats } from "../../instance/finite/fields";
import { optionsOf } from "./options";
import type { Lesson, School } from "./schema";
import { slotsIn, studentsOf } from "./school";

export function inspect({ classes, courses, groups: all, periods, weights }: School, findings: Findings): void {
  const dearest = ({ groups, electives, after }: Lesson): number =>
    periods.length * (weights.preference + weights.elective * electives.length + weights.gap * (1 + groups.length)) +
    weights.order * after.length +
    weights.compact * periods.length * groups.length +
    weights.room +
    (weights.seat ?? 0) * students;
  const students = total([...all.map(({ size }) => size), ...courses.map((course) => course.students ?? 0)]);
  const spread = weights.days * total(courses.map(({ minDays = 0 }) => minDays));
  inspectCosts(spread + total(classes.map(dearest)), ["weights"], findings);
  classes.forEach((lesson, c) => {
    for (const field of ["teachers", "groups", "electives", "rooms", "after"] as const) {
      inspectRepeats(lesson[field], ["classes", c, field], findings);
    }
    const both = lesson.electives.findIndex((name) => lesson.groups.includes(name));
    if (both >= 0) findings.error("repeated-name", ["classes", c, "electives", both], "this group must attend anyway");
    const itself = lesson.after.indexOf(lesson.name);
    if (itself >= 0) findings.error("bad-value", ["classes", c, "after", itself], "a class cannot come after itself");
  });
}

/** All names must be known. */
export function inspectFit(school: School, findings: Findings): void {
  school.classes.forEach((lesson, c) => {
    const cause = obstacle(school, lesson);
    if (cause) findings.error("never-placed", ["classes", c, "name"], `${quoted(lesson.name)} fits nowhere: ${cause}`);
  });
  for (const field of ["teachers", "groups"] as const) {
    school[field].forEach((holder, i) => {
      const needed = periodsRequired(school, field, holder.name);
      const most = Math.min(
        periodsFree(school, holder),
        ("maxPeriods" in holder ? holder.maxPeriods : undefined) ?? Infinity,
      );
      const message = `${quoted(holder.name)} has ${counted(needed, "period")} of classes, but time for only ${most}`;
      if (needed > most) findings.warning("cannot-be-met", [field, i, "name"], message);
    });
  }
  const needed = total(school.classes.map(({ duration }) => duration));
  const offered = total(school.rooms.map((room) => periodsFree(school, room)));
  const message = `the classes take ${counted(needed, "period")}, but the rooms have only ${offered}`;
  if (needed > offered) findings.warning("cannot-be-met", { path: ["rooms"], key: true }, message);
}

/** Of a group's classes, or of those that only this teacher can take. */
export function periodsRequired({ classes }: School, field: "teachers" | "groups", name: string): number {
  const own = classes.filter(
    (lesson) => lesson[field].includes(name) && (field === "groups" || lesson[field].length === 1),
  );
  return total(own.map(({ duration }) => duration));
}

export function periodsFree(school: School, { unavailable }: School["rooms" | "teachers" | "groups"][number]): number {
  return school.days.length * school.periods.length - slotsIn(school, unavailable).size;
}

function obstacle(school: School, lesson: Lesson): string | undefined {
  if (lesson.duration > school.periods.length) return "it is longer than a day";
  const { rooms, count } = optionsOf(school, lesson);
  if (rooms.length === 0) return `no suitable room holds ${counted(studentsOf(school, lesson), "student")}`;
  return count === 0 ? "its groups, a teacher and a room are never available together" : undefined;
}
