// Costs are minimised whole numbers everywhere. They are shown in their file's own sign and units.
import { numberText } from "../../../../server/src/base/numbers";
import type { CostUnits } from "../../../../server/src/protocol/curves";
import type { JsonInteger } from "../../../../server/src/protocol/run";

export const maximises = (units?: CostUnits): boolean => units !== undefined && units.factor < 0;

export const costWord = (units?: CostUnits): string => (maximises(units) ? "value" : "cost");

/** Exact, unless the file has decimals or a constant in its objective. */
export function shown(cost: JsonInteger, { factor, offset }: CostUnits = { factor: 1, offset: 0 }): JsonInteger {
  if (Math.abs(factor) !== 1 || offset !== 0) return Number((factor * Number(cost) + offset).toPrecision(15));
  return typeof cost === "number" ? factor * cost + 0 : String(BigInt(factor) * BigInt(cost));
}

export function shownText(cost: JsonInteger, units?: CostUnits): string {
  const value = shown(cost, units);
  const isWhole = typeof value === "string" || Number.isInteger(value);
  return isWhole ? numberText(value) : value.toLocaleString("en", { maximumSignificantDigits: 15 });
}

/** Such as "cost 1,200". */
export function costText(cost: JsonInteger, units?: CostUnits): string {
  return `${costWord(units)} ${shownText(cost, units)}`;
}
