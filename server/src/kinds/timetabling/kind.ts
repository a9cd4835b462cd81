// University timetabling, with the rules of Thornton's section 3.2.
import { total } from "../../base/statistics";
import { checking } from "../../instance/finite/breaches";
import { factsOf, solutionEntries, solutionName } from "../../instance/finite/fields";
import { valueAt } from "../../instance/json/value";
import { defineKind } from "../../instance/kind";
import { classesBy, rules } from "./check";
import { decisions } from "./decisions";
import { generate, parameters } from "./generate";
import { importer } from "./import/school";
import { inspect, inspectFit, periodsFree, periodsRequired } from "./inspect";
import { solutionFiles } from "./itc-solutions";
import { optionsOf } from "./options";
import { schema, type School } from "./schema";
import { dayAndPeriod, placementsOf, studentsOf } from "./school";
import { methods } from "./search";
import { appointments, views } from "./views";

const TIMES = [
  "rooms/*/unavailable",
  "teachers/*/unavailable",
  "teachers/*/preferred",
  "groups/*/unavailable",
  "courses/*/unavailable",
];

export const kind = defineKind({
  schema,
  names: [
    { noun: "day", defined: ["days/*"], used: TIMES.map((times) => `${times}/*/day`) },
    { noun: "period", defined: ["periods/*"], used: TIMES.map((times) => `${times}/*/periods/*`) },
    { noun: "room", defined: ["rooms/*/name"], used: ["classes/*/rooms/*"] },
    { noun: "teacher", defined: ["teachers/*/name"], used: ["classes/*/teachers/*"] },
    { noun: "group", defined: ["groups/*/name"], used: ["classes/*/groups/*", "classes/*/electives/*"] },
    { noun: "course", defined: ["courses/*/name"], used: ["classes/*/course"] },
    { noun: "class", defined: ["classes/*/name"], used: ["classes/*/after/*"] },
  ],
  inspect,
  build(school, _, findings): School {
    inspectFit(school, findings);
    return school;
  },
  ...checking(rules, views),
  solutionToJson({ json: school }, values) {
    const entries = placementsOf(school, values).map(({ lesson, start, room, teacher }) => {
      const [day, period] = dayAndPeriod(school, start);
      return [lesson.name, { day, period, room: school.rooms[room].name, teacher: school.teachers[teacher].name }];
    });
    return { classes: Object.fromEntries(entries) };
  },
  solutionFromJson({ json: school }, solution) {
    const tuples = solutionEntries(solution, "classes", school.classes).flatMap((entry) => {
      const find = (field: "day" | "period" | "room" | "teacher"): number =>
        solutionName(school[`${field}s`], valueAt(entry, [field]), `${field}s`);
      return [find("day") * school.periods.length + find("period"), find("room"), find("teacher")];
    });
    return Int32Array.from(tuples);
  },
  statistics({ json: school }) {
    const { classes, rooms, teachers, groups } = school;
    const counts = {
      classes: classes.length,
      rooms: rooms.length,
      teachers: teachers.length,
      groups: groups.length,
      periodsOfClasses: total(classes.map(({ duration }) => duration)),
      periodsOfRooms: total(rooms.map((room) => periodsFree(school, room))),
      placements: total(classes.map((lesson) => optionsOf(school, lesson).count)),
    };
    const constraints = classes.length + rooms.length + teachers.length + groups.length + school.courses.length;
    return { json: { variables: classes.length, constraints, ...counts }, sections: [factsOf(counts)] };
  },
  hover({ json: school }, [field, index], values) {
    if (typeof index !== "number") return undefined;
    if (field === "classes") {
      const lesson = school.classes[index];
      const { rooms, starts, count } = optionsOf(school, lesson);
      const facts = {
        students: studentsOf(school, lesson),
        rooms: rooms.length,
        starts: starts.length,
        placements: count,
      };
      return [factsOf(facts, `Class ${lesson.name}`)];
    }
    if (field !== "rooms" && field !== "teachers" && field !== "groups") return undefined;
    const holder = school[field][index];
    const booked = values && classesBy(school, placementsOf(school, values), field)[index];
    const facts = {
      periodsAvailable: periodsFree(school, holder),
      periodsRequired: field === "rooms" ? undefined : periodsRequired(school, field, holder.name),
      periodsBooked: booked && total(booked.map(({ lesson }) => lesson.duration)),
    };
    return [factsOf(facts, holder.name)];
  },
  decisions: ({ json }) => decisions(json),
  solutionFiles,
  importer,
  appointments: ({ json }, values) => appointments(json, values),
  generator: { parameters, generate },
  methods,
});
