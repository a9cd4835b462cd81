import { TextDocument } from "vscode-languageserver-textdocument";
import type { Explanation, Relaxation } from "../../server/src/protocol/explain";
import { explain } from "../../server/src/run/explain/explain";
import { parseInput } from "../../server/src/run/inputs";

export function read(name: string, text: string) {
  return parseInput(Buffer.from(text), { name });
}

/** The final explanation of a text, found on this thread. */
export async function explained(name: string, text: string, questions = {}) {
  const input = await read(name, text);
  if (input.diagnostics.counts.error > 0) throw new Error(JSON.stringify(input.diagnostics.shown));
  let last: Explanation;
  for await (last of explain(input, { conflict: true, relaxations: true, ...questions }));
  return last;
}

/** The text after a relaxation, as an editor would make it. */
export function relaxed(text: string, { edits }: Relaxation) {
  const changes = edits.map(({ line, column, endLine, endColumn, text: newText }) => ({
    range: { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } },
    newText,
  }));
  return TextDocument.applyEdits(TextDocument.create("", "", 1, text), changes);
}

export const numbersOf = ({ conflict }: Explanation) => conflict.constraints.map(({ constraint }) => constraint);
export const textsOf = (members: readonly { text: string }[]) => members.map(({ text }) => text);

/** Every way to pick one item from each list. */
export function product<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((ways, list) => ways.flatMap((way) => list.map((item) => [...way, item])), [[]]);
}

export function answerOf(search) {
  for (;;) {
    const { done, value } = search.next();
    if (done) return value;
  }
}
