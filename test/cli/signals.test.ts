import { once } from "node:events";
import { mkdtempSync, readdirSync, watch } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/cli";
import { randomCnf } from "../support/recording";

const { folder, write, start } = workspace();

test.each(["SIGTERM", "SIGINT"] as const)("%s during a write leaves no file behind", async (signal) => {
  const out = mkdtempSync(path.join(folder, "out"));
  const watcher = watch(out, () => child.kill(signal));
  const child = start([
    "convert",
    write("long.cnf", randomCnf(1000, 200_000)),
    "--to",
    "opb",
    "--out",
    path.join(out, "a.opb"),
  ]);
  const [, endedBy] = await once(child, "exit").finally(() => watcher.close());
  expect([endedBy, readdirSync(out)]).toEqual([signal, []]);
});

test("a closed terminal leaves no half-written proof behind", async () => {
  const out = mkdtempSync(path.join(folder, "out"));
  const watcher = watch(out, () => child.kill("SIGHUP"));
  const child = start(["solve", write("hard.cnf", randomCnf(1000, 4500)), "--proof", path.join(out, "a.drat")]);
  const [, endedBy] = await once(child, "exit").finally(() => watcher.close());
  expect([endedBy, readdirSync(out)]).toEqual(["SIGHUP", []]);
});
