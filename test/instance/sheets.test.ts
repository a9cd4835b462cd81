// Spreadsheets as people save them, in and out.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import ExcelJS from "exceljs";
import JSZip from "jszip";
import { describe, expect, test, vi } from "vitest";
import { readSheets } from "../../server/src/instance/sheets/read";
import { exporterOf } from "../../server/src/run/export";
import { importTables, templateFiles } from "../../server/src/run/import";
import { readPlan } from "../../server/src/run/plans";
import { workspace } from "../support/cli";
import { instanceOf, solveInstance } from "../support/instances";

const { walkbench, write, folder } = workspace();
const CASES = path.resolve("test/instance/cases");
const [STAFF, PLAN] = ["staff.csv", "february.csv"].map((name) => readFileSync(path.join(CASES, name), "utf8"));
const FEBRUARY = path.join(CASES, "february.instance.json");

function saved(name: string, content: string | Uint8Array) {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}
const ward = async (content: string | Uint8Array, options = {}) =>
  JSON.parse((await importTables("rostering", [saved("staff.csv", content)], options)).text);

describe("import", () => {
  test("staff have their contracts, skills and leave", async () => {
    const { calendar, nurses, levels } = await ward(STAFF);
    expect([calendar, levels]).toEqual([{ start: "2027-02-01", days: 28 }, ["junior", "senior"]]);
    expect(nurses[0]).toEqual({
      name: "Amara",
      level: "senior",
      skills: ["ICU", "IV"],
      hoursPerWeek: 37.5,
      leave: [{ from: "2027-02-08", to: "2027-02-12" }],
    });
  });

  test.each([
    [
      "semicolons and decimal commas",
      STAFF.replace(/ICU;IV/g, '"ICU|IV"')
        .replaceAll(",", ";")
        .replace(/\.5/g, ",5"),
    ],
    ["a title and empty rows", `Ward 5, February\n\n${STAFF.replace("\nDev", "\n,,,,\n\nDev")}`],
    [
      "letter case",
      STAFF.replace(/^.*/, (header) => header.toUpperCase()).replace("Bo,senior,37.5,IV", "Bo,Senior,37.5,iv"),
    ],
    ["days first", STAFF.replace(/2027-02-(\d\d)/g, "$1/02/2027")],
    ["months first", STAFF.replace(/2027-02-0?(\d+)/g, "2/$1/27")],
    ["names of months", STAFF.replace(/2027-02-(\d\d)\.\.2027-02-(\d\d)/g, '"Feb $1, 2027 to $2 February 2027"')],
    ["UTF-16 with tabs", Buffer.from(`\ufeff${STAFF.replaceAll(",", "\t")}`, "utf16le")],
  ])("%s give the clean file's instance", async (_, content) => expect(await ward(content)).toEqual(await ward(STAFF)));

  test.each([
    ["name,leave\nAnn,03/02/2027\n", 'cell B2: "03/02/2027" is ambiguous: it may be 2027-02-03 or 2027-03-02'],
    ["name,max hours,leave\nAnn,1.200,2027-02-03\n", 'cell B2: "1.200" is ambiguous'],
    ["name,hours per week\nAnn,37,5\n", "cell C2: this row has more cells than the header"],
    ["name,leave\nAnn,2027-02-03\nann,\n", 'cell A3: the nurse "ann" is listed twice'],
    ["name,max nights,leave\nAnn,2.5,2027-02-03\n", 'cell A2: "maxNights" must be a whole number'],
  ])("%j is refused", (content, message) => expect(ward(content)).rejects.toThrow(message));

  test("the roster's own days settle a date that could be either", async () => {
    expect(
      (await ward("name,leave\nAnn,03/02/2027\n", { start: "2027-02-01", days: 14 })).nurses[0].leave[0].from,
    ).toBe("2027-02-03");
  });

  test.each(["rostering", "timetabling", "allocation"])(
    "the %s template is one instance as CSV and XLSX, and has a plan",
    async (kind) => {
      const [book, tables] = await Promise.all(
        ["xlsx", "csv"].map(async (type) =>
          importTables(
            kind,
            (await templateFiles(kind, `${kind}.${type}`)).map(({ file, content }) => saved(file, content)),
          ),
        ),
      );
      expect([book, book.warnings]).toEqual([tables, []]);
      expect((await solveInstance(await instanceOf(book.text), { target: 1000 })).verdict.valid).toBe(true);
    },
  );

  test("a workbook's dates, times and formulas are read as they show", async () => {
    const workbook = new ExcelJS.Workbook();
    const sheet = workbook.addWorksheet("Any");
    sheet.addRow([
      new Date("2027-02-08"),
      0.3125,
      { formula: "1+1", result: 2 },
      { richText: [{ text: "A" }, { text: "b" }] },
    ]);
    sheet.getCell("B1").numFmt = "h:mm";
    const [{ rows }] = await readSheets(saved("typed.xlsx", new Uint8Array(await workbook.xlsx.writeBuffer())));
    expect(rows[0].texts).toEqual(["2027-02-08", "07:30", "2", "Ab"]);
  });

  test("a workbook that expands without end is refused, and one with endless ranges is read", async () => {
    const zip = await JSZip.loadAsync((await templateFiles("allocation", "a.xlsx"))[0].content);
    const names = `<definedNames><definedName name="all">Tasks!$A$1:$XFD$1048576</definedName></definedNames></workbook>`;
    zip.file("xl/workbook.xml", (await zip.file("xl/workbook.xml").async("string")).replace("</workbook>", names));
    const packed = () =>
      zip.generateAsync({ type: "uint8array", compression: "DEFLATE", compressionOptions: { level: 1 } });
    expect(await readSheets(saved("ranges.xlsx", await packed()))).toHaveLength(2);
    zip.file("xl/sharedStrings.xml", Buffer.alloc(33 * 2 ** 20, " "));
    await expect(readSheets(saved("large.xlsx", await packed()))).rejects.toThrow(
      "expands to more than the limit of 32 MB",
    );
  });
});

