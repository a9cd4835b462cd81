// What has the right shape in a constraint problem but makes no sense.
import { counted, grouped } from "../../base/numbers";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import type { Findings } from "../../instance/findings";
import { inspectRange, inspectRepeats, shown } from "../../instance/finite/fields";
import type { Path } from "../../instance/json/outline";
import { type CspValue, type Domain, domainSize, positionOf, scopeOf } from "./domains";
import type { Constraint, Csp } from "./schema";

const LARGEST_DOMAIN = 1_000_000;
/** Sums, and the codes of tuples, stay exact below this, with room for the steps of a search. */
const LARGEST_SUM = 2 ** 50;

export function inspect(json: Csp, findings: Findings): void {
  json.variables.forEach(({ domain }, v) => {
    const path = ["variables", v, "domain"];
    if (Array.isArray(domain)) inspectRepeats(domain, path, findings);
    else inspectRange(domain, path, findings);
    if (domainSize(domain) > LARGEST_DOMAIN) {
      findings.error("too-large", path, `a domain may have at most ${grouped(LARGEST_DOMAIN)} values`);
    }
  });
  json.constraints.forEach((constraint, c) => {
    const scope = scopeOf(json, constraint);
    const path = ["constraints", c];
    inspectRepeats(constraint.variables, [...path, "variables"], findings);
    if (scope.includes(-1) || constraint.type === "alldifferent") return;
    const domains = scope.map((v) => json.variables[v].domain);
    if (constraint.type === "table") inspectTable(constraint, domains, path, findings);
    else if (constraint.type !== "count") inspectNumbers(constraint, domains, path, findings);
    if (constraint.type === "count") inspectCounted(constraint.values, domains, path, findings);
    if (constraint.type === "sum" || constraint.type === "count" || constraint.type === "distance") {
      inspectBounds(constraint, path, findings);
    }
  });
}

function inspectTable(table: Constraint & { type: "table" }, domains: Domain[], path: Path, findings: Findings): void {
  if ((table.allowed === undefined) === (table.forbidden === undefined)) {
    findings.error("bad-value", path, 'a table needs either "allowed" or "forbidden"');
  }
  if (domains.reduce((product, domain) => product * domainSize(domain), 1) > LARGEST_SUM) {
    findings.error("too-large", [...path, "variables"], "a table's variables may have at most 2^50 combinations");
  }
  const inspectTuples = (tuples: CspValue[][] | undefined, ...where: Path): void =>
    tuples?.forEach((tuple, t) => {
      const stray = tuple.findIndex((value, i) => i < domains.length && positionOf(domains[i], value) < 0);
      if (tuple.length !== domains.length) {
        const message = `this tuple has ${counted(tuple.length, "value")} for ${counted(domains.length, "variable")}`;
        findings.error("wrong-length", [...path, ...where, t], message);
      } else if (stray >= 0) {
        const message = `${shown(tuple[stray])} is not in the domain of ${quoted(table.variables[stray])}`;
        findings.warning("outside-domain", [...path, ...where, t, stray], `${message}, so this tuple has no effect`);
      }
    });
  inspectTuples(table.allowed, "allowed");
  inspectTuples(table.forbidden, "forbidden");
  table.relaxations?.forEach(({ allow }, r) => inspectTuples(allow, "relaxations", r, "allow"));
}

function inspectCounted(values: CspValue[], domains: Domain[], path: Path, findings: Findings): void {
  values.forEach((value, i) => {
    if (domains.some((domain) => positionOf(domain, value) >= 0)) return;
    findings.warning("outside-domain", [...path, "values", i], `none of these variables can be ${shown(value)}`);
  });
}

function inspectNumbers(constraint: Constraint, domains: Domain[], path: Path, findings: Findings): void {
  const { type, variables } = constraint;
  const extremes = domains.map((domain) => (Array.isArray(domain) ? domain : [domain.min, domain.max]));
  const textual = extremes.findIndex((values) => values.some((value) => typeof value === "string"));
  if (textual >= 0) {
    const message = `a ${type} constraint needs numbers, but ${quoted(variables[textual])} can be a text`;
    return findings.error("bad-value", [...path, "variables", textual], message);
  }
  if (type === "distance" && variables.length !== 2) {
    findings.error("wrong-length", [...path, "variables"], "a distance is between two variables");
  }
  if (constraint.type !== "sum") return;
  const { coefficients } = constraint;
  if (coefficients && coefficients.length !== variables.length) {
    const message = `there are ${counted(coefficients.length, "coefficient")} for ${counted(variables.length, "variable")}`;
    return findings.error("wrong-length", [...path, "coefficients"], message);
  }
  const peaks = extremes.map((values) => values.reduce<number>((most, value) => Math.max(most, Math.abs(+value)), 0));
  if (total(peaks.map((peak, i) => peak * Math.abs(coefficients?.[i] ?? 1))) > LARGEST_SUM) {
    findings.error("number-too-large", path, "this sum can pass the limit of 2^50");
  }
}

function inspectBounds(
  constraint: Constraint & { type: "sum" | "count" | "distance" },
  path: Path,
  findings: Findings,
): void {
  const { min = -Infinity, max = Infinity } = constraint;
  inspectRange(constraint, path, findings);
  constraint.relaxations?.forEach((wider, r) => {
    if ((wider.min ?? min) <= min && (wider.max ?? max) >= max) return;
    findings.error("bad-value", [...path, "relaxations", r], "a relaxation's bounds must include the constraint's own");
  });
}
