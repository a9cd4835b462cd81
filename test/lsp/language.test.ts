import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { EVERYWHERE } from "./client";
import { useServer } from "./support";

const server = useServer();
const brief = (diagnostics) => diagnostics.map(({ code, text }) => `${code}: ${text}`);

describe("diagnostics", () => {
  test("follow the typing, and one error does not hide the next", async () => {
    const file = await server.client.open("typing.cnf", "c ≥ 😀\r\np cnf 2 2\r\n1 2 0\r\n-1 2 0\r\n");
    expect(await file.diagnostics()).toEqual([]);
    await file.replace("1 2 0\r\n-1 2", "1 é 0\r\n-1 ?");
    const diagnostics = await file.diagnostics();
    expect(diagnostics.filter(({ severity }) => severity === 1).map(({ text }) => text)).toEqual(["é", "?"]);
    await file.close();
    expect((await server.client.next("textDocument/publishDiagnostics")).diagnostics).toEqual([]);
  });

  test.each([
    ["header.cnf", "p cnf 3 2\n1 2 0\n7 -8 0\n", "p cnf 8 2\n1 2 0\n7 -8 0\n"],
    ["terminator.cnf", "p cnf 2 2\n1 2\n-1 2\n", "p cnf 2 2\n1 2 0\n-1 2 0\n"],
    ["repeat.cnf", "p cnf 2 1\n1 2 1 0\n", "p cnf 2 1\n1 2 0\n"],
    [
      "terminator.opb",
      "* #variable= 2 #constraint= 2\n+1 x1 +1 x2 >= 1\n+1 x1 >= 1\n",
      "* #variable= 2 #constraint= 2\n+1 x1 +1 x2 >= 1 ;\n+1 x1 >= 1 ;\n",
    ],
    ["relation.opb", "* #variable= 1 #constraint= 1\n+1 x1 => 1 ;\n", "* #variable= 1 #constraint= 1\n+1 x1 >= 1 ;\n"],
  ])("quick fixes repair %s", async (name, text, repaired) => {
    const file = await server.client.open(name, text);
    for (let fixes = 0; (await file.diagnostics()).length > 0 && fixes < 3; fixes++) {
      const [action] = await file.quickFixes(EVERYWHERE);
      await file.edit(action.edit.changes[file.uri]);
    }
    expect(file.document.getText()).toBe(repaired);
  });

  test.each(readdirSync("examples").filter((name) => /\.(w?cnf|opb|wbo)$/.test(name)))("%s has none", async (name) => {
    const file = await server.client.open(name, readFileSync(`examples/${name}`, "utf8"));
    expect(await file.diagnostics()).toEqual([]);
  });

  test("a byte-order mark that a client passes on is no error, and shifts no range", async () => {
    const file = await server.client.open("bom.cnf", "\ufeffp cnf 1 2\n1 0\n");
    expect(brief(await file.diagnostics())).toEqual(["constraint-count: 2"]);
  });

  test("a flood of errors is cut to a few hundred and a count", async () => {
    const file = await server.client.open("flood.cnf", `p cnf 1 20000\n${"1 ? 0\n".repeat(20_000)}`);
    const diagnostics = await file.diagnostics();
    expect(diagnostics.length).toBeLessThan(1000);
    expect(diagnostics[0]).toMatchObject({
      code: "too-many-problems",
      message: expect.stringContaining("20,000 errors"),
    });
  });

  test("the strict setting turns what solvers let pass into errors, in open files too", async () => {
    const file = await server.client.open("strict.cnf", "p cnf 1 2\n1 0\n");
    expect(await file.diagnostics()).toMatchObject([{ severity: 2 }]);
    await server.client.configure({ strict: true });
    expect(await file.diagnostics()).toMatchObject([{ severity: 1 }]);
    await server.client.configure({});
  });

  test("a setting of the wrong type is named", async () => {
    await server.client.configure({ threads: "many" });
    expect(await server.client.nextMessage()).toContain("walkbench.threads");
  });

  test("the format comes from the content when the name does not tell", async () => {
    const file = await server.client.open("notes.txt", "* #variable= 1 #constraint= 1\n+1 x1 >= 2 ;\n");
    expect(brief(await file.diagnostics())).toEqual([expect.stringMatching(/: \+1 x1 >= 2/)]);
  });

  test.each([
    ["my.cnf", "[mysqld]\nport = 3306\n"],
    ["site.cnf", "# TLS\n[ req ]\nprompt = no\n"],
    ["package.json", '{ "name": 1 '],
  ])("%s is left alone", async (name, text) => {
    const file = await server.client.open(name, text);
    await (await server.client.open("after.cnf", "p cnf 1 1\n1 0\n")).diagnostics();
    expect([await file.lenses(), await file.hover()]).toEqual([[], undefined]);
    expect(server.client.received.filter(({ params }) => params?.uri === file.uri)).toEqual([]);
  });
});

