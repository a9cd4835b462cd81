import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { findProgram } from "../../server/src/run/program";
import { Client } from "./client";
import { useServer } from "./support";

const server = useServer();
const PROBLEM = "* #variable= 2 #constraint= 1\nmin: +2 x1 +3 x2 ;\n+1 x1 +1 x2 >= 1 ;\n";

/** Solves with a solver that is a few lines of JavaScript. */
async function solveWith(script: string, client = server.client, ...args: string[]) {
  const solver = { name: "mine", command: process.execPath, args: ["-e", script, ...args] };
  await client.configure({ externalSolvers: [solver] });
  const file = await client.open("external.opb", PROBLEM);
  await client.execute("clearSolution", file.uri);
  return { file, done: client.execute("solveWith", file.uri, { solver: "external:mine" }) };
}

const printing = (output: string) => `process.stdout.write(${JSON.stringify(output)})`;

function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    // A container may have nobody to reap an orphan.
    return !existsSync("/proc/self") || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

test("an answer is checked and shown, and a claim of optimality stays a claim", async () => {
  const { file, done } = await solveWith(printing("o 5\nv x1 x2\no 2\ns OPTIMUM FOUND\nv x1\nv -x2"));
  expect(await done).toMatchObject({ status: "satisfiable", cost: 2, claim: "optimal" });
  expect(await file.withHints()).toContain("+1 x1«=1» +1 x2«=0»");
  const saved = await server.client.execute("saveSolution", file.uri, "external.json");
  expect(JSON.parse(readFileSync(saved, "utf8")).curve.map(({ cost }) => cost)).toEqual([5, 2]);
  const { solvers } = await server.client.request("walkbench/choices", { uri: file.uri });
  expect(solvers.slice(0, 5).map(({ id, group }) => `${group}: ${id}`)).toEqual([
    ...["auto", "cdcl", "highs"].map((id) => `Recommended: ${id}`),
    "Your solvers: external:mine",
    "Local search: wsat-pb",
  ]);
});

test("an answer may have Windows' line ends", async () => {
  const { done } = await solveWith(printing("o 2\r\ns OPTIMUM FOUND\r\nv x1\r\nv -x2\r\n"));
  expect(await done).toMatchObject({ status: "satisfiable", cost: 2, claim: "optimal" });
});

test.each([
  [printing("s SATISFIABLE\nv -x1 -x2\n"), "unknown", /is wrong: it violates 1 constraint/],
  [
    printing("o 1\ns SATISFIABLE\nv x1 -x2\n"),
    "satisfiable",
    /is wrong: it claims a cost of 1, but its solution has 2/,
  ],
  [printing("s SATISFIABLE\nv x9\n"), "unknown", /wrong answer.*x9/],
  ['console.error("no licence"); process.exit(3)', "unknown", /mine failed with exit code 3: no licence/],
  [`${printing("s SATISFIABLE\nv x1 -x2\n")}; process.exitCode = 9`, "satisfiable", /exit code 9/],
])("a fault is reported: %s", async (script, status, fault) => {
  const { done } = await solveWith(script);
  const message = server.client.nextMessage(fault);
  expect(await done).toMatchObject({ status, fault: expect.stringMatching(fault) });
  await message;
});

test.each([
  ["s UNSATISFIABLE\n", "unknown", "unsatisfiable"],
  ["s OPTIMUM FOUND\nv -x1 x2\n", "satisfiable", "optimal"],
])("%j is a claim, and a wrong one beside a solution that refutes it", async (output, status, claim) => {
  const { file, done } = await solveWith(printing(output));
  expect(await done).toMatchObject({ status, claim });
  expect((await done).fault).toBeUndefined();
  await server.client.execute("loadSolution", file.uri, server.client.write("best.out", "v x1 -x2\n"));
  const { fault } = await server.client.execute("solve", file.uri, { solver: "external:mine" });
  expect(fault).toContain(`is wrong: it says ${claim}, but best.out gave a`);
});

test("a solver that fails leaves the solution in place, and nothing empty to save", async () => {
  const { file, done } = await solveWith("process.exit(3)");
  await done;
  expect(await server.client.execute("saveSolution", file.uri, "empty.json")).toBeNull();
  await server.client.execute("solve", file.uri);
  const message = server.client.nextMessage(/exit code 3/);
  await server.client.execute("solve", file.uri, { solver: "external:mine" });
  expect(await message).toContain("The earlier solution stays");
  expect(await file.withHints()).toContain("«Optimal, cost 2");
});

