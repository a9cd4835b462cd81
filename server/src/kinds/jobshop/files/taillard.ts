// Taillard's job shops: the numbers of jobs and machines, a table of times, and a table of machines, each with a row
// for each job. His own files add titles, and seeds and bounds after the two numbers; copies often leave those out.
import { counted } from "../../../base/numbers";
import type { ForeignFile, ForeignInstance } from "../../../instance/entry";
import { linesOfWords, Refusal, spanning } from "../../../instance/words";
import { instanceOf, isRow, refuseSecondInstance, requireCounts, sizeOf } from "./rows";

export function read(file: ForeignFile): ForeignInstance {
  const lines = linesOfWords(file.bytes);
  const title = lines.find(([first, second]) => /^processing$/i.test(first.text) && /^times/i.test(second?.text));
  if (title) {
    const shop = lines.some(([first]) => /^machines:?$/i.test(first.text)) ? "an open shop" : "a permutation flow shop";
    const message = `this is ${shop} of Taillard's; Walkbench reads his job shops, and takes other shops as LP files`;
    throw new Refusal("unsupported-format", spanning(title), message);
  }
  const [header, ...rows] = lines.filter(isRow);
  requireCounts(file, header ?? []);
  const { jobs, machines } = sizeOf(header?.length >= 2 ? header : undefined);
  if (rows[2 * jobs]?.length === header.length && rows.length > 2 * jobs + 1) refuseSecondInstance(rows[2 * jobs]);
  requireCounts(file, rows.flat());
  const uneven = rows.find((row) => row.length !== machines);
  if (uneven) {
    const message = `expected ${counted(machines, "number")}, one for each step, but this row has ${uneven.length}`;
    throw new Refusal("wrong-count", spanning(uneven), message);
  }
  if (rows.length !== 2 * jobs) {
    const message = `${counted(jobs, "job")} need a row of times and a row of machines each, but there are ${rows.length} rows`;
    throw new Refusal("wrong-count", header[0], message);
  }
  const tables = [rows.slice(0, jobs), rows.slice(jobs)];
  const firstTitle = lines.find((line) => line.length <= 2 && /^(times|machines):?$/i.test(line[0].text));
  const machinesLead = firstTitle && /^m/i.test(firstTitle[0].text) && firstTitle[0].start < rows[0]?.[0].start;
  const [times, routes] = machinesLead ? tables.reverse() : tables;
  const steps = times.map((row, job) =>
    row.map((time, step) => ({ span: time, options: [[routes[job][step], time] as const] })),
  );
  return instanceOf(header, steps, 1);
}
