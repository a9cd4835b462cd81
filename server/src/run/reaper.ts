// Ends other programs that would outlive us. A process that is killed outright runs no clean-up, so a small one of its
// own holds the list, and acts on it when our end of its pipe closes.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Socket } from "node:net";
import type { Writable } from "node:stream";

/** Each line is the whole list, as pairs of what to signal and a folder to remove. */
const SCRIPT = `
let last = "[]";
require("readline").createInterface({ input: process.stdin }).on("line", (line) => (last = line)).on("close", () => {
  for (const [target, folder] of JSON.parse(last)) {
    try { process.kill(target, "SIGKILL"); } catch {}
    require("fs").rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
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

/** `target` is as for `process.kill`. Call the function returned once the program has ended. */
export function reapAfterUs(target: number, folder: string): () => void {
  watched.set(target, folder);
  tell();
  return () => {
    watched.delete(target);
    tell();
  };
}
