// Completion and documentation of fields, by the schema of the file's kind.
import type { CompletionList, Position } from "vscode-languageserver";
import type { InstanceInput } from "../../instance/input";
import { jsonSchemaOf } from "../../instance/json/shape";
import type { Kind } from "../../instance/kind";
import { KINDS } from "../../kinds";
import { type JSONSchema, type SchemaHelp, schemaHelp } from "../json-schema";
import type { View } from "../service";

/** Until a file says which kind it is. */
const UNDECIDED: JSONSchema = {
  type: "object",
  required: ["problem"],
  properties: {
    problem: { description: "The kind of problem that this file holds.", enum: KINDS.map(({ id }) => id) },
  },
};

const helps = new Map<Kind | undefined, SchemaHelp>();

function helpFor({ input }: InstanceView): SchemaHelp | undefined {
  const { kind, outline } = input?.reading ?? {};
  if (!outline || outline.tooDeep) return undefined;
  if (!helps.has(kind)) helps.set(kind, schemaHelp(kind ? jsonSchemaOf(kind.schema) : UNDECIDED));
  return helps.get(kind);
}

export async function complete(view: InstanceView, position: Position): Promise<CompletionList | null | undefined> {
  return helpFor(view)?.complete(view.file, position);
}

/** As Markdown. */
export async function fieldDocs(view: InstanceView, position: Position): Promise<string | undefined> {
  return helpFor(view)?.fieldDocs(view.file, position);
}

export type InstanceView = View<InstanceInput>;
