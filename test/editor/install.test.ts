// This test is here because packing may rebuild, and so it must run alone.
import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { installAndSolve, npm, temporaryFolder } from "../support/install";

test("the command line runs from a packed tarball", () => {
  const folder = temporaryFolder();
  npm("pack", "--ignore-scripts", "--pack-destination", folder);
  const tarball = path.join(folder, readdirSync(folder)[0]);
  expect(installAndSolve(tarball)).toMatchObject({ status: 10, stdout: expect.stringContaining("v -1 2 0") });
});
