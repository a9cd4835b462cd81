// What has the right shape in a constraint problem but makes no sense.
import { counted, grouped } from "../../base/numbers";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import type { Findings } from "../../instance/findings";
import { inspectCosts, inspectRange, inspectRepeats, type Range, shown } from "../../instance/finite/fields";
import type { Path } from "../../instance/json/outline";
import { valueAt } from "../../instance/json/value";
import { MAX_SIZE } from "../../model/domains/builder";
import { entriesOf, modelOf } from "./ground";
import {
  type Condition,
  type Constraint,
  type CspValue,
  type Domain,
  domainSize,
  hasObjective,
  isLinear,
  isSoft,
  type Model,
  positionOf,
  scopeOf,
  type Terms,
} from "./model";
import type { Csp, WrittenCondition, WrittenConstraint } from "./schema";

const LARGEST_DOMAIN = 1_000_000;
/** Sums, and the codes of tuples, stay exact below this, with room for the steps of a search. */
const LARGEST_SUM = 2 ** 50;
const LARGEST_TABULATED = 100_000;

export function inspect(json: Csp, findings: Findings): void {
  json.variables.forEach(({ domain }, v) => {
    const path = ["variables", v, "domain"];
    if (Array.isArray(domain)) inspectRepeats(domain, path, findings);
    else inspectRange(domain, path, findings);
    if (domainSize(domain) > LARGEST_DOMAIN)
      findings.error("too-large", path, `a domain may have at most ${grouped(LARGEST_DOMAIN)} values`);
  });
  json.constraints.forEach((constraint, c) => inspectWritten(constraint, ["constraints", c], findings));
  if (json.minimise && json.maximise)
    findings.error("bad-value", ["maximise"], 'a file has "minimise" or "maximise", not both');
  const model = modelOf(json);
  for (const { code, path, message } of model.flaws) if (message) findings.error(code, path, message);
  if (json.maxCost !== undefined && model.flaws.length === 0 && !hasObjective(model))
    findings.warning("no-effect", ["maxCost"], "nothing in this file has a cost");
  new Inspector(json, model, findings).run();
}

/** What does not depend on the variables' domains. */
function inspectWritten(written: WrittenConstraint | WrittenCondition, path: Path, findings: Findings): void {
  if ("variable" in written) {
    if ((written.is ?? written.isNot) === undefined || (written.min ?? written.max) !== undefined)
      inspectRange(written, path, findings);
  } else if (written.type === "implies") {
    for (const side of ["if", "then"] as const)
      for (const [condition, at] of entriesOf(written[side], [...path, side])) inspectWritten(condition, at, findings);
  } else if (written.type === "table") {
    if ((written.allowed === undefined) === (written.forbidden === undefined))
      findings.error("bad-value", path, 'a table needs either "allowed" or "forbidden"');
  } else if (written.type === "sum" || written.type === "count" || written.type === "distance") {
    inspectRange(written, path, findings);
    const { min = -Infinity, max = Infinity, unitCost, weight, relaxations } = written as Range & Partial<Constraint>;
    if (unitCost !== undefined && (weight !== undefined || relaxations))
      findings.error("bad-value", [...path, "unitCost"], 'a unit cost goes with neither "weight" nor "relaxations"');
    relaxations?.forEach((wider, r) => {
      if ((wider.min ?? min) <= min && (wider.max ?? max) >= max) return;
      findings.error(
        "bad-value",
        [...path, "relaxations", r],
        "a relaxation's bounds must include the constraint's own",
      );
    });
  }
}

/** A constraint that is repeated over an array has each of its faults reported once. */
class Inspector {
  private readonly said = new Set<string>();
  /** No solution costs more. */
  private ceiling = 0;

  constructor(
    private readonly json: Csp,
    private readonly model: Model,
    private readonly findings: Findings,
  ) {}

  run(): void {
    const { model, findings } = this;
    for (const constraint of model.constraints) {
      const peak = this.inspectCondition(constraint);
      const { unitCost = 0, weight = 0, relaxations = [], min = 0, max = 0 } = constraint as Constraint & Range;
      this.ceiling +=
        unitCost * (peak + Math.max(min, -max, 0)) +
        relaxations.reduce((most, { cost }) => Math.max(most, cost), weight);
      if (constraint.type === "equal" && isSoft(constraint))
        this.inspectCombinations(constraint, LARGEST_SUM, "a soft equality's");
    }
    let entries = 0;
    for (const sum of model.objective?.sums ?? []) {
      this.ceiling += 2 * this.inspectTerms(sum, "an objective");
      entries += total(this.domainsOf(sum).map(domainSize));
    }
    const field = model.objective?.maximise ? "maximise" : "minimise";
    if (entries > MAX_SIZE)
      this.error("too-large", [field], `an objective's variables may have at most ${grouped(MAX_SIZE)} values in all`);
    if (!findings.hasErrors) inspectCosts(this.ceiling, [model.objective ? field : "constraints"], findings);
  }

