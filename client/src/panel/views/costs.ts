// Costs are minimised everywhere. A file that maximises shows them negated, as values.
import { numberText } from "../../../../server/src/base/numbers";
import type { JsonInteger } from "../../../../server/src/protocol/run";

export const costWord = (maximise?: boolean): string => (maximise ? "value" : "cost");

export function signed(cost: JsonInteger, maximise?: boolean): JsonInteger {
  if (!maximise) return cost;
  return typeof cost === "number" ? 0 - cost : String(-BigInt(cost));
}

/** Such as "cost 1,200". */
export function costText(cost: JsonInteger, maximise?: boolean): string {
  return `${costWord(maximise)} ${numberText(signed(cost, maximise))}`;
}
