// Flexible job shops (.fjs), as Brandimarte and Hurink published them. After the numbers of jobs and machines, and
// perhaps the mean number of options, each job has its number of steps, and each step its number of options and that
// many pairs of machine and duration.
import type { ForeignFile, ForeignInstance } from "../../../instance/entry";
import { linesOfWords, Refusal, spanning, type Word } from "../../../instance/words";
import { instanceOf, isRow, type Option, requireCounts, sizeOf, type Step } from "./rows";

export function read(file: ForeignFile): ForeignInstance {
  const [header, ...rows] = linesOfWords(file.bytes).filter(isRow);
  sizeOf(header?.length >= 2 && header.length <= 4 ? header : undefined);
  const words = rows.flat();
  requireCounts(file, [...header.slice(0, 2), ...words]);
  const lineStarts = new Set(rows.map(([first]) => first));
  const jobs: Step[][] = [];
  let at = 0;
  while (at < words.length) {
    const first = words[at];
    const take = (): Word => {
      if (at < words.length) return words[at++];
      throw new Refusal("wrong-count", first, `the file ends within job ${jobs.length + 1}; it may be cut short`);
    };
    const takeCount = (what: string): number => {
      const word = take();
      if (+word.text === 0) throw new Refusal("bad-value", word, `there must be at least one ${what}`);
      return +word.text;
    };
    const steps: Step[] = [];
    for (const count = takeCount("step"); steps.length < count;) {
      const from = at;
      const options: Option[] = [];
      for (const choices = takeCount("machine to choose"); options.length < choices;) options.push([take(), take()]);
      steps.push({ span: spanning(words.slice(from, at)), options });
    }
    // A long job may go on in the next line, but the next job starts a line of its own.
    if (at < words.length && !lineStarts.has(words[at]))
      throw new Refusal("wrong-count", first, `the counts of job ${jobs.length + 1} do not fit the numbers in its row`);
    jobs.push(steps);
  }
  return instanceOf(header, jobs, 1);
}
