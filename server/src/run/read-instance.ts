// From an instance file's bytes to an `Input`: syntax, then shape, then names, then meaning.
import { readdir } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../base/errors";
import type { Span } from "../formats/diagnostic";
import type { ParseOptions } from "../formats/input";
import { readBytes } from "../formats/read";
import type { Instance } from "../instance/formulation";
import type { ForeignFormat, ForeignInstance, KindEntry } from "../instance/entry";
import { Findings } from "../instance/findings";
import { InstanceInput } from "../instance/input";
import { type JsonPlace, Outline } from "../instance/json/outline";
import { readShape } from "../instance/json/shape";
import { valueAt } from "../instance/json/value";
import { readJson } from "../instance/json/syntax";
import type { Kind } from "../instance/kind";
import { Names } from "../instance/names";
import { withFilePins } from "../instance/plans/pins";
import { CURRENT_FORMAT } from "../instance/schema";
import { Refusal } from "../instance/words";
import { findKind, KINDS } from "../kinds";

const MAX_MEGABYTES = 256;
const NOWHERE: Span = { start: 0, end: 0 };

/** Bad input gives diagnostics. Only a file past the size limit throws, an `InputError`. */
export async function readInstance(bytes: Uint8Array, { name }: ParseOptions): Promise<InstanceInput> {
  if (bytes.length > MAX_MEGABYTES * 2 ** 20)
    throw new InputError(`${name}: an instance file may have at most ${MAX_MEGABYTES} MB`);
  const outline = new Outline(bytes);
  const locate = (place: JsonPlace): Span => outline.headOf(place);
  const findings = new Findings(locate);
  const value = await readJson(bytes, outline, findings);
  const meaning = await interpret(value, findings);
  return new InstanceInput({ name, bytes, outline, value, locate, diagnostics: findings.finish(), ...meaning });
}

export async function readForeign(
  format: ForeignFormat,
  bytes: Uint8Array,
  { name }: ParseOptions,
): Promise<InstanceInput> {
  let converted: ForeignInstance = { json: undefined };
  const locate = (place: JsonPlace): Span => converted.spanOf?.(place.path) ?? NOWHERE;
  const findings = new Findings(locate, false);
  const { read } = await format.load();
  try {
    converted = await read({
      name,
      bytes,
      sibling: (wanted) => readSibling(name, wanted),
      report: (severity, code, span, message) => findings[severity](code, span, message),
    });
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    findings.error(refusal.code, refusal.span, refusal.message);
  }
  const meaning = await interpret(converted.json, findings);
  return new InstanceInput({ name, bytes, value: converted.json, locate, diagnostics: findings.finish(), ...meaning });
}

async function readSibling(file: string, wanted: string): Promise<Uint8Array | undefined> {
  const folder = path.dirname(file);
  const found = (await readdir(folder)).find((name) => name.toLowerCase() === wanted.toLowerCase());
  return found === undefined ? undefined : readBytes(path.join(folder, found));
}

async function interpret(
  value: unknown,
  findings: Findings,
): Promise<{ entry?: KindEntry; kind?: Kind; instance?: Instance }> {
  const entry = findKind(valueAt(value, ["problem"]));
  if (!findings.hasErrors) checkHeader(value, findings);
  const kind = (await entry?.load())?.kind;
  const json = kind && !findings.hasErrors ? readShape(kind.schema, value, findings) : undefined;
  if (!kind || json === undefined) return { entry, kind };
  const names = new Names(kind.names, json, findings);
  kind.inspect?.(json, findings);
  const problem = findings.hasErrors ? undefined : kind.build(json, names, findings);
  const instance = findings.hasErrors ? undefined : withFilePins(kind, { json, problem }, findings);
  return { entry, kind, instance: findings.hasErrors ? undefined : instance };
}

function checkHeader(value: unknown, findings: Findings): void {
  const [id, format] = [valueAt(value, ["problem"]), valueAt(value, ["format"])];
  const ids = KINDS.map((kind) => kind.id);
  if (id === undefined) {
    findings.error("missing-field", [], `an instance is an object with a "problem" field, one of: ${ids.join(", ")}`);
  } else if (typeof format === "number" && format > CURRENT_FORMAT) {
    const message = `this file is in format ${format}, from a later Walkbench; this version reads format ${CURRENT_FORMAT}`;
    findings.error("later-format", ["format"], message);
  } else if (typeof id !== "string") {
    findings.error("bad-value", ["problem"], `"problem" must be one of: ${ids.join(", ")}`);
  } else if (!findKind(id)) {
    findings.unknown("unknown-problem", { path: ["problem"] }, "problem", id, ids, true);
  }
}
