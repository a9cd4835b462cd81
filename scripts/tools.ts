// Programs from outside npm: finding them, and installing them where that needs nobody's password.
import { execFileSync } from "node:child_process";
import { findProgram } from "../server/src/run/program";

/** The first of `names` that is on PATH, or that is a path to a program. */
export function firstProgram(...names: string[]): string | undefined {
  return names.map((name) => findProgram(name)).find(Boolean);
}

export function findChromium(): string | undefined {
  const chosen = process.env.CHROME_PATH ? [process.env.CHROME_PATH] : [];
  const onMac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  return firstProgram(...chosen, "chromium", "chromium-browser", "google-chrome", "microsoft-edge", onMac);
}

/** Installs Debian packages when run as root, as in a container. Otherwise it only says how. */
export function installPackages(packages: string[]): void {
  if (packages.length === 0) return;
  const install = ["install", "--yes", "--no-install-recommends", ...packages];
  if (process.getuid?.() !== 0 || !findProgram("apt-get")) {
    console.warn(`Not found: ${packages.join(", ")}. On Debian: sudo apt-get ${install.join(" ")}`);
    return;
  }
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  for (const args of [["update"], install]) execFileSync("apt-get", ["-qq", ...args], { stdio: "inherit", env });
}
