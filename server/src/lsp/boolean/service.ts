// The language service of CNF, WCNF, OPB and WBO files.
import type { Command, Position, TextEdit } from "vscode-languageserver";
import { formatText } from "../../formats/formatter";
import { isBoolean } from "../../formats/input";
import { formatOf } from "../../run/formats";
import { commandsOf, commandsOn } from "../questions/answers";
import { offerOn } from "../questions/columns";
import type { LanguageService, View } from "../service";
import { inlayHints } from "./hints";
import { hover } from "./hover";
import { completeName, prepareRename, rename } from "./names";
import { folding, highlights, references, symbols } from "./navigation";
import { violation } from "./standing";
import { type BooleanView, occurrenceAt } from "./view";

/** Other text formats come here too, and get only what the server does for every file. */
const parsed =
  <A extends unknown[], R>(feature: (view: BooleanView, ...args: A) => R) =>
  ({ input, ...view }: View, ...args: A): R | undefined =>
    input && isBoolean(input) ? feature({ ...view, input }, ...args) : undefined;

export const booleanService: LanguageService = {
  handles: ({ name, text }) => formatOf(name, text.bytes)?.id !== "instance",
  violation: parsed(violation),
  hover: parsed(hover),
  commandsAt: parsed(commandsAt),
  inlayHints: parsed(inlayHints),
  references: parsed(references),
  highlights: parsed(highlights),
  completion: parsed(completeName),
  prepareRename: parsed(prepareRename),
  rename: parsed(rename),
  symbols: parsed(symbols),
  folding: parsed(folding),
  format: parsed(formatting),
};

function commandsAt(view: BooleanView, position: Position): Command[] {
  const variable = occurrenceAt(view, position)?.variable;
  const { file, input, answers, solution } = view;
  if (!variable || !answers) return [];
  if (!input.program) return commandsOn(file.uri, input, answers, variable);
  return commandsOf(file.uri, answers, offerOn(input.program, answers, variable, solution?.values));
}

/** One edit, of the lines from the first that changes. A file with errors is left as it is. */
export function formatting({ file: { text }, input }: BooleanView): TextEdit[] {
  const formatted = formatText(input);
  if (!formatted || Buffer.compare(formatted, text.bytes) === 0) return [];
  let same = 0;
  while (formatted[same] === text.bytes[same]) same++;
  const start = same === 0 ? 0 : formatted.lastIndexOf("\n".charCodeAt(0), same - 1) + 1;
  return text.editsOf({
    edits: [{ start, end: text.bytes.length, text: Buffer.from(formatted.subarray(start)).toString() }],
  });
}
