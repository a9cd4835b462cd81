// Exact rational numbers, and the decimals that stand for them.
import { MAX_DIGITS } from "../limits";

export interface Fraction {
  readonly numerator: bigint;
  /** Positive, and without a factor in common with the numerator. */
  readonly denominator: bigint;
  /** For a decimal so long that it was probably rounded: how many significant digits to trust. */
  readonly precision?: number;
}

export const ZERO = fraction(0n);
export const ONE = fraction(1n);

/** Every decimal of this many digits survives a trip through a double. */
const DOUBLE_DIGITS = 15;
/** Nobody types this many digits and decimal places; a program printed them. */
const ROUNDED = { digits: 8, places: 5 };

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === b || b === 1n ? a : (a / gcd(a, b)) * b;
}

export function fraction(numerator: bigint, denominator = 1n): Fraction {
  if (denominator === 1n) return { numerator, denominator };
  const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export function negate(a: Fraction): Fraction {
  return { ...a, numerator: -a.numerator };
}

export function plus(a: Fraction, b: Fraction): Fraction {
  if (a.numerator === 0n) return b;
  if (b.numerator === 0n) return a;
  const sum = fraction(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
  const precision = a.precision ?? b.precision;
  return precision === undefined ? sum : { ...sum, precision };
}

export function minus(a: Fraction, b: Fraction): Fraction {
  return plus(a, negate(b));
}

export function times(a: Fraction, b: Fraction): Fraction {
  return fraction(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function over(a: Fraction, b: Fraction): Fraction {
  return fraction(a.numerator * b.denominator, a.denominator * b.numerator);
}

export function isBelow(a: Fraction, b: Fraction): boolean {
  return a.numerator * b.denominator < b.numerator * a.denominator;
}

export function floor({ numerator, denominator }: Fraction): bigint {
  return numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);
}

export function ceiling(a: Fraction): bigint {
  return -floor(negate(a));
}

export function nearest(a: Fraction): bigint {
  return floor(plus(a, fraction(1n, 2n)));
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[ed]([+-]?\d+))?$/i;

/**
 * Absent for anything but a decimal of at most `MAX_DIGITS` digits. Modelling tools print doubles with 17 digits, which
 * turns 1.4 into 1.3999999999999999; such a print means the short decimal.
 */
export function parseDecimal(text: string): Fraction | undefined {
  const [, sign, whole, tail = "", power = "0"] = DECIMAL.exec(text) ?? [];
  if (sign === undefined || whole + tail === "") return undefined;
  if (whole.length + tail.length + Math.abs(Number(power)) > MAX_DIGITS) return undefined;
  const decimals = tail.replace(/0+$/, "");
  const digits = (whole + decimals).replace(/^0+/, "");
  if (decimals !== "" && digits.length > DOUBLE_DIGITS) {
    const double = Number(`${sign}${whole}.${tail}e${power}`);
    const short = double.toPrecision(DOUBLE_DIGITS);
    if (double !== 0 && Number.isFinite(double) && Number(short) === double) return parseDecimal(short);
  }
  const places = decimals.length - Number(power);
  const integer = BigInt(`${sign}0${digits}`);
  if (places <= 0) return fraction(integer * 10n ** BigInt(-places));
  const value = fraction(integer, 10n ** BigInt(places));
  const isRounded = digits.length >= ROUNDED.digits && places >= ROUNDED.places;
  return isRounded ? { ...value, precision: Math.min(digits.length, DOUBLE_DIGITS) } : value;
}

/** Exact if a decimal can be, and else close enough that the nearest multiple of 1 / `denominator` is the value. */
export function decimalText({ numerator, denominator }: Fraction): string {
  if (denominator === 1n) return String(numerator);
  const length = String(denominator).length;
  // A power of two divides a power of ten with at most 3.33 times its digits.
  const places = 10n ** BigInt(4 * length) % denominator === 0n ? 4 * length : length + DOUBLE_DIGITS - 1;
  const scaled = nearest({ numerator: abs(numerator) * 10n ** BigInt(places), denominator });
  const digits = String(scaled).padStart(places + 1, "0");
  return `${numerator < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places).replace(/0+$/, "")}`;
}
