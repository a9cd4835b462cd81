// What keeps the start short.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/cli";

const { folder, write } = workspace();
const tiny = write("tiny.cnf", "p cnf 2 2\n1 2 0\n-1 0\n");
const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

test("solving a CNF takes the code cache, and loads no library", () => {
  const spy = write(
    "spy.cjs",
    `const vm = require("vm"), rejected = [];
    vm.Script = class extends vm.Script {
      constructor(...given) { super(...given); rejected.push(this.cachedDataRejected); }
    };
    const names = () => Object.keys(require.cache).map((file) => require("path").basename(file));
    process.on("exit", () => console.error(JSON.stringify({ rejected, loaded: names() })));`,
  );
  const { status, stderr } = node("-r", `./${spy}`, path.resolve("dist/walkbench.js"), "solve", tiny);
  expect([status, JSON.parse(stderr)]).toEqual([10, { rejected: [false], loaded: [spy, "walkbench.js"] }]);
});

test("with a damaged code cache, or none, the answer is the same", () => {
  const copy = path.join(folder, "dist");
  cpSync("dist", copy, { recursive: true });
  const cache = path.join(
    copy,
    readdirSync(copy).find((name) => name.endsWith(".cache")),
  );
  for (const spoil of [() => writeFileSync(cache, "no bytecode"), () => rmSync(cache)]) {
    spoil();
    expect(node("dist/walkbench.js", "solve", tiny).stdout).toContain("s SATISFIABLE\nv -1 2 0");
  }
});