  /** Returns the greatest magnitude that its sum can have, if it has one. */
  private inspectCondition(condition: Condition): number {
    const { variables, path } = condition;
    const seen = new Set<string>();
    variables.forEach((name, i) => {
      if (seen.has(name)) this.error("repeated-name", this.pathOf(condition, i), `${shown(name)} is listed twice`);
      seen.add(name);
    });
    switch (condition.type) {
      case "alldifferent":
      case "equal":
        return 0;
      case "table":
        this.inspectTable(condition);
        return 0;
      case "implies":
        for (const part of [...condition.if, ...condition.then]) this.inspectCondition(part);
        if (isLinear(condition)) this.inspectLinearImplication(condition);
        else
          this.inspectCombinations(
            condition,
            LARGEST_TABULATED,
            'unless "if" only tests values and "then" does too or is one sum or count, an implication\'s',
          );
        return 0;
      case "is":
        for (const values of [condition.is, condition.isNot]) this.inspectValues(condition, values, () => path);
        return (condition.min ?? condition.max) === undefined ? 0 : this.inspectTerms(condition, "a bound");
      default:
        if (condition.type === "distance" && variables.length !== 2)
          this.error("wrong-length", [...path, "variables"], "a distance is between two variables");
        return this.inspectTerms(condition, `a ${condition.type} constraint`);
    }
  }

  private inspectLinearImplication({ if: premises, then: [conclusion], path }: Condition & { type: "implies" }): void {
    if (conclusion.type !== "sum" && conclusion.type !== "count") return;
    const reach =
      this.inspectTerms(conclusion, "a sum constraint") + Math.max(conclusion.min ?? 0, -(conclusion.max ?? 0), 0);
    if (reach * total(premises.map(({ variables }) => variables.length)) > LARGEST_SUM)
      this.error("number-too-large", path, "this sum, times the number of conditions, can pass the limit of 2^50");
  }

  private inspectTerms(terms: Terms & { path: Path }, what: string): number {
    const { variables, coefficients, values, path } = terms;
    if (coefficients && coefficients.length !== variables.length) {
      const message = `there are ${counted(coefficients.length, "coefficient")} for ${counted(variables.length, "variable")}`;
      this.error("wrong-length", [...path, "coefficients"], message);
    }
    this.inspectValues(terms, values, (i) => [...path, "values", i]);
    const peaks = this.domainsOf(terms).map((domain) => (values ? 1 : peakOf(domain)));
    const textual = peaks.findIndex(Number.isNaN);
    if (textual >= 0)
      this.error(
        "bad-value",
        this.pathOf(terms, textual),
        `${what} needs numbers, but ${quoted(variables[textual])} can be a text`,
      );
    const peak = total(peaks.map((one, i) => one * Math.abs(coefficients?.[i] ?? 1)));
    if (peak > LARGEST_SUM) this.error("number-too-large", path, "this sum can pass the limit of 2^50");
    return peak || 0;
  }

  private inspectValues(terms: Terms, values: readonly CspValue[] = [], pathOf: (i: number) => Path): void {
    const domains = values.length > 0 ? this.domainsOf(terms) : [];
    values.forEach((value, i) => {
      if (domains.some((domain) => positionOf(domain, value) >= 0)) return;
      const subject = domains.length === 1 ? `${quoted(terms.variables[0])} cannot` : "none of these variables can";
      this.warning("outside-domain", pathOf(i), `${subject} be ${shown(value)}`);
    });
  }

  private inspectCombinations(condition: Condition, limit: number, whose: string): void {
    if (this.domainsOf(condition).reduce((product, domain) => product * domainSize(domain), 1) <= limit) return;
    const path = condition.type === "implies" ? condition.path : [...condition.path, "variables"];
    this.error(
      "too-large",
      path,
      `${whose} variables may have at most ${limit === LARGEST_SUM ? "2^50" : grouped(limit)} combinations`,
    );
  }

  private inspectTable(table: Condition & Partial<Constraint> & { type: "table" }): void {
    const domains = this.domainsOf(table);
    this.inspectCombinations(table, LARGEST_SUM, "a table's");
    const inspectTuples = (tuples: CspValue[][] | undefined, ...where: Path): void =>
      tuples?.forEach((tuple, t) => {
        const stray = tuple.findIndex((value, i) => i < domains.length && positionOf(domains[i], value) < 0);
        if (tuple.length !== domains.length) {
          const message = `this tuple has ${counted(tuple.length, "value")} for ${counted(domains.length, "variable")}`;
          this.error("wrong-length", [...table.path, ...where, t], message);
        } else if (stray >= 0) {
          const message = `${shown(tuple[stray])} is not in the domain of ${quoted(table.variables[stray])}`;
          this.warning(
            "outside-domain",
            [...table.path, ...where, t, stray],
            `${message}, so this tuple has no effect`,
          );
        }
      });
    inspectTuples(table.allowed, "allowed");
    inspectTuples(table.forbidden, "forbidden");
    table.relaxations?.forEach(({ allow }, r) => inspectTuples(allow, "relaxations", r, "allow"));
  }

  private domainsOf(terms: Terms): Domain[] {
    return scopeOf(this.model, terms).map((v) => this.model.variables[v].domain);
  }

  /** Of a part's `i`th variable, if the file lists that by itself. */
  private pathOf({ path, variables }: Terms & { path: Path }, i: number): Path {
    const own = [...path, "variables", i];
    return valueAt(this.json, own) === variables[i] ? own : path;
  }

  private error(code: string, path: Path, message: string): void {
    if (this.isNew(code, path)) this.findings.error(code, path, message);
  }

  private warning(code: string, path: Path, message: string): void {
    if (this.isNew(code, path)) this.findings.warning(code, path, message);
  }

  private isNew(code: string, path: Path): boolean {
    const key = `${code} ${path.join("/")}`;
    if (this.said.has(key)) return false;
    this.said.add(key);
    return true;
  }
}

/** The greatest magnitude of a value; NaN if one is a text. */
function peakOf(domain: Domain): number {
  const extremes = Array.isArray(domain) ? domain : [domain.min, domain.max];
  return extremes.reduce<number>((most, value) => Math.max(most, typeof value === "string" ? NaN : Math.abs(value)), 0);
}
