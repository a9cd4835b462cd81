// The tables of a ward, with the rows of the template.
import { settingsForm } from "../../instance/sheets/settings";
import type { TableForm } from "../../instance/sheets/tables";

/** A field of a ward's or a nurse's rules, with its column, or the two for its least and its most. */
export const RULES: readonly (readonly [field: string, ...columns: string[]])[] = [
  ["hoursPerWeek", "Hours per week"],
  ["hoursTolerance", "Hours tolerance"],
  ["hours", "Min hours", "Max hours"],
  ["shifts", "Min shifts", "Max shifts"],
  ["maxNights", "Max nights"],
  ["maxNightBlock", "Max nights in a row"],
  ["workBlock", "Min days in a row", "Max days in a row"],
  ["minDaysOff", "Min days off"],
  ["rest", "Rest"],
  ["restAfterNights", "Rest after nights"],
  ["maxWeekends", "Max weekends"],
  ["wholeWeekends", "Whole weekends"],
];

const RULE_COLUMNS = [...RULES.flatMap(([, ...columns]) => columns), "Shift limits"];
export const SETTINGS = ["Start", "Days", "Levels", ...RULE_COLUMNS, "Fair nights", "Fair weekends"];

const EXAMPLE_SETTINGS: Readonly<Record<string, string | number>> = {
  Start: "2027-02-01",
  Days: 14,
  Levels: "junior; senior",
  "Max days in a row": 5,
  Rest: 11,
  "Whole weekends": "yes",
  "Fair nights": 2,
};
const NAMES = ["nurse", "employee", "staff", "person"];

export const FORMS: readonly TableForm[] = [
  {
    name: "Staff",
    columns: {
      Name: NAMES,
      Level: ["grade", "band", "seniority"],
      Skills: ["skill", "qualifications"],
      Leave: ["holiday", "holidays", "absence"],
      Previous: ["last roster"],
      ...Object.fromEntries(RULE_COLUMNS.map((column) => [column, []])),
      "Hours per week": ["weekly hours", "contract hours", "contract", "hours"],
    },
    needs: [["Name"]],
    examples: [
      ["Nurse A", "senior", "ICU", "2027-02-08..2027-02-10", "Day; Day; off", 37.5],
      ["Nurse B", "senior", "ICU; IV", "", "off; Night; Night", 37.5],
      ["Nurse C", "junior", "IV", "", "", 30],
      ["Nurse D", "junior", "", "", "", 30],
      ["Nurse E", "junior", "ICU", "", "", 22.5],
    ],
  },
  {
    name: "Shifts",
    columns: {
      Shift: ["name"],
      Start: ["from", "start time"],
      End: ["to", "end time"],
      Hours: ["paid hours"],
      Night: [],
      "Not followed by": [],
    },
    needs: [["Shift"], ["Start", "Hours"]],
    examples: [
      ["Day", "07:00", "15:00", 7.5],
      ["Night", "21:00", "07:00", "", "yes", "Day"],
    ],
  },
  {
    name: "Cover",
    columns: {
      Shift: [],
      Days: ["day", "date", "dates", "weekday", "weekdays"],
      Min: ["minimum", "needed", "need", "required", "nurses", "staff", "count"],
      Max: ["maximum"],
      Level: ["grade"],
      Skill: ["skills"],
      Under: [],
      Over: [],
    },
    needs: [["Shift"], ["Min", "Max"]],
    examples: [
      ["Day", "Mon-Fri", 1, 3],
      ["Day", "Sat; Sun", 1, 1],
      ["Day", "", 1, "", "", "ICU", 5],
      ["Night", "", 1, 1],
    ],
  },
  {
    name: "Requests",
    columns: {
      Name: NAMES,
      Date: ["day", "dates", "days"],
      Shift: [],
      Want: ["request", "type", "wish"],
      Weight: ["priority"],
    },
    needs: [["Name"], ["Date"]],
    examples: [
      ["Nurse C", "2027-02-05", "", "off", 3],
      ["Nurse D", "2027-02-02..2027-02-03", "Night", "unavailable"],
    ],
  },
  settingsForm(SETTINGS, EXAMPLE_SETTINGS),
];
