// OR-Library's job shops: the numbers of jobs and machines, then a row for each job with pairs of machine and duration.
import type { ForeignFile, ForeignInstance } from "../../../instance/entry";
import { linesOfWords, Refusal, spanning, type Word } from "../../../instance/words";
import { instanceOf, isCount, isRow, refuseSecondInstance, requireCounts, sizeOf, type Step } from "./rows";

const isHeader = (line: readonly Word[]): boolean => line.length === 2 && line.every(isCount);

export function read(file: ForeignFile): ForeignInstance {
  const lines = linesOfWords(file.bytes);
  const at = lines.findIndex(isHeader);
  const { jobs, machines } = sizeOf(lines[at]);
  const rows = lines.slice(at + 1).filter(isRow);
  if (machines > 1) refuseSecondInstance(rows.slice(jobs).find(isHeader));
  requireCounts(file, rows.flat());
  const uneven = rows.find((row) => row.length !== 2 * machines);
  if (uneven) {
    const message = `expected ${2 * machines} numbers, a machine and a duration for each step, but this row has ${uneven.length}`;
    throw new Refusal("wrong-count", spanning(uneven), message);
  }
  const stepsOf = (row: Word[]): Step[] =>
    Array.from({ length: machines }, (_, step) => {
      const option = [row[2 * step], row[2 * step + 1]] as const;
      return { span: spanning(option), options: [option] };
    });
  return instanceOf(lines[at], rows.map(stepsOf), 0);
}
