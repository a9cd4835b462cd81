// The schema of experiment files for the editor, with the registries' solvers, models, kinds and parameters filled in.
import { describeRange, type Parameters } from "../../base/parameters";
import { modelIds, parametersOf } from "../../experiment/methods";
import { schema } from "../../experiment/schema";
import { jsonSchemaOf } from "../../instance/json/shape";
import { KINDS } from "../../kinds";
import { solverInfos } from "../../run/registry";
import { type JSONSchema, type SchemaHelp, schemaHelp } from "../json-schema";

let known: Promise<SchemaHelp> | undefined;

export const experimentHelp = (): Promise<SchemaHelp> => (known ??= editorSchema().then(schemaHelp));

/** Gives a choice to the text that a field holds, alone or in a list. */
function offer(field: unknown, choices: JSONSchema): void {
  const { type, items, anyOf = [] } = (field ?? {}) as JSONSchema;
  if (type === "string") Object.assign(field as JSONSchema, choices);
  else if (field) for (const part of [items, ...anyOf]) offer(part, choices);
}

/** When `field` is `id`, `set` takes these parameters. */
function settable(field: string, id: string, parameters: Parameters = {}): JSONSchema {
  const entries = Object.entries(parameters).map(([name, parameter]): [string, JSONSchema] => [
    name,
    {
      description: `${parameter.description}. It is ${describeRange(parameter)}; ${parameter.default} if left out.`,
      default: parameter.default,
      examples: parameter.type === "choice" ? [...parameter.choices] : undefined,
    },
  ]);
  return {
    if: {
      required: [field],
      properties: { [field]: { anyOf: [{ const: id }, { type: "array", contains: { const: id } }] } },
    },
    then: { properties: { set: { properties: Object.fromEntries(entries) } } },
  };
}

async function editorSchema(): Promise<JSONSchema> {
  const infos = solverInfos();
  const solvers = {
    enum: infos.map(({ id }) => id),
    enumDescriptions: infos.map(({ title, citation }) => `${title} (${citation})`),
  };
  const models = { enum: await modelIds() };
  const ofSolvers = infos.map(({ id }) => settable("solver", id, parametersOf(id)));
  const ofGenerators = await Promise.all(
    KINDS.map(async ({ id, load }) => settable("generate", id, (await load()).kind.generator.parameters)),
  );
  function fill(node: unknown): void {
    if (typeof node !== "object" || node === null) return;
    Object.values(node).forEach(fill);
    const { properties: fields = {} } = node as JSONSchema;
    for (const field of [fields.solver, fields.solvers]) offer(field, solvers);
    for (const field of [fields.model, fields.models]) offer(field, models);
    offer(fields.generate, { enum: KINDS.map(({ id }) => id) });
    if (fields.set) Object.assign(node, { allOf: fields.generate ? ofGenerators : ofSolvers });
  }
  const root = jsonSchemaOf(schema);
  fill(root);
  return root;
}
