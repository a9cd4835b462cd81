// What a schema finds wrong with a value, in a user's words.
import { z } from "zod";
import { nearest } from "../../base/spelling";
import { quoted } from "../../base/words";
import type { Findings } from "../findings";
import type { Path } from "./outline";
import { isContainer, valueAt } from "./value";

type Issue = z.core.$ZodIssue;

const TYPES: Readonly<Record<string, string>> = {
  string: "text in double quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "an object",
  record: "an object",
};

/** The value with its defaults filled in, if it has the right shape. */
export function readShape<J>(schema: z.ZodType<J>, value: unknown, findings: Findings): J | undefined {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const fields = [...fieldsOf(jsonSchemaOf(schema))];
  const { issues } = parsed.error;
  // A rule across an object's fields cannot be judged while one of them is misspelt.
  const misspelt = new Set(issues.filter(({ code }) => code === "unrecognized_keys").map(({ path }) => path.join()));
  for (const issue of issues) {
    if (issue.code !== "custom" || !misspelt.has(issue.path.join()))
      report(issue, [], { root: value, fields, findings });
  }
  return undefined;
}

export function jsonSchemaOf(schema: z.ZodType): object {
  return z.toJSONSchema(schema, { io: "input", target: "draft-7", unrepresentable: "any" });
}

function fieldsOf(schema: unknown, fields = new Set<string>()): Set<string> {
  if (!isContainer(schema)) return fields;
  if (isContainer(schema.properties)) for (const field of Object.keys(schema.properties)) fields.add(field);
  for (const part of Object.values(schema)) fieldsOf(part, fields);
  return fields;
}

interface Context {
  readonly root: unknown;
  readonly fields: readonly string[];
  readonly findings: Findings;
}

function report(issue: Issue, base: Path, context: Context): void {
  const { root, fields, findings } = context;
  const path = [...base, ...(issue.path as Path)];
  const found = valueAt(root, path);
  if (issue.code === "unrecognized_keys") {
    const absent = fields.filter((field) => valueAt(found, [field]) === undefined);
    for (const key of issue.keys)
      findings.unknown("unknown-field", { path: [...path, key], key: true }, "field", key, absent);
    return;
  }
  if (found === undefined && typeof path.at(-1) === "string") {
    const field = String(path.at(-1));
    const misspelt = nearest(field, Object.keys(valueAt(root, path.slice(0, -1)) ?? {}));
    // A misspelt field is reported as that, with its fix.
    if (misspelt !== undefined && !fields.includes(misspelt)) return;
    return findings.error("missing-field", path.slice(0, -1), `the field ${quoted(field)} is missing`);
  }
  const options = issue.code === "invalid_value" ? issue.values : "options" in issue ? issue.options : undefined;
  if (Array.isArray(options) && typeof found === "string" && options.every((option) => typeof option === "string")) {
    return findings.unknown("bad-value", { path }, "choice", found, options, true);
  }
  if (issue.code === "invalid_union") {
    // An alternative of the right type says most about what is wrong.
    const fitting = issue.errors.filter((issues) => !issues.some(isWrongType));
    const best = fitting.sort((a, b) => a.length - b.length)[0];
    if (best) return best.forEach((inner) => report(inner, path, context));
  }
  findings.error("bad-value", path, `${subjectOf(path)} ${complaint(issue, found)}`);
}

function isWrongType(issue: Issue): issue is z.core.$ZodIssueInvalidType {
  return issue.code === "invalid_type" && issue.path.length === 0;
}

function subjectOf(path: Path): string {
  const field = path.findLast((step) => typeof step === "string");
  if (field === undefined) return "the instance";
  return typeof path.at(-1) === "string" ? quoted(field) : `this entry of ${quoted(field)}`;
}

function complaint(issue: Issue, found: unknown): string {
  const actual = Array.isArray(found)
    ? "a list"
    : isContainer(found)
      ? "an object"
      : typeof found === "string"
        ? quoted(found)
        : String(found);
  switch (issue.code) {
    case "invalid_type":
      return `must be ${TYPES[issue.expected] ?? issue.expected}, not ${actual}`;
    case "invalid_union": {
      const types = issue.errors
        .flat()
        .filter(isWrongType)
        .map(({ expected }) => TYPES[expected] ?? expected);
      return types.length > 0 ? `must be ${[...new Set(types)].join(" or ")}, not ${actual}` : `cannot be ${actual}`;
    }
    case "invalid_value":
      return `must be ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}, not ${actual}`;
    case "too_small":
      if (typeof found === "number")
        return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}, not ${found}`;
      return issue.minimum === 1 ? "must not be empty" : `needs a length of at least ${issue.minimum}`;
    case "too_big":
      if (typeof found === "number")
        return `must be ${issue.inclusive ? "at most" : "below"} ${issue.maximum}, not ${found}`;
      return `may have a length of at most ${issue.maximum}`;
    default:
      return `is not valid: ${issue.message}`;
  }
}
