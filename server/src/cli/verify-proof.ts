import { counted } from "../base/numbers";
import type { BooleanInput } from "../formats/input";
import { ProofReader } from "../formats/proof";
import { checkProof } from "../model/drat";
import type { ClauseProblem } from "../model/problem";
import { print } from "./output";

export async function verifyProof(
  input: BooleanInput,
  bytes: Uint8Array,
  name: string,
  json?: boolean,
): Promise<number> {
  const reader = new ProofReader(bytes, name);
  const verdict = checkProof(input.problem as ClauseProblem, reader.steps());
  if (verdict.valid) {
    const line = `valid: ${input.name} is unsatisfiable, by ${counted(verdict.checked, "step")} of the proof`;
    await print([json ? JSON.stringify({ format: 1, valid: true, status: "unsatisfiable" }) : line]);
    return 0;
  }
  const fault =
    verdict.step === undefined
      ? `${name} does not end in a conflict`
      : `${reader.placeOf(verdict.step)}: this clause does not follow from those before it`;
  await print([json ? JSON.stringify({ format: 1, valid: false, fault }) : `invalid: ${fault}`]);
  return 1;
}
