// Editing a plan in the editor. All of it is JSON. Decisions go by their names, such as `Bo/2027-02-15`.

/** What the user asks of the plan that stands in a file. */
export interface PlanEdit {
  /** Each as `NAME=VALUE`. What is set by hand is locked too. */
  readonly set?: readonly string[];
  /** Names, as `--lock` takes them. */
  readonly lock?: readonly string[];
  readonly unlock?: readonly string[] | "all";
  /** An empty text thaws the past. */
  readonly freezeUntil?: string;
}

/** In the answer to the request `walkbench/decisions`, which takes `{ uri, names? }`. Without names, all come. */
export interface DecisionChoice {
  readonly name: string;
  readonly subject: string;
  /** Absent where the plan does not say. */
  readonly value?: string;
  readonly locked: boolean;
  /** Only when names were given, and only where the values are a list. */
  readonly values?: readonly string[];
}

export interface ImportRequest {
  readonly kind: string;
  /** URIs. Without any, the target becomes a template. */
  readonly tables: readonly string[];
  readonly start?: string;
  readonly days?: number;
}
