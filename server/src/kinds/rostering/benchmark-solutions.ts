// The solution files of Curtois and Qu's benchmark: XML, and a grid with a line for each nurse and a tab after each day.
import { InputError } from "../../base/errors";
import { positionIn } from "../../base/lists";
import { counted } from "../../base/numbers";
import { quoted } from "../../base/words";
import type { SolutionFiles } from "../../instance/kind";
import { linesOf } from "./check";
import type { Ward } from "./schema";

export const solutionFiles: SolutionFiles<Ward, Ward> = {
  extensions: ["roster", "txt"],
  read: ({ json }, text, name) => (/^\s*</.test(text) ? readXml(json, text, name) : readGrid(json, text, name)),
  async write({ json: ward }, values, extension, instanceName) {
    const lines = linesOf(ward, values);
    if (extension === "txt") {
      const unfit = ward.shifts.find(({ name }) => /[\t\r\n]/.test(name));
      if (unfit) throw new InputError(`a grid cannot hold the shift ${quoted(unfit.name)}`);
      return lines.map((line) => `${line.map((shift) => shift?.name ?? "").join("\t")}\n`).join("");
    }
    const escaped = (text: string): string => text.replace(/[<>&"\t\r\n]/g, (char) => `&#${char.charCodeAt(0)};`);
    const employees = lines.map((line, n) => [
      `  <Employee ID="${escaped(ward.nurses[n].name)}">`,
      ...line.flatMap((shift, d) =>
        shift ? `    <Assign><Day>${d}</Day><Shift>${escaped(shift.name)}</Shift></Assign>` : [],
      ),
      "  </Employee>",
    ]);
    return [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<Roster xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="Roster.xsd">',
      `  <SchedulingPeriodFile>${escaped(instanceName.replace(/\.txt$/i, ".ros"))}</SchedulingPeriodFile>`,
      ...employees.flat(),
      "</Roster>\n",
    ].join("\n");
  },
};

async function readXml({ nurses, days, shifts }: Ward, text: string, name: string): Promise<Int32Array> {
  const { SaxesParser } = await import("saxes");
  const parser = new SaxesParser();
  function fail(message: string): never {
    throw new InputError(`${name}:${parser.line}: ${message}`);
  }
  const values = new Int32Array(nurses.length * days.length);
  const fields = new Map<string, string>();
  let nurse = -1;
  let content = "";
  let elements = 0;
  parser.on("error", ({ message }) => fail(`this is not well-formed XML: ${message.replace(/^\d+:\d+: /, "")}`));
  parser.on("text", (part) => (content += part));
  parser.on("cdata", (part) => (content += part));
  parser.on("opentag", ({ name: tag, attributes }) => {
    if (elements++ === 0 && tag !== "Roster") fail("expected a <Roster>");
    content = "";
    if (tag === "Assign") fields.clear();
    if (tag !== "Employee") return;
    nurse = positionIn(nurses, attributes.ID);
    if (nurse < 0) fail(`there is no employee ${quoted(attributes.ID ?? "")}`);
  });
  parser.on("closetag", ({ name: tag }) => {
    fields.set(tag, content.trim());
    if (tag === "Employee") nurse = -1;
    if (tag !== "Assign") return;
    const [day = "", shift = ""] = [fields.get("Day"), fields.get("Shift")];
    if (nurse < 0) fail("an <Assign> belongs in an <Employee>");
    if (!/^\d+$/.test(day) || Number(day) >= days.length)
      fail(`<Day> runs from 0 to ${days.length - 1}, and this is ${quoted(day)}`);
    if (positionIn(shifts, shift) < 0) fail(`there is no shift ${quoted(shift)}`);
    const entry = nurse * days.length + Number(day);
    if (values[entry] !== 0) fail(`${quoted(nurses[nurse].name)} has a second shift on day ${day}`);
    values[entry] = 1 + positionIn(shifts, shift);
  });
  parser.write(text.trimStart()).close();
  return values;
}

/** It has no header, so its first line holds nothing but shifts. */
function readGrid({ nurses, days, shifts }: Ward, text: string, name: string): Int32Array | undefined {
  const rows = text.split(/\r*\n|\r/).map((line) => line.split("\t").map((cell) => cell.trim()));
  const codeOf = (cell: string): number => (cell === "" ? 0 : positionIn(shifts, cell) + 1 || NaN);
  const first = rows.find((row) => row.some(Boolean)) ?? [];
  if (!text.includes("\t") || first.some((cell) => Number.isNaN(codeOf(cell)))) return undefined;
  const length = Math.max(rows.findLastIndex((row) => row.length > 1 || row[0] !== "") + 1, 0);
  if (length !== nurses.length)
    throw new InputError(`${name}: the grid has ${counted(length, "line")} for ${counted(nurses.length, "nurse")}`);
  const values = new Int32Array(nurses.length * days.length);
  rows.slice(0, length).forEach((row, n) =>
    row.forEach((cell, d) => {
      if (cell === "") return;
      const fault =
        d >= days.length
          ? `there are only ${counted(days.length, "day")}`
          : Number.isNaN(codeOf(cell)) && `there is no shift ${quoted(cell)}`;
      if (fault) throw new InputError(`${name}:${n + 1}: column ${d + 1}: ${fault}`);
      values[n * days.length + d] = codeOf(cell);
    }),
  );
  return values;
}
