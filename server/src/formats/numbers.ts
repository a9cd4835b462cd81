// Integers in a text, exactly, and what to say of tokens that only look like them.
import { grouped } from "../base/numbers";
import type { Fix, Span } from "./diagnostic";
import { MAX_DIGITS } from "./limits";
import { replace, type Reporter } from "./reporter";
import { isDigit, SAFE_DIGITS, textOf } from "./text";

/** The value of a scanned integer, which is near `value`. One with too many digits is an error, and counts as 1. */
export function exactValue(bytes: Uint8Array, token: Span & { value: number }, reporter?: Reporter): number | bigint {
  const digits = token.end - token.start - (isDigit(bytes[token.start]) ? 0 : 1);
  if (digits <= SAFE_DIGITS) return token.value;
  if (digits <= MAX_DIGITS) return BigInt(textOf(bytes, token));
  const message = `this number has ${grouped(digits)} digits; the limit is ${grouped(MAX_DIGITS)}`;
  reporter?.add("limit-exceeded", token, message);
  return 1;
}

export function reportDecimal(bytes: Uint8Array, { start, end }: Span, reporter: Reporter, what: string): void {
  reporter.add("decimal-number", { start, end }, () => {
    const message = `decimal ${what} are not supported; multiply them all by a power of ten to make them integers`;
    const whole = /^([+-]?\d+)\.0*$/.exec(textOf(bytes, { start, end }, MAX_DIGITS))?.[1];
    if (whole === undefined || end - start > MAX_DIGITS) return message;
    return [
      `decimal ${what} are not supported; write this one as an integer`,
      replace("Write it as an integer", { start, end }, whole),
    ];
  });
}

/** Puts plain characters for the dashes and spaces that word processors and web pages bring in. */
export function plainCharacters(bytes: Uint8Array, span: Span): Fix[] {
  if (span.end - span.start > 1000) return [];
  const text = textOf(bytes, span);
  const plain = text
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\p{Zs}/gu, " ")
    .replace(/\p{Cf}/gu, "");
  return plain === text ? [] : [replace("Use plain characters", span, plain)];
}
