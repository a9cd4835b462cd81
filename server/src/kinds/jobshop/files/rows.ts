// What the benchmark files of job shops share: rows of whole numbers, and the instance that they become.
import { counted } from "../../../base/numbers";
import type { Span } from "../../../formats/diagnostic";
import { quoteSpan } from "../../../formats/text";
import type { ForeignFile, ForeignInstance } from "../../../instance/entry";
import { Refusal, spanning, type Word } from "../../../instance/words";

/** A machine and a duration. */
export type Option = readonly [machine: Word, duration: Word];

export interface Step {
  readonly span: Span;
  readonly options: readonly Option[];
}

const MAX_MACHINES = 100_000;

export const isCount = ({ text }: Word): boolean => /^\d+(\.0*)?$/.test(text);

/** Banners and remarks are mostly words. */
export const isRow = (line: readonly Word[]): boolean => line.filter(isCount).length * 2 >= line.length;

export function requireCounts({ bytes }: ForeignFile, words: readonly Word[]): void {
  const bad = words.find((word) => !isCount(word));
  if (bad) throw new Refusal("bad-value", bad, `expected a whole number of at least 0, not ${quoteSpan(bytes, bad)}`);
}

export function refuseSecondInstance(line: readonly Word[] | undefined): void {
  const message = "a second instance starts here; copy the one you want into a file of its own";
  if (line) throw new Refusal("several-instances", spanning(line), message);
}

export function sizeOf(header: readonly Word[] | undefined): { jobs: number; machines: number } {
  if (!header)
    throw new Refusal("missing-header", { start: 0, end: 0 }, "expected a line with the numbers of jobs and machines");
  const [jobs, machines] = header.map(({ text }) => Number(text));
  if (machines > MAX_MACHINES)
    throw new Refusal("bad-value", header[1], `the limit is ${counted(MAX_MACHINES, "machine")}`);
  return { jobs, machines };
}

/** Collections count machines from 0 or from 1. The `usual` way holds unless the numbers fit only the other. */
export function instanceOf(header: readonly Word[], jobs: readonly Step[][], usual: 0 | 1): ForeignInstance {
  const { jobs: declared, machines } = sizeOf(header);
  if (jobs.length !== declared)
    throw new Refusal(
      "wrong-count",
      header[0],
      `the file declares ${counted(declared, "job")} but lists ${jobs.length}`,
    );
  const used = jobs.flat().flatMap(({ options }) => options.map(([machine]) => machine));
  const strayFrom = (base: number): Word | undefined =>
    used.find(({ text }) => +text < base || +text >= machines + base);
  const base = strayFrom(usual) && !strayFrom(1 - usual) ? 1 - usual : usual;
  const stray = strayFrom(base);
  if (stray)
    throw new Refusal(
      "bad-value",
      stray,
      `there is no machine ${stray.text}: they are ${base} to ${machines + base - 1}`,
    );

  const activityOf = ({ options }: Step, name: string): object => {
    const ways = options.map(([machine, duration]) => ({ resource: `M${+machine.text}`, duration: +duration.text }));
    const [first, ...alternatives] = new Map(ways.map((way) => [`${way.resource} ${way.duration}`, way])).values();
    return { name, ...first, ...(alternatives.length > 0 && { alternatives }) };
  };
  return {
    json: {
      problem: "jobshop",
      resources: Array.from({ length: machines }, (_, m) => `M${m + base}`),
      orders: jobs.map((steps, j) => ({
        name: `J${j + 1}`,
        activities: steps.map((step, s) => activityOf(step, `J${j + 1}.${s + 1}`)),
      })),
    },
    spanOf([field, job, , step]) {
      const steps = field === "orders" && job !== undefined ? jobs[+job] : [];
      if (steps.length === 0) return spanning(header);
      return step === undefined ? spanning(steps.map(({ span }) => span)) : steps[+step].span;
    },
  };
}
