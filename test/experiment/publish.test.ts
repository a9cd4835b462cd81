// What a paper needs of an experiment: outside standards, limits, other people's solvers, and files to print.
import { appendFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { latexText } from "../../server/src/base/figures/latex";
import { KINDS } from "../../server/src/kinds";
import { workspace } from "../support/cli";
import { DATA, hasData } from "../support/data";
import { journalLines, PIGEONS, readRuns, saying, SMALL, WEIGHTED } from "../support/experiments";

const { folder, write, walkbench } = workspace();
const at = (...names: string[]) => path.join(folder, ...names);
const CLI = path.resolve("dist/walkbench.js");
const onLinux = test.runIf(process.platform === "linux");

function run(name: string, fields: object) {
  const file = write(`${name}.experiment.json`, JSON.stringify({ budget: { seconds: 60 }, ...fields }));
  return { ...walkbench(["experiment", file]), runs: readRuns(at(`${name}.results`)) };
}

test("with a table, the best of one's own runs is no success, and a maximum is read as one", () => {
  const instances = [write("w.wcnf", WEIGHTED), write("max.opb", "max: +8 x1 +2 x2;\n+1 x1 +1 x2 <= 1;\n")];
  const fields = { instances, solvers: [saying("second", "s SATISFIABLE", "v -x1 x2")] };
  const { runs, stdout } = run("known", { ...fields, instances: instances.slice(1) });
  expect([runs[0].success, stdout]).toEqual(["1", expect.stringContaining("no best-known value for 1 instance")]);
  const bestKnown = write("best.csv", "instance,best\nw,1\nmax,8\n");
  const sets = [{ files: instances[0], solvers: [saying("second", "s SATISFIABLE", "v 01")] }, instances[1]];
  expect(run("known", { ...fields, instances: sets, bestKnown }).runs).toMatchObject([
    { success: "0", cost: "5", bestKnown: "1", gap: "400", score: String(2 / 6) },
    { success: "0", cost: "-2", bestKnown: "-8", gap: "75", score: String(9 / 15) },
  ]);
});

onLinux("another program's memory and processor time include what it starts", () => {
  const wrapped = (name: string, code: string) => ({
    name,
    command: "sh",
    args: ["-c", '"$0" -e "$1"; true', process.execPath, code],
  });
  const solvers = [
    wrapped("greedy", "const kept = Buffer.alloc(4e8, 1); setInterval(() => kept, 1000)"),
    wrapped("busy", "while (process.cpuUsage().user < 4e5);"),
    { name: "idle", command: "sh", args: ["-c", "sleep 0.5"] },
  ];
  const { runs, stdout } = run("limits", {
    instances: [write("s.cnf", SMALL)],
    solvers,
    budget: { seconds: 60, megabytes: 200 },
  });
  expect([runs.map(({ status }) => status), stdout]).toEqual([
    ["memout", "unknown", "unknown"],
    expect.stringContaining("Out of memory"),
  ]);
  expect(Number(runs[1].cpuSeconds)).toBeGreaterThan(0.35);
  expect(Number(runs[2].cpuSeconds)).toBeLessThan(Number(runs[2].seconds) / 2);
});

test("a search of ours that passes the memory limit is ended, and the next starts afresh", () => {
  const instances = [write("wide.cnf", "p cnf 30000000 1\n1 30000000 0\n"), write("s.cnf", SMALL)];
  const { runs } = run("own", { instances, solvers: ["walksat"], seeds: 2, budget: { maxFlips: 100, megabytes: 200 } });
  expect(runs.map(({ status }) => status)).toEqual(["memout", "memout", "satisfiable", "satisfiable"]);
  expect(Math.min(Number(runs[2].cpuSeconds), Number(runs[2].megabytes))).toBeGreaterThan(0);
});

test("another program solves every kind, from the file or from an export", () => {
  const files = readdirSync("test/released/0.2.0").filter((name) => name.endsWith(".instance.json"));
  const byKind = new Map(
    files
      .map((name) => path.resolve("test/released/0.2.0", name))
      .map((file) => [JSON.parse(readFileSync(file, "utf8")).problem, file]),
  );
  const solve = (name: string, accepts: string[], ...flags: string[]) => {
    return {
      name,
      accepts,
      command: process.execPath,
      args: [CLI, "solve", "{file}", "--target", "1000000000", ...flags],
    };
  };
  const solvers = [
    solve(
      "file",
      KINDS.map(({ id }) => id),
      "--json",
    ),
    solve("export", ["opb"]),
  ];
  const { runs } = run("kinds", { instances: KINDS.map(({ id }) => byKind.get(id)), solvers });
  expect(runs).toMatchObject(Array(2 * KINDS.length).fill({ status: "satisfiable", violated: "0", error: "" }));
}, 120_000);

test("an answer to an instance is checked, and a claim on an export without costs is none on the instance", () => {
  const graph = write("path.col", "p edge 2 1\ne 1 2\n");
  const solvers = [
    { ...saying("denies", "some log", "s UNSATISFIABLE"), accepts: ["csp"] },
    {
      name: "boasts",
      accepts: ["cnf"],
      command: "sh",
      args: ["-c", '"$0" "$1" solve "$2" | sed "s/^s .*/s OPTIMUM FOUND/"', process.execPath, CLI, "{file}"],
    },
    { name: "sees", accepts: ["csp"], command: "sh", args: ["-c", 'cp "$0" "seen-${0##*/}"', "{file}"] },
  ];
  expect(run("answers", { instances: [graph], solvers }).runs).toMatchObject([
    { status: "wrong", claim: "unsatisfiable" },
    { status: "satisfiable", claim: "" },
    { status: "unknown" },
  ]);
  expect(readFileSync(at("seen-path.col"), "utf8")).toBe("p edge 2 1\ne 1 2\n");
});

test.runIf(hasData)("another program may answer in a benchmark's own solution format", () => {
  const benchmark = path.resolve(DATA, "scheduling/timetabling");
  const solvers = [
    { command: "sh", args: ["-c", 'cat "$0"', `${benchmark}/solutions/comp01.sol`], accepts: ["timetabling"] },
  ];
  const { runs } = run("itc", { instances: [`${benchmark}/solutions/comp01.ctt`], solvers });
  expect(runs).toMatchObject([{ status: "satisfiable", violated: "0" }]);
});

test("`report` runs nothing, writes each figure three ways, and spares the user's files", () => {
  const instances = [write("s.cnf", SMALL), write("p.cnf", PIGEONS)];
  const fields = {
    instances,
    solvers: ["walksat", { solver: "novelty", name: "A&B_50%" }],
    seeds: 6,
    budget: { maxFlips: 99 },
  };
  run("print", fields);
  const report = (changed: object) =>
    walkbench(["report", write("print.experiment.json", JSON.stringify({ ...fields, ...changed }))]);
  const figure = (name: string) => at("print.results/figures", name);
  expect(report({ seeds: 7 })).toMatchObject({ status: 0, stdout: expect.stringContaining("24 of 28 runs") });
  expect(journalLines(at("print.results"))).toHaveLength(24);
  const names = ["solvers", "cactus-flips", "scatter-walksat-a-b-50-time", "virtual-best", "tests"];
  expect(readdirSync(figure(""))).toEqual(
    expect.arrayContaining(names.flatMap((name) => ["svg", "csv", "tex"].map((type) => `${name}.${type}`))),
  );
  const [row] = readRuns(figure(""), "solvers.csv");
  expect([row.Success, row["Success, low"], row["Success, high"]].map(Number)).toEqual(
    [0.5, 0.254, 0.746].map((one) => expect.closeTo(one, 3)),
  );
  expect(Object.values(row).slice(1).map(Number)).not.toContain(NaN);
  expect(readFileSync(figure("solvers.tex"), "utf8")).toContain("A\\&B\\_50\\% & 12 & 50\\% (25.4--74.6)");

  appendFileSync(figure("tests.tex"), "% my note");
  expect(report({})).toMatchObject({ status: 1, stderr: expect.stringContaining("tests.tex was not written") });
  expect(report({ solvers: ["walksat"] }).status).toBe(0);
  expect(["tests.tex", "tests.svg"].map((name) => existsSync(figure(name)))).toEqual([true, false]);
});

test("names stay text in LaTeX", () => {
  expect(latexText("[\\input{x}] $a^b$ --x <é> 中\n")).toBe(
    "{[}\\textbackslash{}input\\{x\\}{]} \\$a\\textasciicircum{}b\\$ {-}-x $<$\\'{e}$>$ U+4E2D ",
  );
});
