// The command line as users install it.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export function npm(...args: string[]) {
  execFileSync("npm", [...args, "--no-audit", "--no-fund", "--prefer-offline"], { stdio: "pipe" });
}

export function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "walkbench-install-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Installs a package, and has it solve a formula. */
export function installAndSolve(spec: string) {
  const folder = temporaryFolder();
  npm("install", "--global", "--prefix", folder, spec);
  const input = "p cnf 2 2\n1 2 0\n-1 0\n";
  return spawnSync(path.join(folder, "bin/walkbench"), ["solve", "-"], { input, encoding: "utf8" });
}
