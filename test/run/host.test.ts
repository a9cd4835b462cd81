// The host, with small workers of our own in a thread and in a process.
import path from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { InputError } from "../../server/src/base/errors";
import { host } from "../../server/src/run/host";
import { workspace } from "../support/cli";

const file = path.join(workspace().folder, "worker.cjs");
const contents = `
  import { InputError } from "./base/errors";
  import { serve } from "./run/host";
  serve(async (job, { send, receive, stopped }) => {
    send("begun");
    if (job === "crash") throw new Error("boom");
    if (job === "refuse") throw new InputError("too large");
    if (job === "deaf") for (;;);
    if (job === "hoard") for (const kept = []; ; ) kept.push(new Uint8Array(1e7).fill(1));
    while (!stopped()) for (let message; (message = receive()); ) send(message + 1);
    send("last");
  });`;
buildSync({ stdin: { contents, resolveDir: "server/src" }, bundle: true, platform: "node", outfile: file });

describe.each(["thread", "process"] as const)("work in a %s", (isolation) => {
  test("answers, and has its last word after a stop", async () => {
    const heard = [];
    const hear = (message) => heard.push(message) === 2 && worker.stop(Infinity);
    const worker = host(file, "echo", hear, { isolation });
    worker.send(41);
    expect([await worker.ended, heard]).toEqual([undefined, ["begun", 42, "last"]]);
  });

  test("is ended by force without a fault", async () => {
    const worker = host(file, "deaf", () => worker.stop(10), { isolation });
    expect(await worker.ended).toBeUndefined();
  });

  test("crashes with its cause, after its messages", async () => {
    const heard = [];
    const fault = await host(file, "crash", (message) => heard.push(message), { isolation }).ended;
    expect([fault, heard]).toEqual(["the search crashed: boom", ["begun"]]);
  });

  test("refuses with the error that it threw", async () => {
    await expect(host(file, "refuse", () => undefined, { isolation }).ended).rejects.toEqual(
      new InputError("too large"),
    );
  });
});

test("a process is ended past its memory limit", async () => {
  const { ended } = host(file, "hoard", () => undefined, { isolation: "process", megabytes: 200 });
  expect(await ended).toBe("the search ran out of memory");
});