describe("a timetable's tables", () => {
  const RULES = "rule,value\nDays,Mon-Wed\nPeriods,9:00; 10:00; 11:00; 2 pm\n";
  async function school(tables: Record<string, string>, options = {}) {
    const all = { rules: RULES, rooms: "name,seats\nHall,30\n", classes: "class,teacher\nArt,Ann\n", ...tables };
    const files = Object.entries(all).map(([name, content]) => saved(`${name}.csv`, content));
    return JSON.parse((await importTables("timetabling", files, options)).text);
  }
  const away = (times: string) => ({ teachers: `teacher,unavailable\nAnn,"${times}"\n` });

  test("a row may stand for several classes, and rows of one name go by their groups", async () => {
    const rows =
      "subject,teacher,group,per week,min days,after\nMaths,Ann,7a,2,2\nMaths,Bo or ann,7b\nTest,Bo,7A,,,Maths 7a\n";
    expect(await school({ classes: rows })).toMatchObject({
      periods: ["09:00", "10:00", "11:00", "14:00"],
      rooms: [{ name: "Hall", capacity: 30 }],
      groups: [{ name: "7a" }, { name: "7b" }],
      courses: [{ name: "Maths 7a", minDays: 2 }],
      classes: [
        { name: "Maths 7a #1", course: "Maths 7a" },
        { name: "Maths 7a #2", course: "Maths 7a" },
        { name: "Maths 7b", teachers: ["Bo", "Ann"] },
        { name: "Test", groups: ["7a"], after: ["Maths 7a #1", "Maths 7a #2"] },
      ],
    });
  });

  test.each([
    ["tuesday - Wed", [{ day: "Tue" }, { day: "Wed" }]],
    ["14:00; Mon", [{ periods: ["14:00"] }, { day: "Mon" }]],
    ["Mon 9:30 am to 11:00", [{ day: "Mon", periods: ["09:00", "10:00"] }]],
  ])("%j names its periods", async (times, expected) =>
    expect((await school(away(times))).teachers[0].unavailable).toEqual(expected),
  );

  test("numbered periods range to the last one named, and a first date makes the weekdays dates", async () => {
    const tables = { rules: "rule,value\nDays,Mon; Thu\nPeriods,6\n", ...away("Mon 2-4; 04/02/2027") };
    expect(await school(tables, { start: "2027-02-01" })).toMatchObject({
      days: ["2027-02-01", "2027-02-04"],
      teachers: [{ unavailable: [{ day: "2027-02-01", periods: ["2", "3", "4"] }, { day: "2027-02-04" }] }],
    });
  });

  test("a timetable is read back with its dates and times as a spreadsheet program saves them", async () => {
    const input = await instanceOf(await school({}, { start: "2027-02-01" }));
    const table = saved("week.csv", "Day;Start;Class;Room;Teacher\n03/02/2027;2:00 PM;Art;Hall;Ann\nTotal;1;;;\n");
    expect([...(await readPlan(input, table)).values]).toEqual([11, 0, 0]);
  });

  test.each([
    [away("Mon 9:00, 10:00"), 'cell B2: "10:00" is ambiguous'],
    [away("Mon 12:00-13:00"), "cell B2: no period lies within"],
    [away("Fri"), 'cell B2: expected days, periods or both, like "Mon 09:00"'],
    [{ classes: 'class,teacher\nArt,"Lee, Ann"\n' }, 'cell B2: "Lee, Ann" is ambiguous'],
    [{ classes: "class,teacher,room\nArt,Ann,Hal\n" }, 'cell C2: there is no room "Hal"; did you mean "Hall"?'],
    [{ classes: "class,teacher,students\nArt,Ann,31\n" }, 'cell A2: "Art" fits nowhere'],
    [{ classes: "class,teacher,course,students\nA,Ann,C,3\nB,Ann,C,4\n" }, "cell D3: an earlier row gives"],
  ])("%j is refused", (tables, message) => expect(school(tables)).rejects.toThrow(message));
});

