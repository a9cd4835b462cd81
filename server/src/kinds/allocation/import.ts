// An allocation from tables of resources and tasks.
import { dateOf, dayNumber } from "../../base/dates";
import { UsageError } from "../../base/errors";
import { times } from "../../base/lists";
import { quoted } from "../../base/words";
import { type Cell, refuse } from "../../instance/sheets/sheet";
import { datesIn, numberIn, timeOf } from "../../instance/sheets/spellings";
import { type Entry, type Importer, itemsOf, NameList, numberOf, type Tables } from "../../instance/sheets/tables";

const MOST_OF_A_SKILL = 1000;

export const importer: Importer = {
  forms: [
    {
      name: "Resources",
      columns: { Name: ["resource", "person", "staff", "employee"], Skills: ["skill", "qualifications"] },
      needs: [["Name"]],
      examples: [
        ["Driver A", "driver; porter"],
        ["Driver B", "driver"],
        ["Van 1", "van"],
      ],
    },
    {
      name: "Tasks",
      columns: {
        Task: ["name", "job"],
        Value: ["priority", "worth"],
        Date: ["day"],
        Start: ["from"],
        End: ["to"],
        Skills: ["skill", "needs", "requires"],
        Resources: ["resource", "requirements"],
      },
      needs: [["Task"], ["Skills", "Resources"]],
      examples: [
        ["Delivery", 3, "2027-02-01", "08:00", "12:00", "2 x driver; van"],
        ["Collection", 2, "2027-02-01", "12:00", "15:00", "van", "Driver A or Driver B"],
      ],
    },
  ],
  build,
};

function build({ rows, placed }: Tables): object {
  if (rows("Tasks").length === 0)
    throw new UsageError('an allocation needs a table of tasks, with the columns "Task" and "Skills" or "Resources"');
  const [resources, skills, names] = ["resource", "skill", "task"].map((noun) => new NameList(noun));
  const holders = new Map<string, Set<string>>();
  for (const row of rows("Resources")) {
    const name = resources.define(row.needed("Name"));
    for (const skill of itemsOf(row("Skills")).map((cell) => skills.take(cell)))
      holders.set(skill, (holders.get(skill) ?? new Set()).add(name));
  }
  // Without a table of their own, the resources are those that the tasks name.
  const resourceOf = (cell: Cell): string =>
    rows("Resources").length > 0 ? resources.find(cell) : resources.take(cell);
  const timesOf = timeReader(rows("Tasks"));
  const tasks = rows("Tasks").map((row) => {
    const requirements = itemsOf(row("Resources"), /[;,\n]/).map((any) => itemsOf(any, /\||\sor\s/i).map(resourceOf));
    const asked = itemsOf(row("Skills")).flatMap((item) => {
      const [, count = "1", text = item.text] = /^(\d+)\s*[x×*]\s+(.+)$/i.exec(item.text) ?? [];
      if (Number(count) > MOST_OF_A_SKILL) refuse(item, `a task may ask for a skill at most ${MOST_OF_A_SKILL} times`);
      return times(Number(count), () => skills.find({ ...item, text }));
    });
    if (requirements.length + asked.length === 0) refuse(row, "this task needs skills or resources");
    const needs = { ...(requirements.length > 0 && { requirements }), ...(asked.length > 0 && { skills: asked }) };
    return placed(
      { name: names.define(row.needed("Task")), value: numberOf(row("Value")), ...timesOf(row), ...needs },
      row,
    );
  });
  const skillList = Array.from(holders, ([name, own]) => ({ name, resources: [...own] }));
  return { resources: resources.names, skills: skillList.length > 0 ? skillList : undefined, tasks };
}

/** A start or an end is a number, a time of day, or a date with one. The date may have a column of its own. */
function timeReader(rows: readonly Entry[]): (row: Entry) => { start?: string | number; end?: string | number } {
  function partsOf(row: Entry, cell: Cell): { date?: Cell; time?: string } {
    const [, date, time] = /^(?:(.*\S)[T\s]+)?(\d\d?:\d\d(?::00)?(?:\s*[ap]\.?m\.?)?)$/i.exec(cell.text) ?? [];
    if (time !== undefined) return { date: date ? { ...cell, text: date } : row("Date"), time };
    if (row("Date") && timeOf(cell.text)) return { date: row("Date"), time: cell.text };
    return /^[-+]?\d*[.,]?\d+$/.test(cell.text) ? {} : { date: cell, time: "00:00" };
  }
  const cells = rows.flatMap((row) =>
    [row("Start"), row("End")].flatMap((cell) => (cell && partsOf(row, cell).date) ?? []).concat(row("Date") ?? []),
  );
  const dates = new Map(datesIn(cells).map((date, i) => [cells[i].text, date]));
  const dateIn = (cell: Cell): string =>
    dates.get(cell.text) ?? refuse(cell, `expected a date such as 2027-02-08, not ${quoted(cell.text)}`);
  function momentIn(row: Entry, cell: Cell): string | number {
    const { date, time } = partsOf(row, cell);
    if (time === undefined) return numberIn(cell);
    const clock = timeOf(time) ?? refuse(cell, `expected a time such as 07:30, not ${quoted(time)}`);
    return date ? `${dateIn(date)} ${clock}` : clock;
  }
  return (row) => {
    const day = row("Date") && dateIn(row.needed("Date"));
    if (!row("Start") && !row("End")) return day ? { start: `${day} 00:00`, end: `${day} 24:00` } : {};
    const [start, end] = ["Start", "End"].map((column) => momentIn(row, row.needed(column)));
    const isOvernight = day && typeof end === "string" && end.startsWith(day) && end <= start;
    return { start, end: isOvernight ? end.replace(day, dateOf((dayNumber(day) ?? 0) + 1)) : end };
  };
}
