// The real VS Code workbench in a browser, from the npm package code-server. It needs no download from Microsoft.
import { execFileSync, execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { findProgram } from "../server/src/run/program";
import { installPackages } from "./tools";
import { packVsix } from "./vsix";

// code-server needs a newer Node than ours, so it lives apart, with its own.
const MANIFEST = JSON.stringify({ private: true, dependencies: { "code-server": "4.139.1", node: "24.21.0" } });
const HOME = path.resolve(process.env.WALKBENCH_WORKBENCH ?? ".workbench");
const NODE = path.join(HOME, "node_modules/.bin/node");
const CODE_SERVER = path.join(HOME, "node_modules/code-server");

export function installWorkbench(): void {
  const stamp = path.join(HOME, "installed");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === MANIFEST) return;
  if (process.platform === "win32") {
    throw new Error("The browser workbench does not run on Windows. Install VS Code, and test with test:desktop.");
  }
  console.log(`Installing a VS Code workbench in ${HOME} (once, about 800 MB)`);
  installPackages(["g++", "make", "python3"].filter((program) => !findProgram(program)));
  mkdirSync(HOME, { recursive: true });
  writeFileSync(path.join(HOME, "package.json"), MANIFEST);
  const npm = (cwd: string, args: string): unknown =>
    execSync(`npm ${args} --no-audit --no-fund --loglevel=error`, { cwd, stdio: "inherit" });
  npm(HOME, "install --ignore-scripts");
  npm(HOME, "rebuild node");
  // Its own install script builds every native module, which takes minutes. It runs well with these two.
  npm(path.join(CODE_SERVER, "lib/vscode"), "install --omit=dev --ignore-scripts");
  npm(path.join(CODE_SERVER, "lib/vscode"), "rebuild @vscode/spdlog @vscode/native-watchdog");
  writeFileSync(stamp, MANIFEST);
}

export interface WorkbenchOptions {
  /** Without one, anybody on this machine can use the workbench. */
  readonly password?: string;
  readonly settings?: Record<string, unknown>;
  readonly flags?: readonly string[];
}

export interface Workbench {
  readonly url: string;
  /** A temporary folder with the user's data, the logs and the installed extension. */
  readonly home: string;
  stop(): Promise<void>;
}

const SETTINGS = {
  "workbench.startupEditor": "none",
  "chat.disableAIFeatures": true,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "telemetry.telemetryLevel": "off",
  "json.schemaDownload.enable": false,
};

/** Built-in extensions that we do not need, and that call outside hosts in spite of `--disable-telemetry`. */
const LEFT_OUT = [
  "vscode.git",
  "vscode.github",
  "vscode.github-authentication",
  "vscode.microsoft-authentication",
  "vscode.merge-conflict",
  "vscode.npm",
  "GitHub.copilot-chat",
];

/** Packs the last build, installs the VSIX into a new profile, and serves it on a free loopback port. */
export async function startWorkbench({ password, settings, flags = [] }: WorkbenchOptions): Promise<Workbench> {
  installWorkbench();
  const home = mkdtempSync(path.join(tmpdir(), "walkbench-workbench-"));
  const at = (name: string): string => path.join(home, name);
  mkdirSync(at("data/User"), { recursive: true });
  writeFileSync(at("data/User/settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));
  writeFileSync(at("config.yaml"), password ? `auth: password\npassword: "${password}"\n` : "auth: none\n");
  await packVsix(at("walkbench.vsix"));

  // These would override the configuration, or make code-server hand its work to an editor that is already open.
  const unset = {
    PASSWORD: undefined,
    HASHED_PASSWORD: undefined,
    PORT: undefined,
    CODE_SERVER_HOST: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
  };
  const env = {
    ...process.env,
    ...unset,
    EXTENSIONS_GALLERY: "{}",
    VSCODE_SKIP_BUILTIN_EXTENSIONS: LEFT_OUT.join(","),
    XDG_DATA_HOME: home,
    XDG_CONFIG_HOME: home,
  };
  const entry = path.join(CODE_SERVER, "out/node/entry.js");
  const base = [
    entry,
    "--config",
    at("config.yaml"),
    "--user-data-dir",
    at("data"),
    "--extensions-dir",
    at("extensions"),
  ];
  execFileSync(NODE, [...base, "--install-extension", at("walkbench.vsix")], { env });

  const serve = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  const server = spawn(NODE, [...base, ...serve, ...flags], { env, detached: true });
  const exited = once(server, "exit");
  const kill = (): void => {
    if (server.pid && server.exitCode === null && server.signalCode === null) process.kill(-server.pid, "SIGKILL");
  };
  process.once("exit", kill);

  let log = "";
  const url = await new Promise<string>((resolve, reject) => {
    const read = (text: Buffer): void => {
      log = (log + text).slice(-4000);
      const found = /listening on (http:\S+)/.exec(log);
      if (found) resolve(found[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    exited.then(() => reject(new Error(`The workbench did not start:\n${log}`)), reject);
  });

  async function stop(): Promise<void> {
    kill();
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
  return { url, home, stop };
}
