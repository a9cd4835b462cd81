import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Journal } from "../../server/src/experiment/journal";
import { runPool } from "../../server/src/experiment/pool";
import { workspace } from "../support/cli";
import { SMALL } from "../support/experiments";

const { folder, write } = workspace();
const ENTRY = path.resolve("dist/experiment.js");
const source = { name: "a.cnf", file: path.join(folder, write("a.cnf", SMALL)) };
const orders = [{ id: "a", source, request: { solver: "walksat", maxFlips: 100 } }];
const work = { folder, orders, orderOf: [0, 0, 0], seeds: [1, 2, 3] };

test("a worker that dies takes one run with it, and another does the rest", async () => {
  const journal = path.join(folder, "journal");
  mkdirSync(journal);
  const dying = `
    process.on("message", ({ message }) => message?.seed === 2 && process.exit(7));
    require(${JSON.stringify(ENTRY)});`;
  await runPool(work, { journal, threads: 1, workerFile: path.join(folder, write("dying.cjs", dying)) });
  const { runs } = new Journal(journal).refresh();
  const sha256 = createHash("sha256").update(SMALL).digest("hex");
  expect([1, 2, 3].flatMap((seed) => runs.get(`a ${seed}`))).toMatchObject(
    ["satisfiable", "crashed", "satisfiable"].map((status) => ({ status, sha256 })),
  );
});

test("a worker that cannot start stops the experiment, and no run is blamed", async () => {
  const options = { journal: folder, threads: 1, workerFile: path.join(folder, write("dead.cjs", "process.exit(1)")) };
  await expect(runPool(work, options)).rejects.toThrow(/ended without warning/);
  expect(new Journal(folder).refresh().size).toBe(0);
});

test("a run that cannot be saved stops the experiment", async () => {
  const options = { journal: path.join(folder, "gone"), threads: 1, workerFile: ENTRY };
  await expect(runPool(work, options)).rejects.toThrow(/cannot write .*gone/);
});
