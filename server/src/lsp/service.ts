// The seam between the server and a family of file formats.
import type * as lsp from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostics } from "../formats/diagnostic";
import type { Input } from "../formats/input";
import type { Verdict } from "../model/check";
import type { Assignment } from "../model/problem";
import type { ModelChoice } from "../protocol/editor";
import type { Answers } from "./questions/answers";
import type { SourceText } from "./text";

/** One version of an open file. An edit makes a new one; see `text.keep` before holding on to an old one. */
export interface OpenFile {
  readonly uri: string;
  /** The last part of the URI. */
  readonly name: string;
  readonly version: number;
  /** Turns the byte spans of an `Input` into ranges, and back. */
  readonly text: SourceText;
  /** The same text for libraries that want a string. Made on first use. */
  readonly document: TextDocument;
}

/** What a feature sees. `input` is absent only when the file is no problem, or could not be read at all. */
export interface View<I extends Input = Input> {
  readonly file: OpenFile;
  readonly input?: I;
  /** Of a file that is no problem. */
  readonly diagnostics?: Diagnostics;
  /** The assignment on show, with the checker's verdict. Absent when it is stale. */
  readonly solution?: { readonly values: Assignment; readonly verdict: Verdict; readonly previous?: Assignment };
  /** The pins, and what has been found out under them. */
  readonly answers?: Answers;
}

type Answer<T> = T | undefined | null | PromiseLike<T | undefined | null>;

/**
 * The server itself publishes `input.diagnostics` with their fixes, marks violated constraints, and shows the code
 * lenses and the solution's summary. A service adds whatever else it can.
 */
export interface LanguageService<I extends Input = Input> {
  /** Asked on every version of a file, so it must be quick. */
  handles(file: OpenFile): boolean;
  /** For files that are no problems, and so have no `Input`: reads one version. */
  read?(file: OpenFile): Promise<Diagnostics>;
  /** The code lenses of such a file. */
  commands?(view: View<I>, isExtension: boolean): Promise<lsp.Command[]>;
  /** What can be asked of the thing at a position. */
  commandsAt?(view: View<I>, position: lsp.Position): lsp.Command[] | undefined;
  /** The encodings that "Solve with…" offers. */
  models?(input: I): ModelChoice[];
  /** Why a constraint is marked as violated. */
  violation?(view: View<I>, constraint: number): string | undefined;
  diagnostics?(view: View<I>): Answer<lsp.Diagnostic[]>;
  codeActions?(view: View<I>, range: lsp.Range): Answer<lsp.CodeAction[]>;
  completion?(view: View<I>, position: lsp.Position): Answer<lsp.CompletionList | lsp.CompletionItem[]>;
  hover?(view: View<I>, position: lsp.Position): Answer<lsp.Hover>;
  inlayHints?(view: View<I>, range: lsp.Range): Answer<lsp.InlayHint[]>;
  definition?(view: View<I>, position: lsp.Position): Answer<lsp.Location | lsp.Location[]>;
  references?(view: View<I>, position: lsp.Position, context: lsp.ReferenceContext): Answer<lsp.Location[]>;
  highlights?(view: View<I>, position: lsp.Position): Answer<lsp.DocumentHighlight[]>;
  prepareRename?(view: View<I>, position: lsp.Position): Answer<lsp.Range | { range: lsp.Range; placeholder: string }>;
  /** Throw a `ResponseError` to refuse a name. */
  rename?(view: View<I>, position: lsp.Position, newName: string): Answer<lsp.WorkspaceEdit>;
  symbols?(view: View<I>): Answer<lsp.DocumentSymbol[]>;
  folding?(view: View<I>): Answer<lsp.FoldingRange[]>;
  format?(view: View<I>, options: lsp.FormattingOptions): Answer<lsp.TextEdit[]>;
}
