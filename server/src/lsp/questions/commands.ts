// "Why?" and "Write Pins into File".
import { InputError } from "../../base/errors";
import type { Fix } from "../../formats/diagnostic";
import { type BooleanInput, type Input, isBoolean } from "../../formats/input";
import { asBuffer, newlineOf, textOf } from "../../formats/text";
import type { InstanceInput } from "../../instance/input";
import { constraintCount } from "../../model/problem";
import type { Explanation } from "../../protocol/explain";
import type { Pin } from "../../protocol/questions";
import { isInstance } from "../../run/inputs";
import { opposite, parsePins, pinText } from "../../run/pins";
import { explainConflict } from "../explain/commands";
import type { Session } from "../session";
import { nameOf } from "../uris";
import { fixedColumns } from "./columns";

/** A value is forced because its opposite is in conflict. Without one: why the pins cannot hold. */
export async function why(session: Session, uri: string, forced?: string): Promise<Explanation> {
  const input = await session.runs.openInput(uri);
  if (!input || !forced) return explainConflict(session, uri);
  const [pin] = parsePins(input, [forced], { explains: true });
  return explainConflict(session, uri, {}, opposite(input, pin));
}

export async function writePins(session: Session, uri: string): Promise<boolean> {
  const { file, input } = (await session.files.parsed(uri)) ?? {};
  if (!file || !input || !canHoldPins(input)) throw new InputError(`Pins cannot be written into ${nameOf(uri)}.`);
  const pins = session.questions.pinsOf(uri, input);
  if (pins.length === 0) throw new InputError(`${nameOf(uri)} has no pins.`);
  const edits = isInstance(input) ? await instanceEdits(input, pins) : editsFor(input as BooleanInput, pins);
  const changes = { [uri]: file.text.editsOf({ edits }) };
  const { applied } = await session.connection.workspace.applyEdit({ label: "Write pins", edit: { changes } });
  if (applied) session.results.setPins(uri, []);
  session.questions.observe(uri, undefined);
  session.refresh(uri);
  return applied;
}

export function canHoldPins(input: Input): boolean {
  if (isInstance(input)) return input.reading.outline !== undefined && input.reading.instance !== undefined;
  if (isBoolean(input) && input.program) return input.diagnostics.counts.error === 0 && rowsStart(input) !== undefined;
  if (!isBoolean(input) || !input.native || constraintCount(input.problem) === 0) return false;
  // Under a header without a top no clause is hard. After an unclosed last statement, a new one would join it.
  const lacksTop = input.format === "wcnf" && input.header && topOf(input) === undefined;
  return !lacksTop && input.caveats.length === 0 && input.diagnostics.counts.error === 0;
}

/** They join the `pins` field. */
async function instanceEdits(input: InstanceInput, pins: readonly Pin[]): Promise<Fix["edits"]> {
  const { JsonEditor } = await import("../../instance/explain/json-edits");
  const editor = new JsonEditor<{ pins?: string[] }>(input);
  const draft = editor.draft();
  const texts = pins.map(({ settings: [setting] }) => pinText(input, setting));
  return editor.editsTo({ ...draft, pins: [...new Set([...(draft.pins ?? []), ...texts])] });
}

const rowsStarts = new WeakMap<BooleanInput, number | undefined>();

/** The end of the line that opens an LP file's constraints. An MPS file has none. */
function rowsStart(input: BooleanInput): number | undefined {
  if (!rowsStarts.has(input)) {
    const heading = /^[ \t]*(subject to|such that|s\.?t\.?)[ \t]*$/im.exec(asBuffer(input.bytes).toString("latin1"));
    rowsStarts.set(input, heading ? heading.index + heading[0].length : undefined);
  }
  return rowsStarts.get(input);
}

function topOf({ bytes, header }: BooleanInput): string | undefined {
  return header && textOf(bytes, header).trim().split(/\s+/)[4];
}

/** A unit constraint for each pin, after the last constraint or first in an LP file, and the header's count raised. */
function editsFor(input: BooleanInput, pins: readonly Pin[]): Fix["edits"] {
  const { format, problem, bytes, header, program } = input;
  if (program) {
    const rows = Array.from(fixedColumns(program, { pins }), ([name, value]) => ` ${name} = ${value}`);
    const at = rowsStart(input) as number;
    return [{ start: at, end: at, text: ["", " \\ Pinned", ...rows].join(newlineOf(bytes)) }];
  }
  const weight = format === "wcnf" ? `${topOf(input) ?? "h"} ` : "";
  const units = pins.flatMap(({ settings }) =>
    settings.map(([variable, value]) => {
      const name = input.variableName(variable);
      return problem.kind === "clauses" ? `${weight}${value === 1 ? "" : "-"}${name} 0` : `+1 ${name} = ${value} ;`;
    }),
  );
  const title = `${problem.kind === "clauses" ? "c" : "*"} Pinned`;
  const { end } = input.spanOf(constraintCount(problem) - 1);
  const edits = [{ start: end, end, text: ["", title, ...units].join(newlineOf(bytes)) }];
  const count = header && /^(p\s+\w+\s+\d+\s+|.*#constraints?\s*=\s*)(\d+)/i.exec(textOf(bytes, header));
  if (!header || !count) return edits;
  const start = header.start + Buffer.byteLength(count[1]);
  return [{ start, end: start + count[2].length, text: String(Number(count[2]) + units.length) }, ...edits];
}
