// V8 optimises any function that has run for a few microseconds, and expects a spare core to do it on. A portfolio
// touches hundreds of functions briefly, so on one core that took up to half of a short run.
import { setFlagsFromString } from "node:v8";

/** Has a function run about ten times as long before it is optimised. Later versions have a cheap middle tier. */
export function optimiseScriptsLater(): void {
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=600000");
}

/** The same for WebAssembly that is loaded from now on: for a large library, whose functions are dear to optimise. */
export function optimiseWebAssemblyLater(): void {
  setFlagsFromString("--wasm-tiering-budget=200000000");
}
