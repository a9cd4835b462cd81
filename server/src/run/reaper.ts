// Ends other programs that would outlive us. A process that is killed outright runs no clean-up, so a small one of its
// own holds the list, and acts on it when our end of its pipe closes.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Socket } from "node:net";
import type { Writable } from "node:stream";

/**
 * Each line is the whole list, as pairs of a process group and a folder to remove. Windows itself ends a program when
 * its parent dies, and soon gives its number to another.
 */
const SCRIPT = `
let last = "[]";
require("readline").createInterface({ input: process.stdin }).on("line", (line) => (last = line)).on("close", () => {
  for (const [group, folder] of JSON.parse(last)) {
    try { if (process.platform !== "win32") process.kill(-group, "SIGKILL"); } catch {}
    try { require("fs").rmSync(folder, { recursive: true, force: true, maxRetries: 3 }); } catch {}
  }
});`;

const watched = new Map<number, string>();
let reaper: ChildProcessByStdio<Writable, null, null> | undefined;

function tell(): void {
  if (!reaper) {
    reaper = spawn(process.execPath, ["-e", SCRIPT], {
      stdio: ["pipe", "ignore", "ignore"],
      // In VS Code the program is Electron, which would otherwise open a window.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
      detached: true,
      windowsHide: true,
    });
    // Runs go on without it if it fails, and it keeps nothing waiting.
    for (const part of [reaper, reaper.stdin as Socket]) {
      part.on("error", () => undefined);
      part.unref();
    }
  }
  reaper.stdin.write(`${JSON.stringify([...watched])}\n`);
}

/** For a program from `startProgram`. Call the function returned once it has ended. */
export function reapAfterUs(pid: number, folder: string): () => void {
  watched.set(pid, folder);
  tell();
  return () => {
    watched.delete(pid);
    tell();
  };
}
