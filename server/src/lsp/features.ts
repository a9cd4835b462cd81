// Hands each language request to the service of its file.
import * as lsp from "vscode-languageserver";
import { fitActions, fitCompletions, fitHints, fitHover, fitSymbols } from "./capabilities";
import { IN_BACKGROUND } from "./commands";
import { quickFixes } from "./diagnostics";
import { relaxationFixes } from "./explain/marks";
import type { Parsed } from "./files";
import { commandsFor, summaryHint } from "./lenses";
import type { LanguageService, View } from "./service";
import type { Session } from "./session";

const TOP: lsp.Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
/** The kind of the code actions that solve, stop and so on. */
const COMMAND_KIND = "source.walkbench";
const EVERY_FILE = { filters: [{ scheme: "file", pattern: { glob: "**/*" } }] };

export function featuresFor({ textDocument }: lsp.ClientCapabilities): lsp.ServerCapabilities {
  const hasLiterals = textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  return {
    codeActionProvider: hasLiterals ? { codeActionKinds: ["quickfix", COMMAND_KIND] } : true,
    codeLensProvider: {},
    completionProvider: { triggerCharacters: ['"', ":"] },
    definitionProvider: true,
    documentFormattingProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    hoverProvider: true,
    inlayHintProvider: true,
    referencesProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    workspace: { fileOperations: { didRename: EVERY_FILE, didDelete: EVERY_FILE } },
  };
}

export function registerFeatures(session: Session): void {
  const { connection } = session;
  const able = (): lsp.TextDocumentClientCapabilities => session.capabilities.textDocument ?? {};

  function serve<P extends { textDocument: lsp.TextDocumentIdentifier }, R>(
    answer: (service: LanguageService, view: View & Parsed, params: P) => R | PromiseLike<R> | undefined,
  ): (params: P, token: lsp.CancellationToken) => Promise<NonNullable<R> | null> {
    return async (params, token) => {
      const view = token.isCancellationRequested ? undefined : await session.view(params.textDocument.uri);
      if (token.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "Cancelled");
      return (view && (await answer(view.service, view, params))) ?? null;
    };
  }

  /** The extension has its lenses, hovers and palette for these. */
  async function commandActions(view: View & Parsed, at: lsp.Position): Promise<lsp.CodeAction[]> {
    if (session.isExtension) return [];
    const commands = [...(await commandsFor(session, view)), ...(view.service.commandsAt?.(view, at) ?? [])];
    return commands.map((command) => ({
      title: command.title,
      kind: COMMAND_KIND,
      command: { ...command, arguments: [...(command.arguments ?? []), IN_BACKGROUND] },
    }));
  }

  async function watchLenses(uri: string): Promise<void> {
    const view = await session.view(uri);
    if (view) session.lenses.want(uri, await commandsFor(session, view));
  }
  session.onChange((uri) => void watchLenses(uri));

  connection.onCodeAction(
    serve(async (service, view, { range, context }) => {
      const actions = [
        ...quickFixes(view, range),
        ...relaxationFixes(view.file.uri, session.explanations.of(view.file), range),
        ...((await service.codeActions?.(view, range)) ?? []),
        ...(await commandActions(view, range.start)),
      ];
      return fitActions(session.capabilities, actions, context?.only);
    }),
  );
  connection.languages.inlayHint.on(
    serve(async (service, view, { range }) => {
      const hints = [...summaryHint(session, view, range), ...((await service.inlayHints?.(view, range)) ?? [])];
      return fitHints(able(), hints);
    }),
  );
  connection.onCodeLens(
    serve(async (_, view) => {
      const commands = await commandsFor(session, view);
      session.lenses.serve(view.file.uri, commands);
      return commands.map((command) => ({ range: TOP, command }));
    }),
  );
  connection.onCompletion(
    serve(async (service, view, { position }) => {
      const list = await service.completion?.(view, position);
      return list && fitCompletions(able(), list);
    }),
  );
  connection.onDocumentSymbol(
    serve(async (service, view) => {
      const symbols = await service.symbols?.(view);
      return symbols && fitSymbols(able(), view.file.uri, symbols);
    }),
  );
  connection.onHover(
    serve(async (service, view, { position }) => {
      const hover = await service.hover?.(view, position);
      const commands = session.isExtension ? service.commandsAt?.(view, position) : undefined;
      return hover && fitHover(able(), commands?.length ? withLinks(hover, commands) : hover);
    }),
  );
  connection.onFoldingRanges(
    serve(async (service, view) => (await service.folding?.(view))?.slice(0, able().foldingRange?.rangeLimit)),
  );
  connection.onDefinition(serve((service, view, { position }) => service.definition?.(view, position)));
  connection.onDocumentFormatting(serve((service, view, { options }) => service.format?.(view, options)));
  connection.onDocumentHighlight(serve((service, view, { position }) => service.highlights?.(view, position)));
  connection.onPrepareRename(serve((service, view, { position }) => service.prepareRename?.(view, position)));
  connection.onReferences(
    serve((service, view, { position, context }) => service.references?.(view, position, context)),
  );
  connection.onRenameRequest(
    serve((service, view, { position, newName }) => service.rename?.(view, position, newName)),
  );
}

function withLinks(hover: lsp.Hover, commands: readonly lsp.Command[]): lsp.Hover {
  const links = commands.map(({ title, command, arguments: args }) => {
    // A bracket in a name would end the link.
    const query = encodeURIComponent(JSON.stringify(args)).replaceAll("(", "%28").replaceAll(")", "%29");
    return `[${title}](command:${command}?${query})`;
  });
  const { value } = hover.contents as lsp.MarkupContent;
  return { ...hover, contents: { kind: "markdown", value: `${value}\n\n${links.join(" · ")}` } };
}
