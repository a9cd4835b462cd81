// A roster's decisions: what each nurse does on each day.
import { valueAt } from "../../instance/json/value";
import { type Decisions, momentIn, namedValues, wordAt } from "../../instance/plans/decisions";
import { loosely } from "../../instance/sheets/spellings";
import type { Ward } from "./schema";
import { abbreviations } from "./ward";

export function decisions(ward: Ward): Decisions {
  const { nurses, days, shifts } = ward;
  const names = shifts.map(({ name }) => name);
  const off = names.some((name) => loosely(name) === "off") ? "(no shift)" : "off";
  const short = abbreviations(ward).map((text, code) => [text, code] as const);
  const values = namedValues([off, ...names], [["", 0], ["-", 0], ...short]);
  return {
    heading: "Nurse",
    list: nurses.flatMap(({ name }) =>
      days.map((day, d) => ({
        subject: name,
        aspect: day,
        values,
        inSolution(solution) {
          // A result has no dates, so a line of another length cannot be laid on these days.
          const line = valueAt(solution, ["nurses", name]);
          return Array.isArray(line) && line.length === days.length ? (wordAt(line, [d]) ?? off) : undefined;
        },
      })),
    ),
    tags: (entry, plan) => [names[plan[entry] - 1]],
    freeze(moment) {
      const last = momentIn(days, moment, "day");
      return (entry) => (entry % days.length <= last ? "kept" : undefined);
    },
  };
}
