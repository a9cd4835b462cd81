// Task allocation, after Bugacov, Kim, Gomes and Selman, and after Zhang.
import { defineKind } from "../../instance/kind";
import { check, pathOf, violation } from "./check";
import { generate, parameters } from "./generate";
import { inspect } from "./inspect";
import { MODELS } from "./models/models";
import { allocationOf } from "./problem";
import { schema } from "./schema";
import { figures, inline, measures, solutionFromJson, solutionToJson, table } from "./solution";
import { hover, statistics } from "./statistics";

export const kind = defineKind({
  schema,
  names: [
    { noun: "resource", defined: ["resources/*"], used: ["tasks/*/requirements/*/*"] },
    { noun: "task", defined: ["tasks/*/name"] },
  ],
  inspect,
  build({ resources, tasks }, names) {
    const numbered = tasks.map(({ value, requirements }) => ({
      value,
      requirements: requirements.map((qualified) => qualified.map((name) => names.index("resource", name))),
    }));
    return allocationOf(resources.length, numbered);
  },
  check,
  pathOf,
  violation,
  solutionToJson,
  solutionFromJson,
  table,
  inline,
  figures,
  measures,
  statistics,
  hover,
  generator: { parameters, generate },
  models: MODELS,
});
