import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findProgram } from "../../server/src/run/program";

test.skipIf(!findProgram("nvim"))("Neovim, set up as the manual says, gets diagnostics and a solution", () => {
  const folder = mkdtempSync(path.join(tmpdir(), "walkbench-neovim-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const at = (name) => path.join(folder, name);
  writeFileSync(at("a.cnf"), "p cnf 2 2\n1 2 0\n-1 ? 0\n");
  writeFileSync(at("init.lua"), /```lua\n(.*?)```/s.exec(readFileSync("docs/editor.md", "utf8"))[1]);
  symlinkSync(path.resolve("dist/walkbench.js"), at("walkbench"));

  const home = { XDG_CACHE_HOME: folder, XDG_DATA_HOME: folder, XDG_STATE_HOME: folder };
  const env = { ...process.env, ...home, PATH: folder + path.delimiter + process.env.PATH };
  const args = ["--headless", "--clean", "-n", "-u", at("init.lua"), at("a.cnf"), "-c", "luafile test/lsp/neovim.lua"];
  expect(JSON.parse(execFileSync("nvim", args, { env, encoding: "utf8", stdio: "pipe", timeout: 100_000 }))).toEqual({
    diagnostic: { code: "bad-literal", line: 2, column: 3 },
    message: expect.stringContaining("a.cnf: Satisfiable"),
    hover: expect.stringContaining("Value in the solution: **true**"),
    hints: ["=F", "=T", "=T"],
  });
});
