// Edits of an instance file that leave the rest of its text as it is.
import type { Fix, Span } from "../../formats/diagnostic";
import { textOf } from "../../formats/text";
import type { InstanceInput } from "../input";
import { Outline, type Path } from "../json/outline";
import { isContainer } from "../json/value";

type Edit = Fix["edits"][number];

export class JsonEditor<J> {
  /** The file's text, or for another program's file the instance that it was read as. */
  readonly text: Uint8Array;
  private readonly outline: Outline;
  private readonly value: unknown;

  constructor({ reading: { outline, bytes, value } }: InstanceInput) {
    this.text = outline ? bytes : Buffer.from(JSON.stringify(value));
    this.outline = outline ?? new Outline(this.text);
    this.value = value;
  }

  /** A copy of the JSON as written, so without defaults. Use `delete` to take out an entry of a list, and leave a hole. */
  draft(): J {
    return JSON.parse(JSON.stringify(this.value)) as J;
  }

  /** What turns the text into a draft. */
  editsTo(draft: J): Edit[] {
    return [...this.compare([], this.value, draft)];
  }

  private *compare(path: Path, old: unknown, now: unknown): Generator<Edit> {
    if (old === now) return;
    const isList = Array.isArray(old);
    const alike = isContainer(old) && isContainer(now) && isList === Array.isArray(now);
    const steps = alike ? Object.keys(old).map((key) => (isList ? Number(key) : key)) : [];
    const lastKept = alike ? steps.findLastIndex((step) => now[step] !== undefined) : -1;
    if (!alike || lastKept < 0) {
      if (oneLine(old) !== oneLine(now)) yield { ...this.outline.spanOf({ path }), text: oneLine(now) };
      return;
    }
    const spanOf = (i: number): Span => ({
      start: this.outline.spanOf({ path: [...path, steps[i]], key: true }).start,
      end: this.outline.spanOf({ path: [...path, steps[i]] }).end,
    });
    for (const [i, step] of steps.entries()) {
      if (now[step] !== undefined) yield* this.compare([...path, step], old[step], now[step]);
      else if (i < lastKept) yield { start: spanOf(i).start, end: spanOf(i + 1).start, text: "" };
      else yield { start: spanOf(i - 1).end, end: spanOf(i).end, text: "" };
    }
    const added = Object.entries(now).filter(([key, value]) => !Object.hasOwn(old, key) && value !== undefined);
    if (added.length === 0) return;
    const { start, end } = spanOf(steps.length - 1);
    const indent = /\r?\n[ \t]*$/.exec(textOf(this.text, { start: Math.max(0, start - 200), end: start }))?.[0] ?? " ";
    const texts = added.map(([key, value]) => `,${indent}${isList ? "" : `"${key}": `}${oneLine(value)}`);
    yield { start: end, end, text: texts.join("") };
  }
}

function oneLine(value: unknown): string {
  if (!isContainer(value)) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  if (Array.isArray(value)) return `[${entries.map(([, item]) => oneLine(item)).join(", ")}]`;
  const fields = entries.map(([key, item]) => `${JSON.stringify(key)}: ${oneLine(item)}`);
  return fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`;
}
