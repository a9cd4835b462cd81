// From bytes to a JSON value, or to the place and cause of what is wrong with them.
import { isUtf8 } from "node:buffer";
import type { ParseError } from "jsonc-parser";
import { quoted } from "../../base/words";
import type { Fix, Span } from "../../formats/diagnostic";
import { asBuffer } from "../../formats/text";
import type { Findings } from "../findings";
import { MAX_DEPTH, type Outline } from "./outline";

const CAUSES: Readonly<Record<string, string>> = {
  InvalidNumberFormat: "this is not a number as JSON writes them",
  PropertyNameExpected: "expected a field's name in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon after the field's name",
  CommaExpected: "expected a comma before this",
  CloseBraceExpected: "expected }",
  CloseBracketExpected: "expected ]",
  EndOfFileExpected: "the instance has ended, but the file goes on",
  InvalidCommentToken: 'JSON has no comments; notes can go in the "description" field',
  UnexpectedEndOfString: "this text has no closing quote",
  UnexpectedEndOfNumber: "this number is cut short",
  InvalidUnicode: "\\u must be followed by four hexadecimal digits",
  InvalidEscapeCharacter: "a backslash in text must be written as \\\\",
  InvalidCharacter: "a tab or another control character in text must be escaped",
};

/** After an error, the value is what could be made of the text: good for completion and nothing else. */
export async function readJson(bytes: Uint8Array, outline: Outline, findings: Findings): Promise<unknown> {
  if (outline.tooDeep) {
    return findings.error("too-deep", outline.tooDeep, `lists and objects are nested more than ${MAX_DEPTH} deep`);
  }
  const buffer = asBuffer(bytes);
  const text = buffer.toString();
  if (!isUtf8(buffer)) {
    const start = Buffer.byteLength(text.slice(0, text.indexOf("\ufffd")));
    return findings.error(
      "bad-encoding",
      { start, end: start + 1 },
      "this text is in an old code page; save it as UTF-8",
    );
  }
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return explain(text, findings);
  }
  for (const span of outline.longNumbers) {
    if (Math.abs(Number(buffer.toString("latin1", span.start, span.end))) <= Number.MAX_SAFE_INTEGER) continue;
    findings.error("number-too-large", span, `this number is beyond the limit of ±${Number.MAX_SAFE_INTEGER}`);
  }
  outline.forEachBadKey((key, span) => {
    if (key === "__proto__") findings.error("reserved-field", span, '"__proto__" cannot be the name of a field');
    else findings.error("duplicate-field", span, `${quoted(key)} is given twice in this object`);
  });
  return value;
}

/** Only the first error is reported: the rest mostly follow from it. */
async function explain(text: string, findings: Findings): Promise<unknown> {
  const { parse, printParseErrorCode } = await import("jsonc-parser");
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { disallowComments: true });
  } catch (error) {
    // Brackets that close the wrong thing can hide deep nesting from the outline.
    if (!(error instanceof RangeError)) throw error;
  }
  const { error, offset, length } = errors[0] ?? { error: 0, offset: 0, length: 1 };
  const spanOf = (from: number, size: number): Span => {
    const start = Buffer.byteLength(text.slice(0, from));
    return { start, end: start + Buffer.byteLength(text.slice(from, from + size)) };
  };
  const token = text.slice(offset, offset + length);
  const before = text.slice(0, offset).trimEnd();
  const code: string = printParseErrorCode(error);
  const report = (span: Span, message: string, fix?: Fix): void =>
    findings.error("json-syntax", span, message, fix && [fix]);

  if (offset >= text.length) {
    const cause = before === "" ? "the file is empty" : "the file ends before its brackets close; was it cut short?";
    report(spanOf(Math.max(0, before.length - 1), 1), cause);
  } else if (before.endsWith(",") && /^[\]}]$/.test(token)) {
    const comma = spanOf(before.length - 1, 1);
    report(comma, `JSON allows no comma before ${token}`, {
      title: "Remove the comma",
      edits: [{ ...comma, text: "" }],
    });
  } else if (code === "CommaExpected") {
    const edits = [{ ...spanOf(before.length, 0), text: "," }];
    report(spanOf(offset, length), CAUSES[code], { title: "Insert a comma", edits });
  } else {
    report(spanOf(offset, length), CAUSES[code] ?? strangeWord(token));
  }
  return value;
}

function strangeWord(token: string): string {
  if (/^['‘’“”„]/.test(token)) return 'JSON needs straight double quotes (") around text';
  if (/^[\s\u200b-\u200f]/.test(token)) {
    const point = token.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    return `an invisible character (U+${point}) stands here; JSON allows only plain spaces`;
  }
  return `${quoted(token)} is not JSON; text needs double quotes`;
}
