// The tokens of the CPLEX LP format.
import { InputError } from "../../base/errors";
import { MAX_DIGITS } from "../limits";
import { quote } from "../text";

/** `digits` × 10^`exponent`. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

type Kind = "section" | "number" | "relation" | "sign" | "label" | "name" | "other" | "end";

const SPACE = /\s+|\\\*[^\r\n]*?\*\\|\\.*/y;
const SECTION =
  /(m(?:in|ax)(?:imi[sz]e|imum)?|subject\s+to|such\s+that|s\.t\.|st\.?|bounds?|bin(?:ary|aries)?|gen(?:erals?)?|integers?|semi(?:s|-continuous)?|sos|lazy\s+constraints|end)(?!\S)(?![ \t]*[:<>=])/iy;
const NAME = String.raw`[^\s\d.+\-<>=:*^[\]\\][^\s+\-<>=:*^\\]*`;
const TOKENS: readonly (readonly [Kind, RegExp])[] = [
  ["other", /->/y],
  ["sign", /[+-]/y],
  ["number", /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ["relation", /[<>]=?|=[<>]?/y],
  ["label", new RegExp(String.raw`${NAME}[ \t]*:`, "y")],
  ["name", new RegExp(NAME, "y")],
  ["other", /\S/uy],
];

export class LpTokens {
  kind: Kind = "end";
  text = "";
  /** Where the token starts. */
  at = 0;

  constructor(
    private readonly source: string,
    private readonly name: string,
  ) {
    this.next();
  }

  /** Moves on, and returns the text of the token that it leaves. */
  next(): string {
    const left = this.text;
    let leads = this.at + left.length === 0;
    this.at += left.length;
    for (let space = this.match(SPACE); space; space = this.match(SPACE)) {
      leads ||= /[\r\n]/.test(space);
      this.at += space.length;
    }
    [this.kind, this.text] = ["section", (leads && this.match(SECTION)) || ""];
    for (let i = 0; !this.text && i < TOKENS.length; i++)
      [this.kind, this.text] = [TOKENS[i][0], this.match(TOKENS[i][1])];
    if (!this.text) this.kind = "end";
    return left;
  }

  is(kind: Kind): boolean {
    return this.kind === kind;
  }

  /** Takes any signs, and gives ±1. */
  takeSigns(): bigint {
    let sign = 1n;
    while (this.is("sign")) if (this.next() === "-") sign = -sign;
    return sign;
  }

  takeNumber(sign: bigint): Decimal {
    if (!this.is("number")) this.expected("a number");
    const [mantissa, power = "0"] = this.text.toLowerCase().split("e");
    const [whole, fraction = ""] = mantissa.split(".");
    if (mantissa.length + Math.abs(Number(power)) > MAX_DIGITS)
      this.fail(`this number has more than ${MAX_DIGITS} digits`);
    const significant = fraction.replace(/0+$/, "");
    this.next();
    return { digits: sign * BigInt(`0${whole}${significant}`), exponent: Number(power) - significant.length };
  }

  expected(what: string): never {
    if (this.is("end")) this.fail("the file has no End line; it is cut short");
    if (this.text === "[" || this.text === "->")
      this.fail("quadratic terms and indicator constraints are not supported");
    this.fail(`expected ${what}, but found ${quote(this.text)}`);
  }

  fail(message: string, at = this.at): never {
    throw new InputError(`${this.name}:${this.source.slice(0, at).split(/\r\n?|\n/).length}: ${message}`);
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source)?.[0] ?? "";
  }
}
