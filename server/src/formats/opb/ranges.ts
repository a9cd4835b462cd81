// Whether a linear constraint can hold at all, judged by the range and the common divisor of its left side.
import { exactAt, type Integers } from "../../model/integers";
import { RELATIONS } from "../../model/problem";

type Integer = number | bigint;

function reaches(least: Integer, most: Integer, relation: number, bound: Integer): boolean {
  switch (RELATIONS[relation]) {
    case ">=":
      return most >= bound;
    case ">":
      return most > bound;
    case "<=":
      return least <= bound;
    case "<":
      return least < bound;
    case "=":
      return least <= bound && most >= bound;
    case "!=":
      return least < bound || most > bound;
  }
}

/** A quick test, in doubles, for a sum without repeats. False means only that `whyNever` must decide. */
export function plainlyPossible(
  values: Float64Array,
  from: number,
  to: number,
  relation: number,
  bound: number,
): boolean {
  let sum = 0;
  let magnitude = 0;
  for (let i = from; i < to; i++) {
    sum += values[i];
    magnitude += Math.abs(values[i]);
  }
  if (magnitude > 2 ** 51 || !reaches((sum - magnitude) / 2, (sum + magnitude) / 2, relation, bound)) return false;
  if (RELATIONS[relation] !== "=") return true;
  let divisor = 0;
  for (let i = from; i < to && divisor !== 1; i++) {
    for (let rest = Math.abs(values[i]); rest !== 0;) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor <= 1 || bound % divisor === 0;
}

/** The reason that the constraint can never hold, if it has one of these. */
export function whyNever(
  literals: Int32Array,
  coefficients: Integers,
  from: number,
  to: number,
  relation: number,
  bound: Integer,
): string | undefined {
  // The sum as a constant and one coefficient for each variable.
  const order = Int32Array.from({ length: to - from }, (_, i) => from + i);
  order.sort((a, b) => Math.abs(literals[a]) - Math.abs(literals[b]));
  let [constant, least, most, divisor, merged] = [0n, 0n, 0n, 0n, 0n];
  const isEquality = RELATIONS[relation] === "=";
  order.forEach((i, place) => {
    const coefficient = exactAt(coefficients, i);
    if (literals[i] < 0) constant += coefficient;
    merged += literals[i] < 0 ? -coefficient : coefficient;
    if (place + 1 < order.length && Math.abs(literals[order[place + 1]]) === Math.abs(literals[i])) return;
    if (merged < 0n) least += merged;
    else most += merged;
    if (isEquality)
      for (let rest = merged < 0n ? -merged : merged; rest !== 0n;) [divisor, rest] = [rest, divisor % rest];
    merged = 0n;
  });
  least += constant;
  most += constant;
  if (!reaches(least, most, relation, bound)) {
    if (least === most) return `its left side is always ${least}`;
    return most <= bound ? `its left side is at most ${most}` : `its left side is at least ${least}`;
  }
  if (divisor <= 1n || (BigInt(bound) - constant) % divisor === 0n) return undefined;
  return `its left side goes from ${least} in steps of ${divisor}`;
}
