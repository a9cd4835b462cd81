// Runs a solver of the user's own. It gets a copy of the text, and its answer is believed only as far as it is checked.
import type { ChildProcess } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { InputError, UsageError } from "../base/errors";
import type { Input } from "../formats/input";
import type { ExternalSolver } from "../protocol/editor";
import type { Progress, RunRequest, SolverInfo } from "../protocol/run";
import { type JudgedOutput, judgeOutput } from "./answers";
import { type Handover, handoverOf } from "./handover";
import { signalProgram, startProgram } from "./program";
import { reapAfterUs } from "./reaper";
import { Transcript } from "./transcript";

/** How long a solver has, after SIGTERM, to print its best solution. */
const GRACE_MS = 2000;
const TICK_MS = 250;
/** The competitions' exit codes; with any other and no answer, the solver has failed. */
const ORDINARY_EXITS = [0, 10, 20, 30];

/** Apart from the IDs of our own solvers, whatever the user calls it. */
export const externalId = (name: string): string => `external:${name}`;

export function externalInfo({ name, command, accepts = ["cnf", "wcnf", "opb", "wbo"] }: ExternalSolver): SolverInfo {
  return { id: externalId(name), title: name, citation: command, accepts, parameters: {} };
}

interface Program extends ExternalSolver {
  /** Where it starts. */
  readonly cwd?: string;
  /** Where the user can correct it, if not in the settings. */
  readonly definedIn?: string;
  /** Files by name, to hand over in place of the input's text. The first is `{file}`. */
  readonly files?: ReadonlyMap<string, Uint8Array>;
  onSpawn?(pid: number): void;
}

export function startExternal(
  input: Input,
  solver: Program,
  request: RunRequest,
  onProgress?: (progress: Progress) => void,
): { stop(): void; readonly done: Promise<JudgedOutput> } {
  if (!externalInfo(solver).accepts.includes(input.format)) {
    throw new UsageError(`${solver.name} is not set up to solve ${input.format} files`);
  }
  const run = new ExternalRun(input, solver, request);
  return { stop: () => run.stop(), done: run.run(onProgress) };
}

class ExternalRun {
  private readonly folder = mkdtempSync(path.join(tmpdir(), "walkbench-"));
  private readonly handover: Handover;
  private transcript: Transcript;
  private child?: ChildProcess;
  private stoppedAt?: number;
  private closed = false;

  constructor(
    private readonly input: Input,
    private readonly solver: Program,
    private readonly request: RunRequest,
  ) {
    this.handover = handoverOf(input, solver.files !== undefined);
    this.transcript = new Transcript(this.handover.seen);
  }

  async run(onProgress?: (progress: Progress) => void): Promise<JudgedOutput> {
    const { request } = this;
    const cleanUp = (): void => {
      this.signal("SIGKILL");
      try {
        rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
      } catch {
        // Windows removes no file that a program still has open. The answer matters more than a temporary folder.
      }
    };
    process.once("exit", cleanUp);
    const timer = setInterval(() => {
      const { transcript } = this;
      if (transcript.progress.seconds >= (request.seconds ?? Infinity) || transcript.overflowed) this.stop();
      if (performance.now() > (this.stoppedAt ?? Infinity) + GRACE_MS) this.signal("SIGKILL");
      onProgress?.(transcript.progress);
    }, TICK_MS);
    try {
      const [text, ...others] = this.handover.texts;
      const failure = await this.attempt(text);
      const { transcript } = this;
      if (!failure || others.length === 0 || transcript.hasAnswer) return await this.judge(transcript, failure);
      this.transcript = new Transcript(this.handover.seen);
      const again = await this.attempt(others[0]);
      // If it takes neither form, its complaint about the file's own says most.
      return await (again && !this.transcript.hasAnswer
        ? this.judge(transcript, failure)
        : this.judge(this.transcript, again));
    } finally {
      clearInterval(timer);
      process.off("exit", cleanUp);
      cleanUp();
    }
  }

  stop(): void {
    if (this.stoppedAt !== undefined) return;
    this.stoppedAt = performance.now();
    this.signal("SIGTERM");
  }

  private async attempt(text: Handover["texts"][number]): Promise<string | undefined> {
    const { input, solver } = this;
    const files = [...(solver.files ?? [[`problem.${input.format}`, text()] as const])];
    for (const [name, content] of files) {
      await writeFile(path.join(this.folder, name), content).catch((error: Error) => {
        throw new Error(`Cannot write a copy of the problem for ${solver.name}: ${error.message}`);
      });
    }
    return this.stoppedAt === undefined ? this.execute(path.join(this.folder, files[0][0])) : undefined;
  }

  private judge({ progress, overflowed, answer }: Transcript, failure?: string): Promise<JudgedOutput> {
    const { input, request, solver } = this;
    const fault = overflowed ? `${solver.name} printed a line or a solution too long to read` : failure;
    try {
      return judgeOutput(input, answer && this.handover.restore(answer, solver.name), solver.name, {
        request,
        progress,
        fault,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return judgeOutput(input, "", solver.name, { request, progress, fault: `A wrong answer from ${error.message}` });
    }
  }

  /** Resolves when the solver has ended: with what went wrong, if anything did. */
  private execute(file: string): Promise<string | undefined> {
    const { name, command, args = [], cwd, definedIn = "the setting walkbench.externalSolvers" } = this.solver;
    const template = args.some((arg) => arg.includes("{file}")) ? args : [...args, "{file}"];
    const filled = template.map((arg) =>
      arg.replace(/\{(file|seed)\}/g, (_, key) => (key === "file" ? file : String(this.request.seed))),
    );
    const refusal = ({ code, message }: NodeJS.ErrnoException): UsageError => {
      const cause = code === "ENOENT" ? `there is no program ${command}` : message;
      return new UsageError(`Cannot start ${name}: ${cause}. See ${definedIn}.`);
    };
    let child: ReturnType<typeof startProgram>;
    try {
      child = startProgram(command, filled, cwd);
    } catch (error) {
      throw refusal(error as Error);
    }
    this.child = child;
    this.closed = false;
    if (child.pid !== undefined) child.on("close", reapAfterUs(child.pid, this.folder));
    if (child.pid !== undefined) this.solver.onSpawn?.(child.pid);
    this.transcript.restartClock();
    let complaint = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => this.transcript.add(text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (complaint = (complaint + text).slice(-300)));

    return new Promise((resolve, reject) => {
      child.on("error", (error) => reject(refusal(error)));
      // Its children may hold the pipes open after it has gone.
      child.on("exit", () => {
        if (this.stoppedAt === undefined) this.signal("SIGKILL");
        setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()), 2 * GRACE_MS).unref();
      });
      child.on("close", (code, signal) => {
        this.signal("SIGKILL");
        this.closed = true;
        if (this.stoppedAt !== undefined || ORDINARY_EXITS.includes(code ?? -1)) return resolve(undefined);
        const said = complaint.trim().replace(/\s+/g, " ");
        resolve(`${name} failed with ${signal ?? `exit code ${code}`}${said && `: ${said}`}`);
      });
    });
  }

  private signal(signal: NodeJS.Signals): void {
    if (this.child && !this.closed) signalProgram(this.child, signal);
  }
}
