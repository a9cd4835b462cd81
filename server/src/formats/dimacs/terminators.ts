// Remarks on clauses whose closing 0 is missing, or may be.
import { counted, grouped } from "../../base/numbers";
import type { Fix, Span } from "../diagnostic";
import { insert, type Reporter } from "../reporter";
import { isBreak, isSpace, lineStart } from "../text";

const FULL_LINE = 60;
const SPLITS_SHOWN = 100;
const LINES_FIXED_AT_ONCE = 10_000;

export class Terminators {
  private readonly splits: Span[] = [];
  private readonly missing: number[] = [];

  /** Whether some line break inside a clause looks meant: the line is full, or the next is indented. */
  hasWraps = false;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly reporter: Reporter,
  ) {}

  /** A clause goes on after the line that ends with `last`, at `next`. That is fine if the header's count bears it out. */
  noteSplit(last: Span, next: number): void {
    const { bytes } = this;
    const start = lineStart(bytes, last.start);
    const isIndented = !isBreak(bytes[next - 1]) && !isSpace(bytes[start]);
    this.hasWraps ||= isIndented || last.end - start >= FULL_LINE;
    if (this.reporter.strict) this.reportSplit(last);
    else if (this.splits.length < SPLITS_SHOWN) this.splits.push(last);
  }

  /** Each fix also makes the edits `besides`. */
  reportSplits(besides: Fix["edits"]): void {
    for (const last of this.splits) this.reportSplit(last, besides);
  }

  reportMissing(last: Span): void {
    const { missing } = this;
    const first = missing.length === 0;
    if (missing.length <= LINES_FIXED_AT_ONCE) missing.push(last.end);
    const wording = (): [string, ...Fix[]] => {
      const edits = missing.map((end) => ({ start: end, end, text: " 0" }));
      const all = first && edits.length > 1 && edits.length <= LINES_FIXED_AT_ONCE;
      const fixAll = all ? [{ title: `Add the closing 0 to all ${grouped(edits.length)} lines`, edits }] : [];
      return ["clauses end in 0, and this line has none", addZero(last), ...fixAll];
    };
    this.reporter.add("missing-terminator", last, wording, "error");
  }

  /** The text ends inside clause number `count`, which is `bare` if it has no literal yet. */
  reportOpenEnd(last: Span, bare: boolean, count: number, declared = count): void {
    if (count < declared) {
      const message = `the file ends inside clause ${grouped(count)} of the ${counted(declared, "clause")} declared; it is cut short`;
      this.reporter.add("truncated", last, () => [message, addZero(last)]);
    } else if (!bare) {
      const message = "the last clause has no closing 0; it is read as complete, but the file may be cut short";
      this.reporter.add("missing-terminator", last, () => [message, addZero(last)]);
      this.reporter.caveats.push(message);
    } else if (!this.reporter.hasErrors) {
      this.reporter.add("truncated", last, "the file ends after a weight, without its clause; it is cut short");
    }
  }

  private reportSplit(last: Span, besides: Fix["edits"] = []): void {
    const { title, edits } = addZero(last);
    this.reporter.add("split-clause", last, () => [
      "this line has no closing 0, so its clause is read as going on in the next",
      ...this.reporter.unlessFaulty({ title, edits: [...besides, ...edits] }),
    ]);
  }
}

function addZero(last: Span): Fix {
  return insert("Add the closing 0", last.end, " 0");
}