describe("hovers", () => {
  const plain = (markdown) => markdown.replaceAll("\\", "");

  test("the header has the problem's size, and an encoder's notes", async () => {
    const file = await server.client.open("header-hover.cnf", "c gamma: 0.81 at K = 20\np c|nf 4 2\n1 2 3 0\n-1 4 0\n");
    const hover = plain(await file.hover());
    for (const row of ["Variables | 4", "Clauses | 2", "Ratio | 0.50", "Lengths | 2 to 3", "γ | 0.81 at K = 20"]) {
      expect(hover).toContain(row);
    }
  });

  test("a variable has its name and its occurrences by sign", async () => {
    const file = await server.client.open("variable.cnf", "c varname 1 rain\np cnf 2 3\n1 2 0\n-|1 2 0\n1 -2 0\n");
    expect(await file.hover()).toBe("**Variable 1**: rain\n\n3 occurrences: 2 positive, 1 negative");
  });

  test("a name that looks like markup stays text", async () => {
    const file = await server.client.open("markup.opb", "* x1 = <b>[a](b)\n+1 x|1 >= 1 ;\n");
    expect(await file.hover()).toContain("\\<b\\>\\[a\\]\\(b\\)");
  });
});

describe("navigation", () => {
  const TEXT =
    "* #variable= 2 #constraint= 2\nmin: +1 x1 ;\n* Cover\n+1 x|1 +1 x2 >= 1 ;\n\n* Limits\n+1 ~x1 +2 x2 >= 1 ;\n";

  test("references and highlights find a variable under either sign", async () => {
    const file = await server.client.open("references.opb", TEXT);
    for (const feature of ["references", "documentHighlight"]) {
      const found = await file.ask(feature, { context: { includeDeclaration: true } });
      expect(found.map(({ range }) => `${range.start.line} ${file.document.getText(range)}`)).toEqual([
        "1 x1",
        "3 x1",
        "6 ~x1",
      ]);
    }
  });

  test("comments give the outline and the folds", async () => {
    const file = await server.client.open("outline.opb", TEXT);
    expect((await file.ask("documentSymbol")).map(({ name }) => name)).toEqual(["Objective", "Cover", "Limits"]);
    expect((await file.ask("foldingRange")).map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
      [2, 3],
      [5, 6],
    ]);
  });

  test("formatting tidies a sound file and leaves a broken one", async () => {
    const options = { tabSize: 2, insertSpaces: true };
    const file = await server.client.open("format.cnf", "c é\np cnf 2 2\n1   2 0 -1\t2 0");
    await file.edit(await file.ask("formatting", { options }));
    expect(file.document.getText()).toBe("c é\np cnf 2 2\n1 2 0\n-1 2 0\n");
    await file.replace("-1", "  ?");
    expect(await file.ask("formatting", { options })).toEqual([]);
  });
});

describe("names in OPB", () => {
  const TEXT = "+1 ssl_1 +1 curl >= 1 ;\n+1 ~ssl_1 +1 curl >= 1 ;\n+1 ssl1 >= 0 ;\n";
  const ask = (file, method: string, line: number, character: number, more = {}) =>
    file.ask(method, {
      position: { line, character },
      ...more,
    });

  test("are completed from what has been typed", async () => {
    const file = await server.client.open("complete.opb", `${TEXT}+1 cu`);
    const { items } = await ask(file, "completion", 3, 5);
    expect(items.map(({ label, textEdit }) => [label, textEdit.range.start.character])).toEqual([["curl", 3]]);
  });

  test("are renamed with their negations, but not into another or into what is no name", async () => {
    const file = await server.client.open("rename.opb", TEXT);
    const { changes } = await ask(file, "rename", 0, 4, { newName: "tls" });
    expect(changes[file.uri].map(({ range }) => [range.start.line, range.start.character])).toEqual([
      [0, 3],
      [1, 4],
    ]);
    await expect(ask(file, "rename", 0, 4, { newName: "curl" })).rejects.toThrow("exists already");
    await expect(ask(file, "rename", 0, 4, { newName: "a b" })).rejects.toThrow("cannot be");
    expect((await ask(file, "rename", 2, 4, { newName: "ssl_1" })).changes[file.uri]).toHaveLength(1);
  });
});
