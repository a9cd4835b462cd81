// Nurse rostering, with the rules of Thornton's section 3.2.
import { total } from "../../base/statistics";
import { checking } from "../../instance/finite/breaches";
import { factsOf, rangeText, solutionEntries, solutionList, solutionName } from "../../instance/finite/fields";
import { defineKind } from "../../instance/kind";
import { solutionFiles } from "./benchmark-solutions";
import { inHours, linesOf, rules, totalsOf } from "./check";
import { decisions } from "./decisions";
import { generate, parameters } from "./generate";
import { importer } from "./import";
import { inspect, shiftsNeeded, shiftsOffered } from "./inspect";
import { schema, type Ward } from "./schema";
import { methods } from "./search";
import { appointments, views } from "./views";
import { daysOf, isNight, lengthOf, qualifies, withRules } from "./ward";

const wishes = (field: string): string[] => [`nurses/*/unavailable/*/${field}`, `nurses/*/requests/*/${field}`];
const inRules = (path: string): string[] => [`rules/${path}`, `nurses/*/${path}`];

export const kind = defineKind({
  schema,
  names: [
    { noun: "day", defined: ["days/*"], used: ["cover/*/days/*", ...wishes("day")] },
    {
      noun: "shift",
      defined: ["shifts/*/name"],
      used: [
        "cover/*/shift",
        ...wishes("shift"),
        "nurses/*/previous/*",
        ...inRules("shiftLimits/*/shift"),
        ...inRules("forbiddenSuccessions/*/shift"),
        ...inRules("forbiddenSuccessions/*/next/*"),
      ],
    },
    { noun: "skill", defined: ["skills/*"], used: ["cover/*/skill", "nurses/*/skills/*"] },
    { noun: "level", defined: ["levels/*"], used: ["cover/*/level", "nurses/*/level"] },
    { noun: "nurse", defined: ["nurses/*/name"] },
  ],
  inspect,
  build: (ward): Ward => ward,
  ...checking(rules, views),
  solutionToJson({ json: ward }, values) {
    const lines = linesOf(ward, values).map((line) => line.map((shift) => shift?.name ?? null));
    return { nurses: Object.fromEntries(ward.nurses.map(({ name }, n) => [name, lines[n]])) };
  },
  solutionFromJson({ json: { nurses, days, shifts } }, solution) {
    const lines = solutionEntries(solution, "nurses", nurses).map((line, n) =>
      solutionList(line, days.length, nurses[n].name),
    );
    return Int32Array.from(lines.flat(), (shift) => (shift === null ? 0 : 1 + solutionName(shifts, shift, "shifts")));
  },
  statistics({ json: ward }) {
    const { nurses, days, cover } = ward;
    const counts = {
      nurses: nurses.length,
      days: days.length,
      requests: total(nurses.map(({ requests }) => requests.length)),
      shiftsNeeded: shiftsNeeded(ward),
      shiftsOffered: shiftsOffered(ward),
    };
    const size = { variables: nurses.length * days.length, constraints: cover.length + nurses.length };
    return { json: { ...size, ...counts }, sections: [factsOf(counts)] };
  },
  hover({ json: ward }, [field, index], values) {
    if (typeof index !== "number") return undefined;
    if (field === "nurses") {
      const { name, shifts, requests, unavailable } = withRules(ward, ward.nurses[index]);
      const worked = values && totalsOf(ward, linesOf(ward, values)[index]);
      const asked = { shifts: shifts && rangeText(shifts), requests: requests.length, unavailable: unavailable.length };
      const given = {
        shiftsWorked: worked?.shifts,
        hoursWorked: worked && inHours(worked.minutes),
        nightsWorked: worked?.nights,
      };
      return [factsOf({ ...asked, ...given }, `Nurse ${name}`)];
    }
    if (field === "shifts") {
      const shift = ward.shifts[index];
      const needed = shiftsNeeded({ ...ward, cover: ward.cover.filter((cover) => cover.shift === shift.name) });
      const facts = { hours: lengthOf(shift) / 60, night: isNight(shift) ? "yes" : "no" };
      return [factsOf({ ...facts, shiftsNeeded: needed }, `Shift ${shift.name}`)];
    }
    if (field === "days") {
      const day = ward.days[index];
      const requests = total(
        ward.nurses.map((nurse) => nurse.requests.filter((request) => request.day === day).length),
      );
      const cover = ward.cover.filter((c) => daysOf(ward, c).includes(day)).map((c) => ({ ...c, days: [day] }));
      return [factsOf({ nursesNeeded: shiftsNeeded({ ...ward, cover }), requests }, day)];
    }
    const asked =
      field === "cover"
        ? ward.cover[index]
        : field === "levels"
          ? { level: ward.levels[index] }
          : { skill: ward.skills?.[index] };
    return [factsOf({ nursesWhoQualify: ward.nurses.filter((nurse) => qualifies(ward, nurse, asked)).length })];
  },
  decisions: ({ json }) => decisions(json),
  solutionFiles,
  appointments: ({ json }, values) => appointments(json, values),
  importer,
  generator: { parameters, generate },
  methods,
});
