// Completion of the paths in an experiment file.
import { readdir } from "node:fs/promises";
import path from "node:path";
import { type CompletionItem, CompletionItemKind, type CompletionList, type Position } from "vscode-languageserver";
import { isProblem } from "../../experiment/files";
import { isFile } from "../../formats/paths";
import { Outline } from "../../instance/json/outline";
import type { OpenFile } from "../service";
import { pathOf } from "../uris";

const MOST_ITEMS = 200;
const FIELDS: readonly (readonly [place: RegExp, fits: (file: string) => boolean | Promise<boolean>])[] = [
  [/(^|\.)instances\.\d+(\.files(\.\d+)?)?$/, (file) => isProblem(file).catch(() => false)],
  [/(^|\.)bestKnown$/, (file) => /\.(csv|tsv|txt|xlsx)$/i.test(file)],
  [/\.depends\.\d+$/, () => true],
];

/** Nothing unless the cursor is in a string that holds a path. */
export async function completePath(
  { uri, document }: OpenFile,
  position: Position,
): Promise<CompletionList | undefined> {
  const saved = pathOf(uri);
  const cursor = document.offsetAt(position);
  const before = Buffer.from(document.getText().slice(0, cursor));
  // Closing the string at the cursor gives what has been typed, whatever follows.
  const outline = new Outline(Buffer.concat([before, Buffer.from('"')]));
  const place = outline.placeAt(before.length - 1);
  const fits = FIELDS.find(([pattern]) => pattern.test(place.path.join(".")))?.[1];
  const typed = outline.spanOf(place).end > before.length ? outline.stringAt(place) : undefined;
  if (!saved || !fits || place.key || typed === undefined) return undefined;

  const start = /[^/\\]*$/.exec(typed)?.[0] ?? "";
  const folder = path.resolve(path.dirname(saved), typed.slice(0, typed.length - start.length).replaceAll("\\", "/"));
  const rest = /^[^/\\"\r\n]*(?=[/\\"])/.exec(document.getText().slice(cursor))?.[0] ?? "";
  const range = { start: document.positionAt(cursor - start.length), end: document.positionAt(cursor + rest.length) };
  const item = (label: string, kind: CompletionItemKind): CompletionItem => {
    return { label, kind, textEdit: { range, newText: JSON.stringify(label).slice(1, -1) } };
  };
  const names = (await readdir(folder).catch(() => []))
    .filter((name) => name.toLowerCase().startsWith(start.toLowerCase()))
    .filter((name) => start !== "" || !/^\.|\.results$/.test(name));
  const items: CompletionItem[] = [];
  for (const name of names) {
    if (items.length >= MOST_ITEMS) break;
    const file = path.join(folder, name);
    if (!isFile(file)) items.push(item(`${name}/`, CompletionItemKind.Folder));
    else if (await fits(file)) items.push(item(name, CompletionItemKind.File));
  }
  // The list goes by what has been typed, so the editor must ask again.
  return { isIncomplete: true, items };
}
