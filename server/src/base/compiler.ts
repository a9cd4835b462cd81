// V8 optimises any function that has run for a few microseconds, and expects a spare core to do it on. A portfolio
// touches hundreds of functions briefly, so on one core that can take half of a short run.
import { setFlagsFromString } from "node:v8";

/** Has a function run about ten times as long before it is optimised. Later versions have a cheap middle tier. */
export function optimiseScriptsLater(): void {
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=600000");
}

/** The same for WebAssembly that is loaded from now on: for a large library, whose functions are dear to optimise. */
export function optimiseWebAssemblyLater(): void {
  // Electron starts V8 in its own way, and where flags are frozen, setting one ends the process.
  if (!process.versions.electron) setFlagsFromString("--wasm-tiering-budget=200000000");
}
