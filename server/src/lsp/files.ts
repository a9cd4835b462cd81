// The files that the editor has open. Each version is parsed at most once, when something first needs it.
import { readdirSync } from "node:fs";
import path from "node:path";
import { TextDocumentContentChangeEvent, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostics } from "../formats/diagnostic";
import type { Input } from "../formats/input";
import { parseInput } from "../run/inputs";
import { isPartOfFolder } from "./results/content";
import type { LanguageService, OpenFile } from "./service";
import { SourceText } from "./text";
import { nameOf, pathOf, stampOfFile } from "./uris";
import { messageOf } from "./wording";

class Version implements OpenFile {
  readonly name: string;
  private knownDocument?: TextDocument;

  constructor(
    readonly uri: string,
    readonly version: number,
    readonly text: SourceText,
  ) {
    this.name = nameOf(uri);
  }

  get document(): TextDocument {
    return (this.knownDocument ??= TextDocument.create(this.uri, "json", this.version, this.text.slice()));
  }
}

/** A few clients pass on a file's byte-order mark. A space in its place keeps every position. */
function wholeText(content: string): SourceText {
  return SourceText.of(content.replace(/^\ufeff/, " "));
}

function applyChange(text: SourceText, change: TextDocumentContentChangeEvent): SourceText {
  if (!TextDocumentContentChangeEvent.isIncremental(change)) return wholeText(change.text);
  return text.replace(change.range, change.text);
}

/** An open file that is one of ours. Without an `input` or `diagnostics`, `failure` says why it could not be read. */
export interface Parsed {
  readonly file: OpenFile;
  readonly service: LanguageService;
  readonly input?: Input;
  readonly diagnostics?: Diagnostics;
  readonly failure?: string;
}

export class Files {
  readonly open = new TextDocuments<OpenFile>({
    create: (uri, _language, version, content) => new Version(uri, version, wholeText(content)),
    update: ({ uri, text }, changes, version) => new Version(uri, version, changes.reduce(applyChange, text)),
  });

  private cache = new WeakMap<OpenFile, { readonly stamp: string; readonly parsed: Promise<Parsed | undefined> }>();
  private strict = false;

  /** `observe` is told what a file holds, before anyone else has that. */
  constructor(
    private readonly services: readonly LanguageService[],
    private readonly observe: (uri: string, input: Input | undefined) => void,
  ) {}

  setStrict(strict: boolean): void {
    if (strict !== this.strict) this.cache = new WeakMap();
    this.strict = strict;
  }

  /** The present version of a file, unless it is closed or not ours. */
  async parsed(uri: string): Promise<Parsed | undefined> {
    const file = this.open.get(uri);
    if (!file) return undefined;
    const stamp = stampOf(uri);
    if (this.cache.get(file)?.stamp !== stamp) this.cache.set(file, { stamp, parsed: this.parse(file) });
    const parsed = await this.cache.get(file)?.parsed;
    // An edit that came meanwhile may have spoilt that version's text.
    if (this.open.get(uri) !== file) return this.parsed(uri);
    this.observe(uri, parsed?.input);
    return parsed;
  }

  private async parse(file: OpenFile): Promise<Parsed | undefined> {
    const service = this.services.find((candidate) => candidate.handles(file));
    if (!service) return undefined;
    try {
      if (service.read) return { file, service, diagnostics: await service.read(file) };
      const input = await parseInput(file.text.bytes, { name: pathOf(file.uri) ?? file.name, strict: this.strict });
      return isForeign(input) ? undefined : { file, service, input };
    } catch (error) {
      return { file, service, failure: messageOf(error) };
    }
  }
}

/** It changes with the other files of a problem that is a folder of them. */
function stampOf(uri: string): string {
  const file = pathOf(uri);
  if (!file || !isPartOfFolder(file)) return "";
  try {
    const folder = path.dirname(file);
    const names = readdirSync(folder);
    return names.map((name) => `${name} ${stampOfFile(path.join(folder, name))}`).join();
  } catch {
    return "";
  }
}

/** Other programs use the endings .cnf and .lp too, and their files are left alone. */
function isForeign(input: Input): boolean {
  if ("foreign" in input && input.foreign) return true;
  return /\.lp$/i.test(input.name) && /answer set program/.test(input.diagnostics.shown[0]?.message ?? "");
}
