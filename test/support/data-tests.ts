import { test } from "vitest";
import { type Answer, answers, hasData, NO_DATA } from "./data";

/** One test for each public file that matches; `%s` is its name. Without the data, one skipped test stands for them. */
export function testAnswers(
  title: string,
  { files, status }: { files: RegExp; status?: string },
  body: (answer: Answer) => unknown,
): void {
  if (!hasData) return test.skip(`${title.replace("%s", "each public file")} (${NO_DATA})`);
  const chosen = answers(files).filter((answer) => status === undefined || answer.status === status);
  if (chosen.length === 0) throw new Error(`No public file matches ${files}`);
  for (const answer of chosen) test(title.replace("%s", answer.file), () => body(answer));
}
