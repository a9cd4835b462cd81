// Reading speed, growth with size, and how soon a file past a limit is refused.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { Random } from "../../server/src/base/random";
import { parseBoolean } from "../../server/src/formats/parse";
import { report } from "./harness";

const VARIABLES = 900_000;
const BLOCK_BYTES = 10e6;
const random = new Random(1);

/** Distinct random variables, so that no line draws a remark. */
function sum(length: number, term: (variable: number) => string): string {
  return Array.from({ length }, (_, i) => term(10 * random.below(VARIABLES / 10) + i + 1)).join(" ");
}
const clause = () => `${sum(3, (v) => (random.chance(0.5) ? `${v}` : `-${v}`))} 0`;
const linear = (name: string) =>
  `${sum(2 + random.below(8), (v) => `${random.chance(0.5) ? "+" : "-"}${1 + random.below(20)} ${name}${v}`)} >= -3 ;`;
const pLine = (count: number) => `p cnf ${VARIABLES} ${count}`;
const countLine = (count: number) => `* #variable= ${VARIABLES} #constraint= ${count}`;

/** Writes a header and one random block of 10 MB, repeated up to the size. */
function write(file: string, megabytes: number, header: (count: number) => string, line: () => string): string {
  const lines: string[] = [];
  for (let size = 0; size < BLOCK_BYTES; size += lines[lines.length - 1].length + 1) lines.push(line());
  const block = Buffer.from(`${lines.join("\n")}\n`);
  const copies = (megabytes * 1e6) / BLOCK_BYTES;
  const fd = openSync(file, "w");
  writeSync(fd, `${header(copies * lines.length)}\n`);
  for (let copy = 0; copy < copies; copy++) writeSync(fd, block);
  closeSync(fd);
  return file;
}

function measureParsing(what: string, file: string, target?: number): void {
  const bytes = readFileSync(file);
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    if (parseBoolean(bytes, { name: file }).diagnostics.counts.error > 0) throw new Error(`${file} has errors`);
    return performance.now() - start;
  });
  const [first, median] = [times[0], times.sort((a, b) => a - b)[2]];
  const speed = bytes.length / median / 1000;
  const figures = `${speed.toFixed(0)} MB/s; 40 MB in ${median.toFixed(0)} ms, the first time ${first.toFixed(0)} ms`;
  report(
    target === undefined ? undefined : speed >= target,
    `parsing ${what}: ${figures}${target ? ` (target ${target} MB/s)` : ""}`,
  );
}

/** The whole process of `walkbench check`, which must exit as expected and say what is expected. */
function check(file: string, status: number, says = ""): { seconds: number; megabytes: number } {
  const peak = "data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))";
  const start = performance.now();
  const result = spawnSync(process.execPath, ["--import", peak, "dist/walkbench.js", "check", file], {
    encoding: "utf8",
  });
  const seconds = (performance.now() - start) / 1000;
  const output = result.stdout + result.stderr;
  if (result.status !== status || !output.includes(says))
    throw new Error(`Checking ${file} gave: ${output.slice(0, 500)}`);
  return { seconds, megabytes: Number(/peak (\d+)/.exec(output)?.[1]) * 1.024e-3 };
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(path.join(tmpdir(), "walkbench-"));
  const file = (name: string) => path.join(folder, name);
  try {
    measureParsing("CNF", write(file("a.cnf"), 40, pLine, clause), 100);
    measureParsing(
      "OPB",
      write(file("a.opb"), 40, countLine, () => linear("x")),
      100,
    );
    measureParsing(
      "WCNF",
      write(
        file("a.wcnf"),
        40,
        () => "c",
        () => `${random.chance(0.5) ? "h" : 1 + random.below(999)} ${clause()}`,
      ),
      100,
    );
    measureParsing(
      "OPB with free names",
      write(file("a.opb"), 40, countLine, () => linear("v")),
    );

    const small = check(write(file("a.cnf"), 100, pLine, clause), 0);
    const large = check(write(file("a.cnf"), 1000, pLine, clause), 0);
    const size = (statSync(file("a.cnf")).size / 1e9).toFixed(2);
    report(
      large.seconds < 15,
      `checking a ${size} GB CNF: ${large.seconds.toFixed(1)} s, ${large.megabytes.toFixed(0)} MB (target 15 s)`,
    );
    const growth = [large.seconds / small.seconds, large.megabytes / small.megabytes];
    report(
      Math.max(...growth) <= 12,
      `ten times the input: ${growth[0].toFixed(1)}× the time, ${growth[1].toFixed(1)}× the memory (target 12×)`,
    );

    writeFileSync(file("a.cnf"), `p cnf 1 1000000\n${"1 y 0\n".repeat(1e6)}`);
    report(undefined, `checking a million errors: ${check(file("a.cnf"), 1, "1,000,000 errors").seconds.toFixed(2)} s`);
    const endless = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(50e6, "1 0\n"), { level: 9 })));
    for (const [what, name, content] of [
      ["two billion variables", "a.cnf", "p cnf 2000000000 1\n1 0\n"],
      ["a million-digit number", "a.opb", `+${"9".repeat(1e6)} x1 >= 1 ;\n`],
      ["a gzip file of 50 GB", "a.cnf.gz", endless],
    ] as const) {
      writeFileSync(file(name), content);
      const { seconds } = check(file(name), 1, "limit");
      report(seconds < 1, `refusing ${what}: ${seconds.toFixed(2)} s (target 1 s)`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
