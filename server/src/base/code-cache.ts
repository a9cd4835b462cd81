// Parsing a whole bundle is a third of what a short command adds to Node's start. The build leaves what V8 compiled of
// it beside it, for that V8 on that kind of machine; any other parses the text.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";

const cacheOf = (bundle: string): string =>
  `${bundle}.${process.versions.v8}-${process.platform}-${process.arch}.cache`;

/** Running the script gives a function of CommonJS's `require`, `module` and `__dirname`. */
export function compile(bundle: string): Script {
  const cachedData = existsSync(cacheOf(bundle)) ? readFileSync(cacheOf(bundle)) : undefined;
  const source = `(function (require, module, __dirname) {${readFileSync(bundle, "utf8")}\n})`;
  return new Script(source, { filename: bundle, cachedData });
}

export function writeCache(bundle: string): void {
  writeFileSync(cacheOf(bundle), compile(bundle).createCachedData());
}
