// The tokens of the CPLEX LP format.
import type { Span } from "../diagnostic";
import { Fault, type Program } from "./program";

type Kind = "section" | "number" | "relation" | "sign" | "label" | "name" | "other" | "end";

const SECTIONS = [
  "m(?:in|ax)(?:imi[sz]e|imum)?",
  "subject +to|such +that|s\\.t\\.|st\\.?",
  "(?:lazy +constraints|user +cuts)(?: +-?\\d(?=[ \\t]*[\\r\\n]))?",
  "gen(?:eral +constraints|cons)|pwlobj|semi(?:s|-continuous)?|sos",
  "bounds?|bin(?:ary|aries)?|gen(?:erals?)?|integers?|end",
];
/** Before a colon or a relation, a keyword is the name of a row or a variable. */
const SECTION = new RegExp(`(?:subject +to *:|(?:${SECTIONS.join("|")})(?![^\\0- \\\\])(?![ \\t]*[:<>=]))`, "iy");
const COMMENT = /\\\*[^\r\n]{0,1000}?\*\\|\\.*/y;
const COLON = /[ \t]*:/y;
/** Between an index's brackets, as in `x[a-b]`, signs belong to the name. */
const NAME = /[^\0- \d.+\-<>=:*^[\]\\](?:\[[^\0- \]]{0,255}\]|\([^\0- )]{0,255}\)|[^\0- +\-<>=:*^\\]){0,999}/y;
const TOKENS: readonly (readonly [Kind, RegExp])[] = [
  ["name", NAME],
  ["other", /->/y],
  ["sign", /[+-]/y],
  ["number", /(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d+)?/iy],
  ["relation", /[<>]=?|=[<>=]?/y],
  ["other", /[^]/y],
];

export class LpTokens implements Span {
  kind: Kind = "end";
  start = 0;
  end = 0;
  /** Where the token before ends. */
  before = 0;
  /** Whether it is the first of its line. */
  leads = true;
  private resume = 0;

  constructor(private readonly program: Program) {
    this.next();
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  get text(): string {
    return this.program.text.slice(this.start, this.end);
  }

  is(kind: Kind): boolean {
    return this.kind === kind;
  }

  next(): void {
    this.before = this.end;
    this.skipSpace();
    this.kind = "end";
    if (this.leads && this.take(SECTION)) this.kind = "section";
    for (let i = 0; this.is("end") && i < TOKENS.length; i++) if (this.take(TOKENS[i][1])) this.kind = TOKENS[i][0];
    this.resume = this.end;
    COLON.lastIndex = this.end;
    if ((this.is("name") || this.is("number")) && COLON.test(this.program.text)) {
      this.kind = "label";
      this.resume = COLON.lastIndex;
    }
  }

  /** Takes any signs, and says whether they negate. */
  takeSigns(): boolean {
    let negative = false;
    for (; this.is("sign"); this.next()) if (this.text === "-") negative = !negative;
    return negative;
  }

  expected(what: string): never {
    const { span, program } = this;
    if (this.is("end") && this.before === 0)
      throw new Fault("empty-file", span, "the file has no objective and no rows");
    if (this.is("end")) throw new Fault("truncated", span, "the file has no End line; it may be cut short");
    if (this.text === "[" || this.text === "^")
      throw new Fault(
        "unsupported-format",
        span,
        "quadratic terms are not supported; OPB has products of 0-1 variables",
      );
    throw new Fault("unexpected-token", span, `expected ${what}, but found ${program.quote(span)}`);
  }

  private skipSpace(): void {
    const { text } = this.program;
    this.leads = this.resume === 0;
    for (this.start = this.resume; ; this.start = this.end) {
      for (let code; (code = text.charCodeAt(this.start)) <= 32; this.start++)
        this.leads ||= code === 10 || code === 13;
      this.end = this.start;
      if (text[this.start] !== "\\" || !this.take(COMMENT)) return;
      this.program.addComment(this);
    }
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.program.text)) return false;
    this.end = pattern.lastIndex;
    return true;
  }
}
