/** Offsets into the UTF-8 bytes that were parsed; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly (Span & { readonly text: string })[];
}

/** A file with an error is not solved. With a warning it is, in the reading that the message states. */
export type Severity = "error" | "warning" | "info";

export interface Diagnostic extends Span {
  readonly severity: Severity;
  /** Stable and public, such as `missing-terminator`. */
  readonly code: string;
  readonly message: string;
  readonly fixes?: readonly Fix[];
}

export interface Diagnostics {
  /** In file order, and capped. Errors are never crowded out by warnings. */
  readonly shown: readonly Diagnostic[];
  /** Totals, with those left out of `shown`. */
  readonly counts: Readonly<Record<Severity, number>>;
  /** The same by code, where a reader counts them. */
  readonly totals?: ReadonlyMap<string, number>;
}

/** The text after some edits, which must not overlap. */
export function edited(bytes: Uint8Array, given: Fix["edits"]): Uint8Array {
  const edits = given.toSorted((a, b) => a.start - b.start);
  const parts = edits.flatMap(({ start, text }, i) => [bytes.subarray(edits[i - 1]?.end, start), Buffer.from(text)]);
  return Buffer.concat([...parts, bytes.subarray(edits.at(-1)?.end)]);
}
