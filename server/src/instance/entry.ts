// A kind of problem as the registry lists it. An entry is light: its code loads only when a file of that kind is met.
import type { Parameters } from "../base/parameters";
import type { Span } from "../formats/diagnostic";
import type { Signature } from "../formats/format";
import type { Input } from "../formats/input";
import type { SolverInfo } from "../protocol/run";
import type { Case } from "../query/case";
import type { Path } from "./json/outline";
import type { Kind } from "./kind";
import type { Methods } from "./methods";

export interface KindEntry {
  /** The `problem` field of its files, and what a solver's `accepts` lists. */
  readonly id: string;
  /** Solvers that are not in the general registry. One that several kinds list is shown once. */
  readonly solvers?: readonly OwnSolver[];
  /** Set with `--set`, beside those of whichever solver runs. */
  readonly parameters?: Parameters;
  readonly foreign?: readonly ForeignFormat[];
  /** The side that reads, checks and shows files. */
  load(): Promise<{ readonly kind: Kind }>;
  /** The side that runs in a worker. */
  loadSearch(): Promise<{ readonly methods: Methods }>;
  /** Conflicts and relaxations in the kind's own words. Without it, conflicts come from its formulation. */
  loadExplanation?(): Promise<{ caseOf(input: Input): Case }>;
}

export interface OwnSolver extends Omit<SolverInfo, "accepts"> {
  readonly parameters: Parameters;
}

/** Another program's files, read as an instance of this kind. */
export interface ForeignFormat extends Signature {
  load(): Promise<{ read(file: ForeignFile): ForeignInstance | Promise<ForeignInstance> }>;
}

export interface ForeignFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Another file of the same folder, in any letter case. For a fault in it, throw an `InputError` with its line. */
  sibling(name: string): Promise<Uint8Array | undefined>;
  report(severity: "error" | "warning", code: string, span: Span, message: string): void;
}

export interface ForeignInstance {
  /** As an instance file would hold it. Unless an error was reported, it goes through the same checks. */
  readonly json: unknown;
  /** Where a part of `json` comes from. */
  spanOf?(path: Path): Span | undefined;
}
