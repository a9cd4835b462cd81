import { existsSync, readFileSync, symlinkSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { CONTRADICTION, endlessProblem, useServer } from "./support";

const server = useServer();
const WSAT = { solver: "wsat-pb" };
const SHORT = { ...WSAT, maxFlips: 5000, maxTries: 1 };
const FORCED = "p cnf 2 2\n1 2 0\n-|1 0\n";
const withoutSummary = (text) => text.split("\n").slice(1).join("\n");

describe("the solution inline", () => {
  test("a clause shows its literals' truth, and a hover the variable's value", async () => {
    const file = await server.client.open("forced.cnf", FORCED);
    expect(await file.lenses()).toEqual(["Solve", "Solve with WSAT(PB)", "Solve with…"]);
    expect(await server.client.execute("solveWithWsatPb", file.uri)).toMatchObject({ status: "satisfiable", ...WSAT });
    expect(await file.withHints()).toMatch(/^p cnf 2 2«Satisfiable \(wsat-pb.*»\n1«=F» 2«=T» 0\n-1«=T» 0\n$/);
    expect(await file.hover()).toContain("Value in the solution: **false**");
  });

  test("a linear constraint shows its left side and slack, exactly", async () => {
    const file = await server.client.open(
      "slack.opb",
      "* #variable= 2 #constraint= 3\nmax: +3 x1 -1 x2 ;\n+9007199254740993 x1 >= 1 ;\n+2 x1 +1 ~x2 < 9 ;\n+1 x1 x2 = 0 ;\n",
    );
    expect((await server.client.execute("solve", file.uri, SHORT)).text).toContain("value 3");
    expect(withoutSummary(await file.withHints())).toBe(
      [
        "max: +3 x1«=1» -1 x2«=0» ;«objective 3»",
        "+9007199254740993 x1«=1» >= 1 ;«left side 9,007,199,254,740,993, slack 9,007,199,254,740,992»",
        "+2 x1«=1» +1 ~x2«=1» < 9 ;«left side 3, slack 5»",
        "+1 x1«=1» x2«=0» = 0 ;«left side 0, slack 0»\n",
      ].join("\n"),
    );
  });

  test.each([
    ["soft.wcnf", "h 1 2 0\n5 -1 0\n3 -2 0\n", "3 -2«=F» 0«✗ costs 3»"],
    ["soft.wbo", "soft: ;\n+1 x1 >= 1 ;\n[4] -2 x1 >= 0 ;\n", ";«✗ costs 4, left side -2, off by 2»"],
  ])("%s shows what a soft constraint costs", async (name, text, shown) => {
    const file = await server.client.open(name, text);
    await server.client.execute("solve", file.uri, SHORT);
    expect(await file.withHints()).toContain(shown);
  });

  test("a search that ends short marks what it violates", async () => {
    const file = await server.client.open("short.cnf", CONTRADICTION);
    const marked = file.diagnostics((list) => list.length > 0);
    expect(await server.client.execute("solve", file.uri, SHORT)).toMatchObject({ status: "unknown", violated: 1 });
    const [{ code, range }, ...others] = await marked;
    expect([code, others]).toEqual(["violated", []]);
    expect((await file.withHints()).split("\n")[range.start.line]).toMatch(/^-?1«=F» -?2«=F» 0«✗ violated»$/);
  });

  test("an edit makes it stale, and undoing the edit current again", async () => {
    const file = await server.client.open("stale.cnf", FORCED);
    await server.client.execute("solve", file.uri, WSAT);
    await file.replace("1 2 0", "2 1 0");
    expect(await file.withHints()).toMatch(/^p cnf 2 2«Stale solution[^»]*»\n2 1 0\n-1 0\n$/);
    expect(await file.hover()).not.toContain("Value");
    await file.replace("2 1 0", "1 2 0");
    expect(await file.withHints()).toContain("2«=T»");
  });
});

describe("a run", () => {
  test("reports progress, lets hovers through, and keeps its best when stopped", async () => {
    const { client } = server;
    const file = await client.open("endless.opb", endlessProblem().replace("min: +10 x1", "min: +10 x|1"));
    const running = client.execute("solve", file.uri, WSAT);
    await client.nextProgress(/best cost [\d,]+, (gap \d+%, )?[\d.]+[kM]? flips\/s/);
    expect([await file.hover(), await file.lenses()]).toEqual([expect.stringContaining("Variable x1"), ["Stop"]]);
    expect(await file.withHints()).toMatch(/«Best so far: cost.*slack/s);
    await client.execute("stop", file.uri);
    const { status, cost, seconds } = await running;
    expect([status, seconds < 50]).toEqual(["satisfiable", true]);
    expect(await file.withHints()).toContain(`«objective ${cost.toLocaleString("en")}»`);
  });

  test("takes its seed and time limit from the settings", async () => {
    await server.client.configure({ seed: 7, timeLimit: 0.05 });
    const file = await server.client.open("settings.cnf", CONTRADICTION);
    expect(await server.client.execute("solveWithWsatPb", file.uri)).toMatchObject({ seed: 7, status: "unknown" });
    await server.client.configure({});
  });

  test.each([
    ["p cnf 2 1\n1 ? 0\n", WSAT, /1 error.*Line 2/],
    [FORCED, { solver: "nope" }, /no solver "nope"/],
    [FORCED, { ...WSAT, parameters: { nope: 1 } }, /nope/],
  ])("is refused with the cause: %j %j", async (text, request, cause) => {
    const file = await server.client.open("refused.cnf", text);
    const message = server.client.nextMessage();
    expect(await server.client.execute("solve", file.uri, request)).toBeNull();
    expect(await message).toMatch(cause);
  });

  test.each(["closed", "deleted"])("whose file is %s stops, says so, and offers to save", async (how) => {
    const { client } = server;
    const file = await client.open(`${how}.opb`, endlessProblem());
    const running = client.execute("solve", file.uri, WSAT);
    await client.nextProgress(/best cost/);
    client.answer = "Save Solution";
    const messages = Promise.all([client.nextMessage(new RegExp(`was ${how}`)), client.nextMessage(/^Saved/)]);
    if (how === "closed") await file.close();
    else rmSync(fileURLToPath(file.uri));
    const { cost } = await running;
    await messages;
    client.answer = undefined;
    expect(JSON.parse(readFileSync(`${fileURLToPath(file.uri)}.result.json`, "utf8"))).toMatchObject({
      cost,
      status: "satisfiable",
    });
  });
});

describe("saving and loading", () => {
  test("a saved solution comes back, and is not overwritten unasked", async () => {
    const { client } = server;
    const file = await client.open("saved.cnf", FORCED);
    await client.execute("solve", file.uri, WSAT);
    const shown = await file.withHints();
    const saved = await client.execute("saveSolution", file.uri);
    expect(JSON.parse(readFileSync(saved, "utf8")).solution.literals).toEqual([-1, 2]);
    expect(await client.execute("saveSolution", file.uri)).toBeNull();
    expect(await client.execute("saveSolution", file.uri, file.uri)).toBeNull();
    // Where case does not count, every file has such other names.
    symlinkSync(new URL(file.uri), new URL("SAVED.link", file.uri));
    expect(await client.execute("saveSolution", file.uri, "SAVED.link")).toBeNull();
    await client.execute("clearSolution", file.uri);
    expect([await file.withHints(), (await file.lenses()).at(-1)]).toEqual([
      file.document.getText(),
      "Load saved solution",
    ]);
    await client.execute("loadSolution", file.uri);
    expect(await file.withHints()).toBe(shown);
  });

  test("a save that fails says why and keeps the solution", async () => {
    const file = await server.client.open("unsaved.cnf", FORCED);
    await server.client.execute("solve", file.uri, WSAT);
    const message = server.client.nextMessage(/write/);
    expect(await server.client.execute("saveSolution", file.uri, "missing/a.json")).toBeNull();
    expect(await message).toContain("missing/a.json");
    expect(await file.withHints()).toContain("«=T»");
  });

  test("a proof holds only for the text that was solved", async () => {
    const { client } = server;
    const file = await client.open("proof.opb", "min: +1 x1 +1 x2 ;\n+1 x1 +1 x2 >= 0 ;\n");
    await client.execute("solve", file.uri, SHORT);
    await client.execute("saveSolution", file.uri);
    expect(await client.execute("loadSolution", file.uri)).toMatchObject({ status: "optimal", cost: 0 });
    await file.replace("min: +1", "min: -1");
    const remark = client.nextMessage(/another text/);
    expect(await client.execute("loadSolution", file.uri)).toMatchObject({ status: "satisfiable", cost: 0 });
    await remark;
  });

  test("any solver's output shows inline, and a wrong one is called wrong", async () => {
    const { client } = server;
    const file = await client.open("other.cnf", FORCED);
    await client.execute("loadSolution", file.uri, client.write("right.out", "c hello\ns SATISFIABLE\nv -1 2 0\n"));
    expect(await file.withHints()).toContain("1«=F» 2«=T» 0");
    const message = client.nextMessage(/wrong/);
    await client.execute("loadSolution", file.uri, client.write("bad.out", "s SATISFIABLE\nv 1 2 0\n"));
    expect(await message).toBe("The answer of bad.out is wrong: it violates 1 constraint");
    expect(await file.withHints()).toContain("-1«=F» 0«✗ violated»");
  });
});

describe("a file that is not open", () => {
  test("is checked from disk, compressed or not", async () => {
    const { client } = server;
    const uri = client.write("packed.cnf.gz", gzipSync("p cnf 1 1\n1 ? 0\n"));
    const published = client.next("textDocument/publishDiagnostics", (params) => params.uri === uri);
    expect(await client.execute("check", uri)).toBe("1 error and 0 warnings");
    expect((await published).diagnostics).toMatchObject([{ range: { start: { line: 1, character: 2 } } }]);
  });

  test("is solved from disk with progress, and shows its solution once it is opened", async () => {
    const { client } = server;
    const uri = client.write("later.opb", endlessProblem());
    const running = client.execute("solve", uri, WSAT);
    await client.nextProgress(/Reading later.opb/);
    await client.nextProgress(/best cost/);
    await client.execute("stop");
    expect(await running).toMatchObject({ status: "satisfiable" });
    expect(await (await client.open("later.opb", endlessProblem())).withHints()).toContain("slack");
  });

  test("that may be cut short says so beside its answer", async () => {
    const uri = server.client.write("cut.cnf", "p cnf 3 5\n1 2 0\n-1 3 0\n");
    expect((await server.client.execute("solve", uri, WSAT)).text).toMatch(/^Satisfiable.*; .*(cut|truncated)/);
  });

  test.skipIf(!existsSync("/proc/thread-self/children"))(
    "does not take the server along when its process dies",
    async () => {
      const { client } = server;
      const children = () => readFileSync(`/proc/${client.process.pid}/task/${client.process.pid}/children`, "utf8");
      await expect.poll(children, { timeout: 30_000 }).toBe("");
      const running = client.execute("solve", client.write("dying.opb", endlessProblem()), WSAT);
      await client.nextProgress(/best cost/);
      const message = client.nextMessage(/dying\.opb ran out of memory/);
      process.kill(Number.parseInt(children()), "SIGKILL");
      await Promise.all([message, running]);
      expect(await client.execute("check", client.write("next.cnf", "p cnf 1 1\n1 0\n"))).toMatch(/^0 errors/);
    },
  );

  test("is named when it is missing", async () => {
    const message = server.client.nextMessage(/gone\.cnf/);
    expect(
      await server.client.execute("check", server.client.write("here.cnf", "").replace("here", "gone")),
    ).toBeNull();
    expect(await message).toMatch(/cannot read/i);
  });
});
