// The command line: flags and exit codes. Each command loads only when it is called, to keep the start fast.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../../package.json";
import { InputError, UsageError } from "../base/errors";
import { complain, guardStreams } from "./output";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("Expected a number.");
  return Number(text);
}

function wholeNumber(text: string): number {
  const value = number(text);
  if (!Number.isSafeInteger(value) || value < 0) throw new InvalidArgumentError("Expected a whole number, 0 or more.");
  return value;
}

function setting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const split = text.indexOf("=");
  if (split < 1) throw new InvalidArgumentError("Expected NAME=VALUE.");
  return { ...earlier, [text.slice(0, split)]: text.slice(split + 1) };
}

function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function solutionCount(text: string): number {
  if (text === "all" || /^[1-9]\d*$/.test(text)) return text === "all" ? Infinity : Number(text);
  throw new InvalidArgumentError('Expected a whole number from 1, or "all".');
}

const OPTIONS = {
  assume: () =>
    new Option("--assume <pin>", "5, -5, a name or -name; for an instance NAME=VALUE; may be repeated").argParser(
      repeated,
    ),
  json: () => new Option("--json", "print JSON"),
  strict: () => new Option("--strict", "apply the competitions' format rules"),
  seed: () => new Option("--seed <n>", "seed of the random numbers").argParser(wholeNumber).default(1),
  set: () => new Option("--set <name=value>", "a parameter; may be repeated").argParser(setting),
  model: () => new Option("--model <id>", "the encoding of an instance file"),
  k: () => new Option("--k <n>", "the number of tasks to fill").argParser(wholeNumber),
  to: () => new Option("--to <format>", "the format of the encoding").choices(["cnf", "wcnf", "opb", "lp"]),
  headerless: () => new Option("--headerless", "WCNF as the MaxSAT Evaluation has it: no p line, and h for hard"),
  out: () => new Option("--out <file>", "write to this file"),
  force: () => new Option("--force", "replace files that exist"),
};

const EXAMPLES = `Examples:
  walkbench solve plan.opb --time 10       the best solution in ten seconds, checked
  walkbench explain puzzle.cnf             why there is no solution
  walkbench generate rostering --out ward.instance.json
`;

const program = new Command("walkbench")
  .description("Check, solve and study SAT, MaxSAT, pseudo-Boolean and scheduling problems. A file of - is stdin.")
  .addHelpText("before", EXAMPLES)
  .version(version)
  .exitOverride();

/** Declares a command whose module exports `run(...arguments, options)`, which gives the exit code. */
function command<A extends unknown[]>(
  usage: string,
  description: string,
  shared: (keyof typeof OPTIONS)[],
  load: () => Promise<{ run(...parameters: A): Promise<number> }>,
): Command {
  const declared = program.command(usage).description(description);
  for (const name of shared) declared.addOption(OPTIONS[name]());
  return declared.action(async (...parameters: unknown[]) => {
    process.exitCode = await (await load()).run(...(parameters.slice(0, -1) as A));
  });
}

command(
  "solve <file>",
  "solve a file",
  ["assume", "seed", "set", "model", "json", "force", "strict"],
  () => import("./solve"),
)
  .option("--solver <id>", "see `walkbench solvers`", "auto")
  .option("--time <seconds>", "stop after this long", number)
  .option("--max-flips <n>", "flips for each try", wholeNumber)
  .option("--max-tries <n>", "tries", wholeNumber)
  .option("--target <cost>", "stop at this cost or below")
  .option("--gap <percent>", "stop once the cost is this close to the bound", (text) => number(text.replace(/%$/, "")))
  .option("--threads <n>", "searches to run side by side", wholeNumber, 1)
  .option("--solutions <n>", "list so many different solutions, or all; the cheapest first", solutionCount)
  .option("--project <glob>", "with --solutions: they must differ in these variables; may be repeated", repeated)
  .option("--show <glob>", "also print the true variables that match, by name; may be repeated", repeated)
  .option("--from <plan>", "start from a result, a solver's output or a table, and change little")
  .option("--lock <name>", "with --from: keep this part of the plan; may be repeated", repeated)
  .option("--freeze-until <day>", "with --from: keep everything up to and including this day or time")
  .option("--change-price <cost>", "with --from: what a change costs; by default fewer changes come first", wholeNumber)
  .option("--out <file>", "also save the result as JSON, or the plan as `export` does")
  .option("--proof <file>", "write a DRAT proof if a CNF is unsatisfiable")
  .option("--report <file.html>", "also write the curves of the run as one page");
