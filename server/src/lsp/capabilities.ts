// Features answer in their richest form. This cuts an answer down to what the editor has said that it understands.
import * as lsp from "vscode-languageserver";
import { APPLY_EDIT } from "./commands";

type Abilities = lsp.TextDocumentClientCapabilities;

/** Of the Markdown that our hovers and the JSON language service write: tables, emphasis, code and escapes. */
export function plainText(markdown: string): string {
  const lines = markdown.split("\n").filter((line) => !/^(\|( :?-+:? \|)+|```.*)$/.test(line));
  const cellsOf = (line: string): string[] => line.slice(1).split(/ \|(?= |$)/);
  const untabled = lines.map((line) => (/^\|.*\|$/.test(line) ? cellsOf(line).join(" ").trim() : line));
  return untabled
    .join("\n")
    .replace(/\\([!-/:-@[-`{-~])|\*\*|`/g, "$1")
    .replaceAll("&nbsp;", " ");
}

function fitMarkup<T>(content: T, formats: readonly lsp.MarkupKind[] = []): T | lsp.MarkupContent {
  if (!lsp.MarkupContent.is(content) || content.kind !== "markdown") return content;
  return formats.includes("markdown") ? content : { kind: "plaintext", value: plainText(content.value) };
}

export function fitHover({ hover: able }: Abilities, hover: lsp.Hover): lsp.Hover {
  return { ...hover, contents: fitMarkup(hover.contents, able?.contentFormat) };
}

export function fitHints({ hover }: Abilities, hints: lsp.InlayHint[]): lsp.InlayHint[] {
  return hints.map((hint) =>
    hint.tooltip ? { ...hint, tooltip: fitMarkup(hint.tooltip, hover?.contentFormat) } : hint,
  );
}

/** What a snippet inserts if nothing is typed into it. */
function withoutTabStops(snippet: string): string {
  return snippet.replace(/\\([$}\\])|\$\d+|\$\{\d+(?::((?:\\.|[^\\}])*))?\}/g, (_, escaped, placeholder = "") => {
    return escaped ?? withoutTabStops(placeholder);
  });
}

export function fitCompletions(
  { completion }: Abilities,
  answer: lsp.CompletionList | lsp.CompletionItem[],
): lsp.CompletionList {
  const { snippetSupport, documentationFormat } = completion?.completionItem ?? {};
  const list = Array.isArray(answer) ? { isIncomplete: false, items: answer } : answer;
  const items = list.items.map((offered): lsp.CompletionItem => {
    const item = { ...offered, documentation: fitMarkup(offered.documentation, documentationFormat) };
    if (snippetSupport || item.insertTextFormat !== lsp.InsertTextFormat.Snippet) return item;
    return {
      ...item,
      insertTextFormat: lsp.InsertTextFormat.PlainText,
      insertText: item.insertText && withoutTabStops(item.insertText),
      textEdit: item.textEdit && { ...item.textEdit, newText: withoutTabStops(item.textEdit.newText) },
      command: undefined,
    };
  });
  return { ...list, items };
}

export function fitActions(
  { textDocument, workspace }: lsp.ClientCapabilities,
  actions: readonly lsp.CodeAction[],
  only?: readonly string[],
): (lsp.CodeAction | lsp.Command)[] {
  const { codeActionLiteralSupport, isPreferredSupport } = textDocument?.codeAction ?? {};
  const wanted = actions.filter(
    ({ kind }) => only?.some((base) => base === "" || `${kind}.`.startsWith(`${base}.`)) ?? true,
  );
  if (codeActionLiteralSupport)
    return isPreferredSupport ? wanted : wanted.map((one) => ({ ...one, isPreferred: undefined }));
  return wanted.flatMap(({ title, command, edit }) => {
    return command ?? (workspace?.applyEdit ? { title, command: APPLY_EDIT, arguments: [edit] } : []);
  });
}

export function fitSymbols(
  { documentSymbol }: Abilities,
  uri: string,
  symbols: lsp.DocumentSymbol[],
): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  const flat = (list: readonly lsp.DocumentSymbol[], containerName?: string): lsp.SymbolInformation[] =>
    list.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri, range }, containerName },
      ...flat(children, name),
    ]);
  return documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flat(symbols);
}
