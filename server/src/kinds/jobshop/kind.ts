// Job shop scheduling with the cost model of Beck, "A Schema for Constraint Relaxation", chapters 5 and 6.
import { defineKind } from "../../instance/kind";
import { build, inspect } from "./build";
import { check, demand, pathOf, violation } from "./check";
import { decisions } from "./decisions";
import { figures } from "./figures";
import { generate, parameters } from "./generate";
import { schema } from "./schema";
import { methods } from "./search";
import { inline, measures, solutionFromJson, solutionToJson, table } from "./solution";
import { hover, statistics } from "./statistics";

const ACTIVITY = "orders/*/activities/*";

export const kind = defineKind({
  schema,
  names: [
    {
      noun: "resource",
      defined: ["resources/*"],
      used: [`${ACTIVITY}/resource`, `${ACTIVITY}/alternatives/*/resource`],
    },
    { noun: "order", defined: ["orders/*/name"] },
    { noun: "activity", defined: [`${ACTIVITY}/name`] },
  ],
  inspect,
  build,
  check,
  pathOf,
  demand,
  violation,
  solutionToJson,
  solutionFromJson,
  table,
  inline,
  figures,
  measures,
  statistics,
  hover,
  decisions,
  generator: { parameters, generate },
  methods,
});
