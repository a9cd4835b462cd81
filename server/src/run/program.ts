// Finding, starting and ending another program. POSIX has process groups and signals; Windows has neither, and starts
// batch files only through cmd.exe.
import { type ChildProcess, type ChildProcessByStdio, spawn, spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import path from "node:path";
import type { Readable } from "node:stream";
import { isFile } from "../formats/paths";

type System = Pick<NodeJS.Process, "platform" | "env">;

/** In the order in which Windows tries them. */
const WINDOWS_ENDINGS = [".com", ".exe", ".bat", ".cmd"];

/** Windows ignores the case of such a name, and spells one `Path`. In a worker thread `process.env` does not. */
function windowsVariable(name: string, { env }: System = process): string | undefined {
  return Object.entries(env).find(([key]) => key.toUpperCase() === name)?.[1];
}

export function isExecutable(file: string, { platform }: System = process): boolean {
  if (!isFile(file)) return false;
  if (platform === "win32") return WINDOWS_ENDINGS.includes(path.extname(file).toLowerCase());
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The file that starting `command` in `folder` runs. */
export function findProgram(command: string, folder = ".", system: System = process): string | undefined {
  const onWindows = system.platform === "win32";
  const folders = onWindows
    ? (windowsVariable("PATH", system)?.replaceAll('"', "").split(";").filter(Boolean) ?? [])
    : (system.env.PATH ?? "").split(":");
  const endings = onWindows ? ["", ...WINDOWS_ENDINGS] : [""];
  return (command === path.basename(command) ? folders : [""])
    .flatMap((one) => endings.map((ending) => path.resolve(folder, one, command + ending)))
    .find((file) => isExecutable(file, system));
}

/**
 * The arguments of cmd.exe that run a batch file. Between quotes it takes every sign as text, but for the few that are
 * refused here: no escape for those survives the second reading that the batch file gives them.
 */
export function batchArguments(file: string, args: readonly string[]): string[] {
  const words = [file, ...args].map((word) => {
    if (/["%\r\n]/.test(word)) throw new Error(`a batch file cannot be given ", % or a line break, as in ${word}`);
    // A program would read a backslash before the closing quote as an escape.
    return /^[\w.:\\/-]+$/.test(word) ? word : `"${word.replace(/\\+$/, "$&$&")}"`;
  });
  return ["/d", "/v:off", "/s", "/c", `"${words.join(" ")}"`];
}

const systemProgram = (name: string): string =>
  path.join(windowsVariable("SYSTEMROOT") ?? "C:\\Windows", "System32", name);

/** Throws, or gives a child that emits "error", if the program cannot be started. */
export function startProgram(
  command: string,
  args: readonly string[],
  cwd?: string,
): ChildProcessByStdio<null, Readable, Readable> {
  // VS Code sets this for us. A solver that is built on Electron would misread it.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: command === process.execPath ? "1" : undefined };
  const start = (file: string, words: readonly string[], options: object): ReturnType<typeof startProgram> =>
    spawn(file, words, { cwd, env, stdio: ["ignore", "pipe", "pipe"], windowsHide: true, ...options });
  // In a process group of its own, so that a signal also reaches whatever a wrapper script starts.
  if (process.platform !== "win32") return start(command, args, { detached: true });
  // Left to itself, Windows would prefer a program of that name in the working folder.
  const file = findProgram(command, cwd);
  if (!file) throw Object.assign(new Error(`${command} was not found`), { code: "ENOENT" });
  if (!/\.(bat|cmd)$/i.test(file)) return start(file, args, {});
  return start(systemProgram("cmd.exe"), batchArguments(file, args), { windowsVerbatimArguments: true });
}

/** Signals a program with all that it has started. On Windows any signal ends them at once. */
export function signalProgram(child: ChildProcess, signal: NodeJS.Signals): void {
  if (child.pid === undefined) return;
  if (process.platform === "win32") {
    // Once it has ended, its number may be another process's.
    if (child.exitCode !== null || child.signalCode !== null) return;
    const tree = ["/pid", String(child.pid), "/t", "/f"];
    spawnSync(systemProgram("taskkill.exe"), tree, { stdio: "ignore", windowsHide: true });
    return void child.kill();
  }
  try {
    process.kill(-child.pid, signal);
  } catch {
    // Nothing of it is left.
  }
}
