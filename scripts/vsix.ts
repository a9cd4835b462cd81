import { readFileSync, writeFileSync } from "node:fs";
import { createVSIX } from "@vscode/vsce";

const PAGE = "dist/page.md";

/** The README for the Extensions view, which can reach a file of the project only over HTTPS. */
export function pageFrom(readme: string, repository?: string): string {
  const base = repository?.replace(/(\.git)?\/*$/, "");
  // Whoever reads this page has no checkout to build.
  const page = readme
    .replace(/^From a checkout.*?(?=^In VS Code)/ms, "")
    .replace(/(!?)\[([^\]]*)\]\((?!https:|#)([^)]*)\)/g, (_, picture, text, target) => {
      if (base) return `${picture}[${text}](${base}/${picture ? "raw" : "blob"}/HEAD/${target})`;
      return picture ? "" : text;
    });
  return page.replace(/\n{3,}/g, "\n\n");
}

/** Packs the last build. Without a path the file is `walkbench-VERSION.vsix`. */
export function packVsix(packagePath?: string, repository?: string): Promise<void> {
  writeFileSync(PAGE, pageFrom(readFileSync("README.md", "utf8"), repository));
  return createVSIX({ packagePath, readmePath: PAGE, dependencies: false, allowMissingRepository: true });
}
