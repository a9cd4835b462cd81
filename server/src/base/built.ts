import { existsSync } from "node:fs";
import path from "node:path";

/** A file of the build. It lies beside a bundle; the source, as tests run it, takes the one in `dist`. */
export function builtFile(name: string): string {
  const beside = path.join(__dirname, name);
  return existsSync(beside) ? beside : path.join(__dirname, "../../../dist", name);
}