describe("plans", () => {
  test("a plan that was edited by hand is checked, naming the cell", () => {
    const broken = walkbench([
      "verify",
      FEBRUARY,
      write("edited.csv", PLAN.replace("Night,Night,,", "Night,Night,early,")),
    ]);
    expect([broken.status, broken.stdout]).toEqual([
      1,
      expect.stringContaining("edited.csv:2: cell I2: Amara is unavailable for Early on 2027-02-08"),
    ]);
    expect(walkbench(["verify", FEBRUARY, write("typo.csv", PLAN.replace("Early", "Erly"))]).stderr).toContain(
      'cell B2: "Erly" is no value of "Amara/2027-02-01"; did you mean "Early"?',
    );
  });

  test("a plan comes back from a spreadsheet program that has rewritten its dates", async () => {
    const input = await instanceOf(readFileSync(FEBRUARY, "utf8"));
    const resaved = `February\n\n${PLAN.replace(/2027-02-0?(\d+)/g, "2/$1/2027")
      .replaceAll(",", ";")
      .toUpperCase()}`;
    expect((await readPlan(input, saved("resaved.csv", resaved))).values).toEqual(
      (await readPlan(input, saved("clean.csv", PLAN))).values,
    );
  });

  test("text stays text, and a night ends on the next day in any time zone", async () => {
    vi.stubEnv("TZ", "America/New_York");
    const [name, shifts] = ["=SUM(A1),\nEND:VEVENT", [{ name: "@Night", start: "22:00", end: "06:00" }]];
    const input = await instanceOf({
      problem: "rostering",
      calendar: { start: "2027-03-13", days: 1 },
      shifts,
      cover: [],
      nurses: [{ name }],
    });
    const [csv, xlsx, ics] = await Promise.all(
      ["a.csv", "a.xlsx", "a.ics"].map((file) => exporterOf(input, file)(Int32Array.of(1))),
    );
    vi.unstubAllEnvs();
    expect(csv).toContain(`"'=SUM(A1),\nEND:VEVENT",'@Night`);
    expect([...(await readPlan(input, saved("a.csv", csv))).values]).toEqual([1]);
    expect((await new ExcelJS.Workbook().xlsx.load(xlsx as never)).worksheets[0].getCell("A2").value).toBe(name);
    expect(ics).toContain("DTSTART:20270313T220000\r\nDTEND:20270314T060000\r\nSUMMARY:=SUM(A1)\\, END:VEVENT: @Night");
  });

  test("solve writes the format that --out names, or refuses before it searches", () => {
    expect(walkbench(["solve", FEBRUARY, "--out", "plan.xlsx"]).status).toBe(30);
    expect(
      walkbench(["export", FEBRUARY, "plan.xlsx", "--out", "plan.ics", "--each"]).stdout.trim().split("\n"),
    ).toHaveLength(12);
    expect(walkbench(["solve", write("a.cnf", "p cnf 1 0\n"), "--out", "b.xlsx"])).toMatchObject({
      status: 2,
      stdout: "",
    });
  });
});
