// Typed solver parameters. Flags, validation, the editor's prompts and the docs all derive from these.
import type { ParameterInfo, ParameterValue } from "../protocol/run";
import { UsageError } from "./errors";
import { guessOrList } from "./spelling";

/** `valueType` is never set: it only tells the compiler what the solver receives. */
export type Parameter<T extends ParameterValue> = ParameterInfo & { readonly valueType?: T };
export type Parameters = Readonly<Record<string, Parameter<ParameterValue>>>;
export type ValuesOf<P extends Parameters> = { readonly [K in keyof P]: NonNullable<P[K]["valueType"]> };

/** A default of "auto" leaves the choice to the solver. */
type Numeric<D> = Parameter<D extends "auto" ? number | "auto" : number>;

export function real<D extends number | "auto">(initial: D, min: number, max: number, description: string): Numeric<D> {
  return { type: "number", default: initial, min, max, description };
}

export function integer<D extends number | "auto">(
  initial: D,
  min: number,
  max: number,
  description: string,
): Numeric<D> {
  return { type: "integer", default: initial, min, max, description };
}

export function probability<D extends number | "auto">(initial: D, description: string): Numeric<D> {
  return real(initial, 0, 1, description);
}

export function flag(initial: boolean, description: string): Parameter<boolean> {
  return { type: "boolean", default: initial, description };
}

export function choice<const T extends string>(choices: readonly [T, ...T[]], description: string): Parameter<T> {
  return { type: "choice", default: choices[0], choices, description };
}

/** Checks the given values, as typed or as JSON, and fills in the defaults. `owner` is named in errors. */
export function resolveParameters<P extends Parameters>(
  owner: string,
  parameters: P,
  given: Readonly<Record<string, ParameterValue>> = {},
): ValuesOf<P> {
  const names = Object.keys(parameters);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new UsageError(`${owner} has no parameter "${unknown}"; ${guessOrList(unknown, names, "it has")}`);
  }
  const entries = names.map((name) => {
    const parameter = parameters[name];
    const value = name in given ? readValue(parameter, String(given[name]).trim()) : parameter.default;
    if (value !== undefined) return [name, value];
    throw new UsageError(`${owner}: ${name} must be ${describeRange(parameter)}, not "${given[name]}"`);
  });
  return Object.fromEntries(entries) as ValuesOf<P>;
}

export function describeRange(parameter: ParameterInfo): string {
  if (parameter.type === "boolean") return "true or false";
  if (parameter.type === "choice") return `one of ${parameter.choices.join(", ")}`;
  const range = `${parameter.type === "integer" ? "an integer" : "a number"} from ${parameter.min} to ${parameter.max}`;
  return parameter.default === "auto" ? `auto or ${range}` : range;
}

function readValue(parameter: ParameterInfo, text: string): ParameterValue | undefined {
  if (parameter.type === "boolean") return text === "true" ? true : text === "false" ? false : undefined;
  if (parameter.type === "choice") return parameter.choices.find((option) => option === text);
  if (text === parameter.default) return text;
  const value = text === "" ? NaN : Number(text);
  const fits = value >= parameter.min && value <= parameter.max;
  return fits && (parameter.type === "number" || Number.isInteger(value)) ? value : undefined;
}
