// What was written against a release keeps working. Each folder holds a release's surface and files that it wrote.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { contributes } from "../../package.json";
import { readAnswer } from "../../server/src/formats/answer";
import { openInput } from "../../server/src/run/inputs";
import { solverInfos } from "../../server/src/run/registry";
import { workspace } from "../support/cli";
import { readRuns } from "../support/experiments";

const RELEASES = readdirSync("test/released").filter((name) => /^\d/.test(name));

describe.for(RELEASES)("%s", (release) => {
  const { folder, walkbench } = workspace();
  const source = path.join("test/released", release);
  const json = (name: string) => JSON.parse(readFileSync(path.join(source, name), "utf8"));
  const surface = json("surface.json");

  test.for(Object.keys(surface.flags))("`%s` has its flags", (command) => {
    const flags = walkbench([command, "--help"]).stdout.match(/--[a-z-]+/g);
    expect(flags).toEqual(expect.arrayContaining(surface.flags[command]));
  });

  test("every solver has its ID, formats and parameters", () => {
    const solvers = new Map(solverInfos().map((solver) => [solver.id, solver]));
    for (const [id, { accepts, parameters }] of Object.entries(surface.solvers)) {
      expect(solvers.get(id)?.accepts, id).toEqual(expect.arrayContaining(accepts));
      expect(Object.keys(solvers.get(id).parameters), id).toEqual(expect.arrayContaining(parameters));
    }
  });

  test("the extension has its commands and settings", () => {
    expect(contributes.commands.map(({ command }) => command)).toEqual(expect.arrayContaining(surface.commands));
    expect(Object.keys(contributes.configuration.properties)).toEqual(expect.arrayContaining(surface.settings));
  });

  test.for(readdirSync(source).filter((name) => name.endsWith(".result.json")))("%s reads back", async (name) => {
    const { input: solved, status, cost, solution } = json(name);
    const input = await openInput(path.join(source, solved.name));
    expect(input.diagnostics.counts.error).toBe(0);
    const answer = readAnswer(input, readFileSync(path.join(source, name)), name);
    expect(answer.status).toBe(status);
    if (solution === undefined) return;
    const verdict = input.check(answer.values);
    expect([verdict.valid, String(verdict.cost ?? 0)]).toEqual([true, String(cost ?? 0)]);
    expect(input.solutionToJson(answer.values)).toMatchObject(solution);
  });

  test("a finished experiment keeps its runs", () => {
    cpSync(source, folder, { recursive: true });
    const before = readRuns(path.join(source, "small.results"));
    const { status, stdout } = walkbench(["experiment", "small.experiment.json"]);
    expect([status, stdout]).toEqual([0, expect.stringContaining(`(${before.length} from before)`)]);
    expect(readRuns(path.join(folder, "small.results"))).toMatchObject(before);
  });
});
