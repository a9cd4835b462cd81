// Compiles the kernel of the clause-learning solver to WebAssembly. That takes seconds, so the result is kept.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import path from "node:path";

const SOURCE = "server/src/exact/sat/kernel";
const CACHE = "node_modules/.cache/walkbench";
const FLAGS = ["-O3", "--noAssert", "--runtime", "minimal", "--debug"];

/** Returns the path of the module. It keeps its functions' names, for stack traces and profiles. */
export async function compileKernel(): Promise<string> {
  const hash = createHash("sha256").update(FLAGS.join());
  const sources = [...readdirSync(SOURCE), "../names.ts"].map((name) => path.join(SOURCE, name));
  for (const file of [...sources, "node_modules/assemblyscript/package.json"]) hash.update(readFileSync(file));
  const file = path.join(CACHE, `${hash.digest("hex")}.wasm`);
  if (existsSync(file)) return file;
  mkdirSync(CACHE, { recursive: true });
  const temporary = `${file}.${process.pid}.wasm`;
  const { main } = await import("assemblyscript/asc");
  const { error } = await main([`${SOURCE}/index.ts`, "--outFile", temporary, ...FLAGS], { stderr: process.stderr });
  if (error) throw error;
  renameSync(temporary, file);
  return file;
}
