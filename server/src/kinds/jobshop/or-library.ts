// OR-Library's job shops: the numbers of jobs and machines, then a row for each job with pairs of machine and duration.
import { counted } from "../../base/numbers";
import type { Span } from "../../formats/diagnostic";
import { asBuffer, quoteSpan } from "../../formats/text";
import type { ForeignFile, ForeignInstance } from "../../instance/entry";

interface Word extends Span {
  readonly text: string;
}

const NOTHING: ForeignInstance = { json: undefined };
const MAX_MACHINES = 100_000;

const isCount = ({ text }: Word): boolean => /^\d+(\.0*)?$/.test(text);
const spanning = (row: readonly Word[]): Span => ({ start: row[0].start, end: row[row.length - 1].end });

export function read({ bytes, report }: ForeignFile): ForeignInstance {
  const fail = (code: string, span: Span, message: string): ForeignInstance => {
    report("error", code, span, message);
    return NOTHING;
  };
  const lines = linesOf(bytes);
  const isHeader = (line: readonly Word[]): boolean => line.length === 2 && line.every(isCount);
  const at = lines.findIndex(isHeader);
  if (at < 0)
    return fail("missing-header", { start: 0, end: 0 }, "expected a line with the numbers of jobs and machines");
  const header = lines[at];
  const [jobs, machines] = header.map(({ text }) => Number(text));
  if (machines > MAX_MACHINES) return fail("bad-value", header[1], `the limit is ${counted(MAX_MACHINES, "machine")}`);

  const rest = lines.slice(at + 1);
  const rows = rest.filter((line) => line.filter(isCount).length * 2 >= line.length);
  const next = machines > 1 ? rows.slice(jobs).find(isHeader) : undefined;
  if (next)
    return fail(
      "several-instances",
      spanning(next),
      "a second instance starts here; copy the one you want into a file of its own",
    );
  const bad = rows.flat().find((word) => !isCount(word));
  if (bad) return fail("bad-value", bad, `expected a whole number of at least 0, not ${quoteSpan(bytes, bad)}`);
  const uneven = rows.find((row) => row.length !== 2 * machines);
  if (uneven) {
    const message = `expected ${2 * machines} numbers, a machine and a duration for each step, but this row has ${uneven.length}`;
    return fail("wrong-count", spanning(uneven), message);
  }
  if (rows.length !== jobs)
    return fail("wrong-count", header[0], `the file declares ${counted(jobs, "job")} but lists ${rows.length}`);

  // Some collections count machines from 1.
  const used = rows.flatMap((row) => row.filter((_, i) => i % 2 === 0));
  const base = used.some(({ text }) => +text === machines) && used.every(({ text }) => +text > 0) ? 1 : 0;
  const unknown = used.find(({ text }) => +text >= machines + base);
  if (unknown)
    return fail(
      "bad-value",
      unknown,
      `there is no machine ${unknown.text}: they are ${base} to ${machines + base - 1}`,
    );

  return {
    json: {
      problem: "jobshop",
      resources: Array.from({ length: machines }, (_, m) => `M${m + base}`),
      orders: rows.map((row, j) => ({
        name: `J${j + 1}`,
        activities: Array.from({ length: machines }, (_, step) => ({
          name: `J${j + 1}.${step + 1}`,
          resource: `M${Number(row[2 * step].text)}`,
          duration: Number(row[2 * step + 1].text),
        })),
      })),
    },
    spanOf([field, job, , step]) {
      if (field !== "orders" || job === undefined) return spanning(header);
      return spanning(step === undefined ? rows[+job] : rows[+job].slice(2 * +step, 2 * +step + 2));
    },
  };
}

/** The words of each line that has any outside a comment. Read as Latin-1, so that places in the text are offsets. */
function linesOf(bytes: Uint8Array): Word[][] {
  const text = asBuffer(bytes)
    .toString("latin1")
    .replace(/^\xef\xbb\xbf|\xc2\xa0|#[^\r\n]*/g, (blank) => " ".repeat(blank.length));
  const lines: Word[][] = [[]];
  for (const { 0: word, index } of text.matchAll(/[\r\n]|[^\s,;\p{Cc}]+/gu)) {
    if (word === "\r" || word === "\n") lines.push([]);
    else lines[lines.length - 1].push({ text: word, start: index, end: index + word.length });
  }
  return lines.filter((line) => line.length > 0);
}
