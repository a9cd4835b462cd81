import { chmodSync, mkdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { batchArguments, findProgram } from "../../server/src/run/program";
import { workspace } from "../support/cli";

const { folder, write } = workspace();
const at = (name: string) => path.join(folder, name);
for (const name of ["first", "my tools"]) mkdirSync(at(name));
// npm installs a command as a shell script and a batch file, side by side.
for (const name of ["first/solver", "my tools/solver", "my tools/solver.cmd", "solver.exe"]) write(name, "");
chmodSync(at("my tools/solver"), 0o755);

test("on Windows a program has an ending, and is in the working folder only if a path says so", () => {
  const windows = { platform: "win32", env: { Path: `;${at("first")};"${at("my tools")}"` } } as const;
  expect(findProgram("solver", folder, windows)).toBe(at("my tools/solver.cmd"));
  expect(findProgram("solver.cmd", folder, windows)).toBe(at("my tools/solver.cmd"));
  expect(findProgram("./solver", folder, windows)).toBe(at("solver.exe"));
  expect(findProgram("first/solver", folder, windows)).toBeUndefined();
});

test("elsewhere a program is a file that may be executed", () => {
  const mac = { platform: "darwin", env: { PATH: `${at("first")}:${at("my tools")}` } } as const;
  expect(findProgram("solver", folder, mac)).toBe(at("my tools/solver"));
  expect(findProgram("./solver", folder, mac)).toBeUndefined();
});

test("a batch file's arguments stay text, or are refused", () => {
  const line = batchArguments("C:\\my tools\\s.cmd", ["-q", "--seed=1", "a&b", "", "C:\\d e\\"]).at(-1);
  expect(line).toBe(String.raw`""C:\my tools\s.cmd" -q "--seed=1" "a&b" "" "C:\d e\\""`);
  for (const word of ['a"&b', "%PATH%", "a\nb"]) expect(() => batchArguments("s.cmd", [word])).toThrow("batch file");
});