test("a missing program is named", async () => {
  await server.client.configure({
    externalSolvers: [{ name: "mine", command: path.join(server.client.folder, "absent") }],
  });
  const file = await server.client.open("missing.opb", PROBLEM);
  const message = server.client.nextMessage(/Cannot start/);
  expect(await server.client.execute("solve", file.uri, { solver: "external:mine" })).toBeNull();
  expect(await message).toMatch(/there is no program .*absent/);
});

test("arguments reach the solver as they are, with no shell", async () => {
  const script = "console.error(process.argv.slice(1).join('|')); process.exit(1)";
  const { done } = await solveWith(script, server.client, "a b; $HOME", "seed={seed}");
  expect((await done).fault).toMatch(/a b; \$HOME\|seed=1\|.*problem\.opb$/);
});

test("Stop lets an anytime solver print its best", async () => {
  const atStop = `${printing("s SATISFIABLE\nv -x1 x2\n")}; process.exit()`;
  const { done } = await solveWith(
    `process.on("SIGTERM", () => { ${atStop} }); console.log("o 3"); setInterval(() => {}, 999)`,
  );
  await server.client.nextProgress(/best cost 3/);
  await server.client.execute("stop");
  expect(await done).toMatchObject({ status: "satisfiable", cost: 3 });
});

test.each(["Stop", "a closed pipe"])("%s leaves nothing behind of a solver that ignores signals", async (ending) => {
  const client = await Client.start();
  const note = path.join(client.folder, "note.json");
  const stubborn = 'process.on("SIGTERM", () => {}); setTimeout(() => {}, 100000)';
  const { done } = await solveWith(
    `${stubborn}; const child = require("child_process").spawn(process.execPath, ["-e", '${stubborn}']);
     require("fs").writeFileSync(process.argv[1], JSON.stringify([process.argv[2], process.pid, child.pid]));
     console.log("o 3")`,
    client,
    note,
  );
  done.catch(() => undefined);
  await client.nextProgress(/best cost 3/);
  const [copy, ...pids] = JSON.parse(readFileSync(note, "utf8"));
  const remains = () => [existsSync(copy), ...pids.map(isAlive)];
  expect(remains()).toEqual([true, true, true]);
  if (ending === "Stop") await client.execute("stop");
  else client.process.stdin.end();
  await expect.poll(remains, { timeout: 30_000 }).toEqual([false, false, false]);
  if (ending !== "Stop") await expect.poll(() => client.process.exitCode, { timeout: 30_000 }).not.toBeNull();
  await client.close();
});

test.skipIf(!findProgram("cadical"))(
  "CaDiCaL solves a file with the SATLIB ending, which it cannot read itself",
  async () => {
    await server.client.configure({ externalSolvers: [{ name: "CaDiCaL", command: "cadical", accepts: ["cnf"] }] });
    const file = await server.client.open("satlib.cnf", "p cnf 2 2\n1 2 0\n-1 0\n%\n0\n");
    expect(await server.client.execute("solve", file.uri, { solver: "external:CaDiCaL" })).toMatchObject({
      status: "satisfiable",
    });
    expect(await file.withHints()).toContain("1«=F» 2«=T» 0");
  },
);

const example = (name: string) => [name, readFileSync(`examples/${name}`, "utf8")];

test
  .skipIf(!findProgram("clasp"))
  .each([
    example("shifts.wbo"),
    example("guests.wcnf"),
    example("projects.opb"),
    ["2022.wcnf", "h 1 2 0\n5 -1 0\n3 -2 0\n"],
    ["named.opb", "max: 3 tea +2 x1 +4 tea x1 +1 cake ;\nc1: tea + x1 + cake <= 2 ;\n+1 cake +1 x1 != 0 ;\n"],
    ["loose.wbo", "[2] +1 a +1 b != 1 ;\n[3] +1 a b >= 1 ;\n+1 a +1 b < 2 ;\n"],
  ])("clasp gets %s in a form that it reads, and finds our optimum", async (name, text) => {
  const { client } = server;
  await client.configure({ externalSolvers: [{ name: "clasp", command: "clasp" }] });
  const { uri } = await client.open(name, text);
  const { cost } = await client.execute("solve", uri);
  const theirs = await client.execute("solve", uri, { solver: "external:clasp" });
  expect([theirs.fault, theirs.cost, theirs.claim]).toEqual([undefined, cost, "optimal"]);
});
