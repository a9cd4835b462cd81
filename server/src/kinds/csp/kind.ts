// Constraint satisfaction over finite domains, with the constraints of Thornton's chapter 3.
import { InputError } from "../../base/errors";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import { checking } from "../../instance/finite/breaches";
import { shown, solutionEntries } from "../../instance/finite/fields";
import { defineKind } from "../../instance/kind";
import { rules } from "./check";
import { decisions } from "./decisions";
import { generate, parameters } from "./generate";
import { modelOf } from "./ground";
import { inspect } from "./inspect";
import { domainSize, isSoft, positionOf, scopeOf, valueAt } from "./model";
import { type Csp, schema } from "./schema";
import { methods } from "./search";
import { views } from "./views";

const checked = checking(rules, views);

const REFERENCES = [
  "constraints/*",
  ...["constraints/*/if", "constraints/*/then", "minimise", "maximise"].flatMap((place) => [place, `${place}/*`]),
].flatMap((place) => [`${place}/variables/*`, `${place}/variable`]);

export const kind = defineKind({
  schema,
  names: [{ noun: "variable", defined: ["variables/*/name"], used: REFERENCES, indexed: true }],
  inspect,
  build: (json): Csp => json,
  ...checked,
  check(instance, values) {
    const verdict = checked.check(instance, values);
    return (verdict.cost ?? 0n) > (instance.json.maxCost ?? Infinity) ? { ...verdict, valid: false } : verdict;
  },
  solutionToJson: ({ json }, values) => ({
    variables: Object.fromEntries(
      modelOf(json).variables.map(({ name, domain }, v) => [name, valueAt(domain, values[v])]),
    ),
  }),
  solutionFromJson({ json }, solution) {
    const { variables } = modelOf(json);
    return Int32Array.from(solutionEntries(solution, "variables", variables), (value, v) => {
      const position = positionOf(variables[v].domain, value);
      if (position >= 0) return position;
      throw new InputError(
        `the solution has ${shown(value)}, which is not in the domain of ${quoted(variables[v].name)}`,
      );
    });
  },
  decisions: ({ json }) => decisions(json),
  statistics({ json }) {
    const { variables, constraints } = modelOf(json);
    const sizes = variables.map(({ domain }) => domainSize(domain));
    const types: Record<string, number> = {};
    for (const { type } of constraints.map(({ origin }) => json.constraints[origin]))
      types[type] = (types[type] ?? 0) + 1;
    const [soft, digits] = [constraints.filter(isSoft).length, total(sizes.map(Math.log10))];
    const facts = [
      ["Variables", variables.length],
      ["Values in all domains", total(sizes)],
      ["Assignments", `about 10^${Math.round(digits)}`],
      ["Hard constraints", constraints.length - soft],
      ["Soft constraints", soft],
    ] as const;
    return {
      json: { variables: variables.length, constraints: constraints.length, soft, values: total(sizes), types },
      sections: [{ facts }, { table: { header: ["Type", "Constraints"], rows: Object.entries(types) } }],
    };
  },
  hover({ json }, [field, index]) {
    if (typeof index !== "number" || (field !== "variables" && field !== "constraints")) return undefined;
    const model = modelOf(json);
    if (field === "variables") {
      const { name, domain, for: isArray } = json.variables[index];
      const members = new Set(model.variables.filter(({ origin }) => origin === index).map((member) => member.name));
      const own = model.constraints.filter(({ variables }) => variables.some((other) => members.has(other)));
      const neighbours = new Set([...members, ...own.flatMap(({ variables }) => variables)]).size - members.size;
      const facts = {
        ...(isArray && { Members: members.size }),
        Values: domainSize(domain),
        Constraints: own.length,
        Neighbours: neighbours,
      };
      return [{ title: `${isArray ? "Array" : "Variable"} ${name}`, facts: Object.entries(facts) }];
    }
    const family = model.constraints.filter(({ origin }) => origin === index);
    const [constraint] = family;
    const sizes = scopeOf(model, constraint).map((v) => domainSize(model.variables[v].domain));
    const combinations = sizes.reduce((product, size) => product * size, 1);
    const facts: [string, string | number][] = [["Variables", sizes.length]];
    if (family.length > 1) facts.push(["Constraints", family.length]);
    if (constraint.type === "table") {
      const forbidden = constraint.forbidden?.length ?? combinations - (constraint.allowed?.length ?? 0);
      facts.push(["Combinations", combinations], ["Tightness", (forbidden / combinations).toFixed(2)]);
    }
    return [{ title: `${isSoft(constraint) ? "Soft" : "Hard"} ${json.constraints[index].type} constraint`, facts }];
  },
  generator: { parameters, generate },
  methods,
});
