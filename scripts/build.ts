// Bundles every entry point into dist/. The VSIX and the npm package ship these files and no node_modules.
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { writeCache } from "../server/src/base/code-cache";
import { compileKernel } from "./kernel";
import { noticesFor } from "./notices";

const common: BuildOptions = { outdir: "dist", bundle: true, metafile: true, logLevel: "warning" };

const forNode: BuildOptions = { ...common, platform: "node", target: "node20", mainFields: ["module", "main"] };

// Separate bundles keep start-up short: solving a CNF loads neither the language server nor these libraries.
const LIBRARIES = [
  "exceljs",
  "jszip",
  "saxes",
  "papaparse",
  "ical-generator",
  "highs",
  "zod",
  "fast-glob",
  "jsonc-parser",
  "xz-decompress",
  "zstddec/stream",
  "seek-bzip",
  "lzma-purejs-requirejs",
];

const libraries: BuildOptions = {
  ...forNode,
  entryPoints: {
    ...Object.fromEntries(LIBRARIES.map((name) => [name, name])),
    // The CommonJS build: the ES one throws when it is loaded from a bundle.
    highs: "node_modules/highs/build/highs.js",
  },
  minify: true,
};

const librariesApart: Plugin = {
  name: "libraries-apart",
  setup: ({ onResolve }) =>
    onResolve({ filter: new RegExp(`^(${LIBRARIES.join("|")})$`) }, ({ path }) => ({
      path: `./${path}.js`,
      external: true,
    })),
};

const programs: BuildOptions = {
  ...forNode,
  entryPoints: {
    cli: "server/src/cli/main.ts",
    worker: "server/src/run/worker.ts",
    "mip-worker": "server/src/run/portfolios/mip-worker.ts",
    "questions-worker": "server/src/run/questions/worker.ts",
    experiment: "server/src/experiment/entry.ts",
    "explain-worker": "server/src/run/explain/worker.ts",
    server: "server/src/lsp/main.ts",
    "disk-worker": "server/src/lsp/disk/worker.ts",
    extension: "client/src/extension.ts",
  },
  external: ["vscode", "./server.js"],
  plugins: [librariesApart],
  supported: { "dynamic-import": false },
  // Names stay, for stack traces and profiles.
  minifySyntax: true,
  minifyWhitespace: true,
};

const commandLine: BuildOptions = {
  ...programs,
  entryPoints: { walkbench: "server/src/cli/launch.ts" },
  banner: { js: "#!/usr/bin/env node" },
};

const forBrowser: BuildOptions = {
  ...common,
  entryPoints: { panel: "client/src/panel/main.ts" },
  platform: "browser",
  target: "es2022",
  minify: true,
};

async function main(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const results = await Promise.all([libraries, programs, commandLine, forBrowser].map((options) => build(options)));
  copyFileSync("node_modules/highs/build/highs.wasm", "dist/highs.wasm");
  copyFileSync(await compileKernel(), "dist/sat.wasm");
  const sources = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  // The kernel holds parts of AssemblyScript's standard library.
  writeFileSync("dist/third-party-licences.txt", noticesFor([...sources, "node_modules/assemblyscript/std"]));
  writeCache("dist/cli.js");
  chmodSync("dist/walkbench.js", 0o755);
}

void main();
