// Navigation, renaming and completion of the names that an instance defines.
import * as lsp from "vscode-languageserver";
import { quoted } from "../../base/words";
import type { Span } from "../../formats/diagnostic";
import type { JsonPlace, Outline } from "../../instance/json/outline";
import { forEachName, matches, nameIn, type NameRule } from "../../instance/names";
import type { InstanceView } from "./schema";

const MOST_COMPLETIONS = 2000;

/** The name under the cursor. */
export class Name {
  private constructor(
    readonly text: string,
    readonly place: JsonPlace,
    readonly rule: NameRule,
    private readonly outline: Outline,
    private readonly json: unknown,
    private readonly bytes: Uint8Array,
    private readonly nameOf: (use: string) => string,
  ) {}

  static at({ file, input }: InstanceView, position: lsp.Position): Name | undefined {
    const { outline, kind, value } = input?.reading ?? {};
    if (!outline || !kind) return undefined;
    const place = outline.placeAt(file.text.offsetAt(position));
    const text = outline.stringAt(place);
    const rule = kind.names.find(({ defined, used }) => matches(defined, place) || matches(used, place));
    if (!rule || text === undefined) return undefined;
    const defined = new Set<string>();
    if (rule.indexed) forEachName(value, rule.defined, (name) => void defined.add(name));
    const nameOf = (use: string): string => nameIn(use, rule, (name) => defined.has(name));
    return new Name(nameOf(text), place, rule, outline, value, file.text.bytes, nameOf);
  }

  /** Where this name, or another of its sort, stands under some patterns. */
  places(patterns: readonly string[] = [], text = this.text): JsonPlace[] {
    const places: JsonPlace[] = [];
    forEachName(this.json, patterns, (name, place) => void (this.nameOf(name) === text && places.push(place())));
    return places;
  }

  /** Between the quotes, and before any indices. */
  spanOf(place: JsonPlace): Span {
    const { start, end } = this.outline.spanOf(place);
    const use = this.outline.stringAt(place) ?? "";
    if (this.nameOf(use) !== use) return { start: start + 1, end: this.bytes.indexOf("[".charCodeAt(0), start) };
    return { start: start + 1, end: Math.max(start + 1, end - 1) };
  }
}

function locations(
  { file }: InstanceView,
  name: Name | undefined,
  patterns: (rule: NameRule) => readonly string[],
): lsp.Location[] {
  return (
    name
      ?.places(patterns(name.rule))
      .map((place) => ({ uri: file.uri, range: file.text.rangeOf(name.spanOf(place)) })) ?? []
  );
}

const everywhere = ({ defined, used = [] }: NameRule): string[] => [...defined, ...used];

export function definition(view: InstanceView, position: lsp.Position): lsp.Location[] {
  return locations(view, Name.at(view, position), ({ defined }) => defined);
}

export function references(view: InstanceView, position: lsp.Position, context: lsp.ReferenceContext): lsp.Location[] {
  return locations(view, Name.at(view, position), context.includeDeclaration ? everywhere : ({ used = [] }) => used);
}

export function highlights(view: InstanceView, position: lsp.Position): lsp.DocumentHighlight[] {
  return locations(view, Name.at(view, position), everywhere).map(({ range }) => ({ range }));
}

export function prepareRename(
  view: InstanceView,
  position: lsp.Position,
): { range: lsp.Range; placeholder: string } | undefined {
  const name = Name.at(view, position);
  return name && { range: view.file.text.rangeOf(name.spanOf(name.place)), placeholder: name.text };
}

export function rename(view: InstanceView, position: lsp.Position, newName: string): lsp.WorkspaceEdit | undefined {
  const name = Name.at(view, position);
  if (!name) return undefined;
  const refuse = (message: string): never => {
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message);
  };
  const { defined, noun } = name.rule;
  const definitions = name.places(defined).length;
  if (newName === "") refuse("A name cannot be empty.");
  if (view.input?.diagnostics.shown.some(({ code }) => code === "json-syntax" || code === "duplicate-field")) {
    refuse("Mend the JSON first: until then, not every use of the name can be found.");
  }
  // An unknown name may be changed into a known one: that mends a slip.
  if (newName !== name.text && definitions > 0 && name.places(defined, newName).length > 0)
    refuse(`The ${noun} ${quoted(newName)} exists already.`);
  const newText = JSON.stringify(newName).slice(1, -1);
  const only = definitions > 1 &&
    matches(defined, name.place) && [{ range: view.file.text.rangeOf(name.spanOf(name.place)) }];
  const edits = (only || locations(view, name, everywhere)).map(({ range }) => ({ range, newText }));
  return { changes: { [view.file.uri]: edits } };
}

/** Where a name is used, or could be next in a list: the names that are defined. */
export function completeName(
  { file: { text }, input }: InstanceView,
  position: lsp.Position,
): lsp.CompletionList | undefined {
  const { outline, kind, value } = input?.reading ?? {};
  if (!outline || !kind) return undefined;
  const cursor = text.offsetAt(position);
  const place = outline.placeAt(cursor);
  const { start, end } = outline.spanOf(place);
  const opening = cursor > start ? text.slice({ start, end: start + 1 }) : "";
  const slot = opening === '"' ? place : opening === "[" ? { path: [...place.path, 0] } : undefined;
  const rule = slot && kind.names.find(({ used }) => matches(used, slot));
  if (!rule) return undefined;

  const closed = end > start + 1 && text.slice({ start: end - 1, end }) === '"';
  const span = opening === "[" ? { start: cursor, end: cursor } : { start, end: closed ? end : cursor };
  const defined = new Set<string>();
  forEachName(value, rule.defined, (name) => void defined.add(name));
  const isIncomplete = defined.size > MOST_COMPLETIONS;
  const typed = isIncomplete ? text.slice({ start: Math.min(span.start + 1, cursor), end: cursor }).toLowerCase() : "";
  const range = text.rangeOf(span);
  const names = [...defined].filter((name) => name.toLowerCase().includes(typed)).slice(0, MOST_COMPLETIONS);
  const items = names.map((label) => {
    const newText = JSON.stringify(label);
    return {
      label,
      kind: lsp.CompletionItemKind.Value,
      detail: rule.noun,
      filterText: newText,
      textEdit: { range, newText },
    };
  });
  return { isIncomplete, items };
}
