// The language server. It starts listening when it is loaded, on the transport that the command line names.
import { createConnection, ProposedFeatures, TextDocumentSyncKind } from "vscode-languageserver/node";
import type { InitializationOptions } from "../protocol/editor";
import { booleanService } from "./boolean/service";
import { COMMANDS, registerCommands } from "./commands";
import { registerCurves } from "./curves/panel";
import { registerExperiments } from "./experiment/runs";
import { experimentService } from "./experiment/service";
import { featuresFor, registerFeatures } from "./features";
import { instanceService } from "./instance/service";
import { inTurn, refuseOutOfTurn } from "./lifecycle";
import { Store } from "./results/store";
import { followFiles } from "./results/succession";
import { Session } from "./session";
import { watchRuns } from "./watch";
import { messageOf } from "./wording";

const connection = createConnection(ProposedFeatures.all, { messageStrategy: inTurn() });
refuseOutOfTurn(connection);
// A file goes to the first service that handles it.
const session = new Session(connection, [experimentService, instanceService, booleanService]);
registerFeatures(session);
registerCommands(session);
registerCurves(session);
registerExperiments(session);
watchRuns(session);
followFiles(session);

let hasComplained = false;

function complainOnce(error: unknown): void {
  if (!hasComplained) session.messages.warn(`Past runs cannot be stored: ${messageOf(error)}`);
  hasComplained = true;
}

connection.onInitialize(({ capabilities, initializationOptions }) => {
  const options: InitializationOptions = initializationOptions ?? {};
  session.capabilities = capabilities ?? {};
  session.isExtension = options.extension === true;
  session.configure(options.settings);
  if (options.storage) session.results.store = new Store(options.storage, complainOnce);
  return {
    serverInfo: { name: "walkbench" },
    capabilities: {
      ...featuresFor(session.capabilities),
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
      executeCommandProvider: session.isExtension ? undefined : { commands: COMMANDS },
    },
  };
});

/** Some editors send their settings, and others wait to be asked. The extension sends them, less what trust forbids. */
async function askForSettings(): Promise<void> {
  if (session.isExtension || !session.capabilities.workspace?.configuration) return;
  const section: unknown = await connection.workspace.getConfiguration("walkbench").catch(() => undefined);
  if (section) session.configure(section);
}

connection.onInitialized(askForSettings);
connection.onDidChangeConfiguration(({ settings }) => {
  if (settings?.walkbench) session.configure(settings.walkbench);
  else void askForSettings();
});
connection.onShutdown(() => session.runs.stop());

// Leaving by `exit` runs the handlers that end child processes.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
process.stdout.on("error", () => process.exit(1));

connection.listen();
