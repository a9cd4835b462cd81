// The tables of a school, with the rows of the template.
import { settingsForm } from "../../../instance/sheets/settings";
import type { TableForm } from "../../../instance/sheets/tables";

/** The rule for each of the instance's `weights`. */
export const PRICES = {
  preference: "Price of an unpreferred period",
  gap: "Price of a long gap",
  elective: "Price of a missed elective",
  order: "Price of a wrong order",
  days: "Price of too few days",
  compact: "Price of a lone period",
  room: "Price of another room",
  seat: "Price of a missing seat",
};
export const SETTINGS = ["Days", "Periods", ...Object.values(PRICES)];

const UNAVAILABLE = { Unavailable: ["not available", "away", "closed"] };
const LIMITS = { ...UNAVAILABLE, "Max in a row": ["max block", "max periods in a row"], "Max gap": [] };

export const FORMS: readonly TableForm[] = [
  {
    name: "Classes",
    columns: {
      Class: ["lesson", "subject", "lecture"],
      Teachers: ["teacher", "lecturer", "lecturers"],
      Groups: ["group", "curricula", "curriculum"],
      "Per week": ["times", "times a week", "lessons", "lessons per week", "lectures", "count"],
      Periods: ["duration", "length"],
      Rooms: ["room"],
      "Elective for": ["electives"],
      After: [],
      Course: [],
      Students: [],
      "Min days": [],
      "Same room": [],
      ...UNAVAILABLE,
    },
    needs: [["Class", "Course"], ["Teachers"]],
    examples: [
      ["Algebra", "Teacher A", "Year 1", 3, "", "", "", "", "", "", 3, "yes"],
      ["Physics", "Teacher B", "Year 1; Year 2", 2, "", "", "", "", "", "", 2],
      ["Physics lab", "Teacher B or Teacher C", "Year 2", "", 2, "Lab", "", "Physics"],
      ["Drawing", "Teacher C", "Year 2", "", "", "", "Year 1"],
    ],
  },
  {
    name: "Rooms",
    columns: { Room: [], Capacity: ["seats", "size", "places"], ...UNAVAILABLE },
    needs: [["Room"]],
    examples: [
      ["Hall", 60, "Fri"],
      ["Room 1", 30],
      ["Lab", 24],
    ],
  },
  {
    name: "Teachers",
    columns: { Teacher: ["lecturer"], "Max periods": ["max load"], Preferred: ["prefers"], ...LIMITS },
    needs: [["Teacher"]],
    examples: [
      ["Teacher A", "", "Mon-Wed", "Thu; Fri 11:00-15:00"],
      ["Teacher B", 4, "", "09:00"],
      ["Teacher C", "", "", "", 3, 1],
    ],
  },
  {
    name: "Groups",
    columns: { Group: ["curriculum"], Size: ["students", "pupils"], Compact: [], ...LIMITS },
    needs: [["Group"]],
    examples: [
      ["Year 1", 28, "yes"],
      ["Year 2", 22, "", "Wed 13:00-15:00", 4],
    ],
  },
  settingsForm(SETTINGS, { Days: "Mon-Fri", Periods: "09:00; 10:00; 11:00; 13:00; 14:00" }),
];
