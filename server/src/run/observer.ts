// Turns what the threads have recorded into the file's own terms: lines, their text, and the problem's structure.
import type { Summary } from "../analysis/recorder";
import { structureOf } from "../analysis/structure";
import { type Input, isBoolean } from "../formats/input";
import { constraintText } from "../formats/names";
import { Positions } from "../formats/positions";
import type { Details } from "../protocol/details";
import type { Heavy, Recording, Structure } from "../protocol/recording";
import type { Report } from "./drive";

const QUOTED = 25;
const LONGEST_QUOTE = 120;

/** The runs of a comparison share one input, and so this work. */
const known = new WeakMap<Input, Facts>();

interface Facts {
  readonly positions: Positions;
  structure?: Structure;
}

function factsOf(input: Input): Facts {
  const facts = known.get(input) ?? { positions: new Positions(input.bytes) };
  known.set(input, facts);
  return facts;
}

export class Observer {
  details: Details | undefined;
  private recorded = false;
  private latest: { readonly thread: number; readonly summary: Summary } | undefined;
  private described: Recording | undefined;

  constructor(private readonly input: Input) {}

  /** The first thread that has something to show speaks for all, unless another has weights. */
  absorb(thread: number, { details, recorded }: Report): void {
    if (details && thread === 0) this.details = details;
    this.recorded = recorded !== undefined;
    if (recorded?.scopes) {
      factsOf(this.input).structure ??= structureOf(recorded.scopes);
      this.described = undefined;
    }
    const { latest } = this;
    const summary = recorded?.summary;
    if (!summary) return;
    if (latest && latest.thread !== thread && (latest.summary.spread.weights || !summary.spread.weights)) return;
    this.latest = { thread, summary };
    this.described = undefined;
  }

  get recording(): Recording | undefined {
    return this.recorded ? (this.described ??= describe(this.input, this.latest?.summary)) : undefined;
  }
}

function describe(input: Input, summary: Summary | undefined): Recording {
  const { positions, structure } = factsOf(input);
  const heaviest = (summary?.heaviest ?? []).map(([constraint, value], rank): Heavy => {
    const { start, end } = input.spanOf(constraint);
    const line = positions.positionAt(start).line + 1;
    const lastLine = positions.positionAt(Math.max(start, end - 1)).line + 1;
    if (rank >= QUOTED) return [value, line, lastLine];
    return [
      value,
      line,
      lastLine,
      isBoolean(input) ? constraintText(input, constraint) : quote(input.bytes.subarray(start, end)),
    ];
  });
  return { spread: summary?.spread, heaviest, structure };
}

function quote(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes.subarray(0, 8 * LONGEST_QUOTE)).replace(/\s+/g, " ");
  return text.length > LONGEST_QUOTE || bytes.length > 8 * LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
