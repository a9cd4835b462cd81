// npm start: an editor on examples/ with the extension loaded. `-- --browser` skips the search for VS Code.
import { execSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import path from "node:path";
import { firstProgram } from "./tools";
import { startWorkbench } from "./workbench";

const ON_MAC = "/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code";

function startDesktop(code: string): void {
  // Through the environment, the shell takes each path as one word whatever it holds.
  const env = { ...process.env, EDITOR_PROGRAM: code, EXTENSION: process.cwd(), EXAMPLES: path.resolve("examples") };
  const word = (name: string): string => (process.platform === "win32" ? `"%${name}%"` : `"$${name}"`);
  const command = `${word("EDITOR_PROGRAM")} --extensionDevelopmentPath=${word("EXTENSION")} ${word("EXAMPLES")}`;
  execSync(command, { env, stdio: "inherit" });
}

async function startInBrowser(): Promise<void> {
  const password = randomBytes(12).toString("hex");
  const workbench = await startWorkbench({ password, flags: ["--disable-workspace-trust", path.resolve("examples")] });
  console.log(`\nOpen ${workbench.url}\nPassword: ${password}\nIt holds until you end this with Ctrl+C.`);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => void workbench.stop());
}

const code = process.argv.includes("--browser") ? undefined : firstProgram("code", "code-insiders", "codium", ON_MAC);
// The `code` of a remote terminal cannot load an extension from a folder.
if (code && !code.includes("remote-cli")) startDesktop(code);
else void startInBrowser();
