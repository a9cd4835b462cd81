import { closeSync, openSync, writeFileSync } from "node:fs";
import type { ProofLog } from "../portfolio/run";

const CHUNK = 1 << 16;

/** Writes a DRAT proof, as text, to a new file. The file is complete once the empty clause has been added. */
export function proofFile(path: string): ProofLog {
  const descriptor = openSync(path, "wx");
  let pending = "";
  function write(prefix: string, clause: readonly number[]): void {
    pending += `${prefix}${[...clause, 0].join(" ")}\n`;
    if (pending.length < CHUNK && clause.length > 0) return;
    writeFileSync(descriptor, pending);
    pending = "";
    if (clause.length === 0) closeSync(descriptor);
  }
  return { add: (clause) => write("", clause), remove: (clause) => write("d ", clause) };
}
