import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { faultInName, isSameFile } from "../../server/src/formats/paths";
import { PendingFile, replaceNow } from "../../server/src/formats/save";
import { workspace } from "../support/cli";

const { folder, write } = workspace();
const at = (name: string) => path.join(folder, name);

test("a file is the same under each of its names, and a copy is not", () => {
  for (const name of ["one", "copy"]) write(name, "text");
  symlinkSync(at("one"), at("soft"));
  linkSync(at("one"), at("hard"));
  const others = ["soft", "hard", "copy", "absent"];
  expect(others.filter((name) => isSameFile(at("one"), at(name)))).toEqual(["soft", "hard"]);
});

test.each([
  ["win32", true],
  ["darwin", true],
  ["linux", false],
] as const)("on %s, new names that differ in case and accents' encoding are one: %s", (platform, same) => {
  expect(isSameFile(at("Caf\u00e9.json"), at("cafe\u0301.JSON"), platform)).toBe(same);
  expect(isSameFile(at("a.json"), at("b.json"), platform)).toBe(false);
});

test("names that Windows cannot hold are refused there, and only there", () => {
  const bad = ["nul", "out\\CON.json", "com1.a.csv", "aux .txt", "at 8:30.csv", "what?.csv", "end.", "end "];
  const good = ["C:\\plans\\a.csv", "c:a.csv", "\\\\host\\share\\a.csv", "console.json", "com10", "a.nul", ".hidden"];
  expect([...bad, ...good].filter((name) => faultInName(name, "win32"))).toEqual(bad);
  expect(bad.filter((name) => faultInName(name, "darwin"))).toEqual([]);
});

test("a file of our own is replaced whole, and a failure leaves nothing behind", () => {
  mkdirSync(at("store/folder"), { recursive: true });
  for (const text of ["old", "new"]) replaceNow(at("store/file"), text);
  expect(() => replaceNow(at("store/folder"), "text")).toThrow();
  expect([readdirSync(at("store")), readFileSync(at("store/file"), "utf8")]).toEqual([["file", "folder"], "new"]);
});

test("a pending file does not replace one that has appeared meanwhile", () => {
  const pending = new PendingFile(at("proof"), {});
  write(path.basename(pending.temporary), "ours");
  write("proof", "theirs");
  expect(() => pending.publish()).toThrow("already exists");
  expect(readFileSync(at("proof"), "utf8")).toBe("theirs");
});
