// What people type in place of a literal, and what they meant by it. A slip with two readings gets no fix.
import type { Fix, Span } from "../diagnostic";
import { insert, replace } from "../reporter";
import { lineEnd, textOf, withItsSpace } from "../text";

/** Where a word stands: in place of a weight, first in a clause, inside one, or on its line after its 0. */
export type Place = "weight" | "first" | "inside" | "after";

export interface Slip {
  readonly fix: Fix;
  /** What the word does once it is mended: nothing, begin a comment, hold literals, or close its clause. */
  readonly role: "none" | "remark" | "literals" | "ending";
}

const LONGEST = 10_000;
const LIST = /^,?(-?[1-9]\d*,)*(-?[1-9]\d*[,;]?|0[,;.]?)?$/;
/** These may stand for a sign or a digit, so taking them out could change the clause. */
const MEANINGFUL = /[\d~!¬^\p{Pd}\u2212]|^(not|neg|[oil])$/iu;

export function slipOf(bytes: Uint8Array, word: Span, place: Place): Slip | undefined {
  if (word.end - word.start > LONGEST) return undefined;
  const text = textOf(bytes, word);
  const rest = textOf(bytes, { start: word.end, end: lineEnd(bytes, word.end) }, 200);
  const endsLine = rest.trim() === "";
  const write = (meant: string, title = `Write ${meant}`): Slip => {
    return { fix: replace(title, word, meant), role: /(^| )0$/.test(meant) ? "ending" : "literals" };
  };
  const removal: Slip = { fix: replace("Remove it", withItsSpace(bytes, word), ""), role: "none" };

  if (place === "after" && /^(#|%|\/\/)/.test(text))
    return { fix: insert("Make it a comment", word.start, "c "), role: "remark" };
  if (place === "inside" && endsLine && /^[;oO]$/.test(text)) return write("0");
  // As a weight, 1,5 may be a decimal and 1,500 a thousand and a half.
  if (/\d/.test(text) && LIST.test(text) && !(place === "weight" && /^\d+,\d+$/.test(text))) {
    const numbers = text.split(/[,;.]/).filter(Boolean);
    if (text.endsWith(";") && numbers.at(-1) !== "0") {
      if (endsLine) return write([...numbers, 0].join(" "), "End the clause with 0");
      if (!/^\s*0(\s|$)/.test(rest)) return undefined;
    }
    return write(numbers.join(" "), text.includes(",") ? "Use spaces in place of commas" : undefined);
  }
  if (place === "weight") return undefined;
  const named = /^([-~!¬]?)[xX]?([1-9]\d*)([,;]?)$/.exec(text);
  if (named && (named[3] !== ";" || endsLine))
    return write(`${named[1] && "-"}${named[2]}${named[3] === ";" ? " 0" : ""}`);
  const gap = text === "-" && /^[ \t]+(?=[1-9])/.exec(rest)?.[0];
  if (gap)
    return {
      fix: replace("Join the sign to its number", { start: word.end, end: word.end + gap.length }, ""),
      role: "literals",
    };
  const mayEnd = place === "inside" && text.includes(";") && !/^\s*0(\s|$)/.test(rest);
  return MEANINGFUL.test(text) || mayEnd || /[\p{Zs}\p{Cf}]/u.test(text) ? undefined : removal;
}