command("check <files...>", "list the errors and warnings of files", ["json", "strict"], () => import("./check"));
command("stats <file>", "describe a file", ["json", "model", "k", "strict"], () => import("./stats"));
command(
  "verify <file> <solution>",
  "check a result, a solver's output, a table or a DRAT proof",
  ["json", "strict"],
  () => import("./verify"),
).option("--extend", "complete a partial answer, or say what refuses it");
command(
  "export <file> <plan>",
  "write a plan as a table, as calendars or as a benchmark's solution",
  ["force"],
  () => import("./export"),
)
  .requiredOption("--out <file>", "a .csv, .xlsx, .ics, .roster, .txt or .sol file")
  .option("--for <name>", "in a calendar: only this person's events")
  .option("--each", "a calendar for each person, named after --out");
command(
  "convert <file>",
  "write a file in another format",
  ["headerless", "out", "force", "strict"],
  () => import("./convert"),
).addOption(
  new Option("--to <format>", "the new format").choices(["cnf", "wcnf", "opb", "wbo", "lp"]).makeOptionMandatory(),
);
command(
  "encode <file>",
  "write an instance as CNF, WCNF, OPB or LP",
  ["to", "headerless", "model", "k", "set", "out", "force"],
  () => import("./encode"),
);
command(
  "decode <file> <solution>",
  "read a solver's answer to an encoding back",
  ["to", "model", "k", "set", "json", "out", "force"],
  () => import("./decode"),
);
command(
  "import <kind> [tables...]",
  "make an instance from CSV or XLSX tables",
  ["out", "force"],
  () => import("./import"),
)
  .option("--template", "write tables to fill in: to --out NAME.xlsx, or NAME.csv for one file each")
  .option("--start <date>", "the first date of a roster or timetable, as YYYY-MM-DD")
  .option("--days <n>", "its length", wholeNumber);
command("generate <kind>", "write a seeded instance", ["seed", "set", "out", "force"], () => import("./generate"));
command("experiment <file>", "run an experiment, or go on with it", ["force"], () => import("./experiment"))
  .option("--out <folder>", "for runs.csv and report.html; NAME.results beside the file if left out")
  .option("--threads <n>", "runs at a time; all cores if left out", wholeNumber)
  .option("--slurm", "run as a Slurm job array, and wait for it")
  .option("--redo", "run again what an earlier version of Walkbench ran")
  .option("--full", "run at the file's full size");
command(
  "report <file>",
  "write an experiment's figures as SVG, CSV and LaTeX",
  ["force"],
  async () => (await import("./experiment")).report,
)
  .option("--out <folder>", "the experiment's folder; NAME.results beside the file if left out")
  .option("--full", "report on the file's full size");
command(
  "explain <file>",
  "find a minimal conflict, and the cheapest relaxations",
  ["assume", "json", "strict"],
  () => import("./explain"),
)
  .option("--time <seconds>", "stop after this long", number)
  .option("--by-section", "take each comment section as one unit");
command(
  "forced <file>",
  "list what is true in every solution, and in none",
  ["assume", "json", "strict"],
  () => import("./forced"),
)
  .option("--optimal", "among the optimal solutions only")
  .option("--time <seconds>", "stop after this long", number);
command("solvers", "list the solvers and their parameters", ["json"], () => import("./solvers"));
program
  .command("lsp")
  .description("run the language server")
  .requiredOption("--stdio", "talk over standard input and output")
  .option("--clientProcessId <pid>", "exit when this process does")
  .action(() => void module.require("./server.js"));

guardStreams();
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    return;
  }
  const expected = error instanceof UsageError || error instanceof InputError;
  complain(expected ? error.message : `internal error: ${error instanceof Error ? error.stack : String(error)}`);
  process.exitCode = error instanceof UsageError ? BAD_USAGE : BAD_INPUT;
});
