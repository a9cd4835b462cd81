// `solve --proof`. The search writes to a file beside the target, which takes its name only once the proof is whole.
import type { Input } from "../formats/input";
import { PendingFile } from "../formats/save";
import type { Status } from "../protocol/run";
import { complain } from "./output";

/** drat-trim reads as many clauses and variables as the header declares. */
const MISLEADING = ["constraint-count", "undeclared-variable", "missing-header"];

export interface PendingProof {
  /** For the caller to remove at exit. */
  readonly temporary: string;
  settle(status: Status, input: Input): void;
}

export function pendingProof(file: string, force?: boolean): PendingProof {
  const pending = new PendingFile(file, { force });
  return {
    temporary: pending.temporary,
    settle(status, input) {
      if (status !== "unsatisfiable") return complain(`${file} was not written: the formula was not refuted`);
      pending.publish();
      if (input.diagnostics.shown.some(({ code }) => MISLEADING.includes(code))) {
        complain(
          `the header of ${input.name} does not fit its clauses, so other checkers may refuse ${file}; 'walkbench verify' does not`,
        );
      }
    },
  };
}
