// Other people's solvers in an experiment: the files that they consist of, and a run of one on any kind of input.
import path from "node:path";
import { UsageError } from "../base/errors";
import { uncompressedName } from "../formats/format";
import type { Input } from "../formats/input";
import { parseBoolean } from "../formats/parse";
import { isFile } from "../formats/paths";
import { chunksOf } from "../formats/save";
import { decodeAnswer, encodeInstance, type ExportFlags } from "../instance/exchange";
import type { InstanceInput } from "../instance/input";
import type { ExternalSolver } from "../protocol/editor";
import type { RunRequest } from "../protocol/run";
import type { JudgedOutput } from "../run/answers";
import { startExternal } from "../run/external";
import { isInstance } from "../run/inputs";
import { findProgram, isExecutable } from "../run/program";
import { outcomeOf } from "../run/result";
import { integerToJson } from "../model/integers";
import type { Opened } from "./hashes";
import { ProgramMeter, type Usage } from "./meter";

/** An argument that names such a file is part of the program. Any other may be one that the program writes. */
const SCRIPT = /\.(py|jar|[cm]?[jt]s|sh|bash|ps1|bat|cmd|rb|pl|jl|r|lua|php|mzn)$/i;
const POLL_MS = 50;

/** The program itself, the scripts and programs among its arguments, and what it is said to depend on. */
export function programFiles(
  { command, args = [] }: ExternalSolver,
  depends: readonly string[] = [],
  folder: string,
): string[] | undefined {
  const program = findProgram(command, folder);
  const named = args.map((arg) => path.resolve(folder, arg));
  const code = named.filter((file) => (SCRIPT.test(file) ? isFile(file) : !path.extname(file) && isExecutable(file)));
  return program === undefined ? undefined : [program, ...code, ...depends.map((file) => path.resolve(folder, file))];
}

/** How an instance of a kind is exported for a program; nothing if it reads that kind itself. */
export function exportFor({ name, accepts }: ExternalSolver, kind: string, model?: string): ExportFlags | undefined {
  if (model === undefined && accepts?.includes(kind)) return undefined;
  // CNF comes last, as it has no costs.
  const to = accepts?.find((format) => format === "opb" || format === "wcnf") ?? accepts?.find((one) => one === "cnf");
  if (to !== undefined || (model !== undefined && !accepts)) return { model, to };
  throw new UsageError(`${name} is not set up for ${kind} instances; its "accepts" needs ${kind}, opb, wcnf or cnf`);
}

/** What a program is given of one instance, for any number of runs. */
export interface Handover {
  readonly input: Input;
  readonly files?: ReadonlyMap<string, Uint8Array>;
  /** From the answer to `input` to an answer to the instance. */
  back?(answer: JudgedOutput, request: RunRequest): JudgedOutput;
}

export async function handoverOf(opened: Opened, solver: ExternalSolver, model?: string): Promise<Handover> {
  const input = await opened.input;
  if (!isInstance(input)) return { input };
  const flags = exportFor(solver, input.format, model);
  if (!flags) {
    const own = [uncompressedName(input.name), input.bytes] as const;
    return { input, files: new Map([own, ...opened.companions].map(([file, bytes]) => [path.basename(file), bytes])) };
  }
  const formulation = input.kind.methods.formulations.find(({ id }) => id === model);
  if (formulation?.partial || formulation?.needsK) {
    throw new UsageError(`${model} states only a part of the problem, so ${solver.name} cannot be given it`);
  }
  const text = Buffer.concat([...chunksOf(encodeInstance(input, flags).lines)].map((chunk) => Buffer.from(chunk)));
  const encoding = parseBoolean(text, { name: `encoding.${flags.to ?? formulation?.format}` });
  return { input: encoding, back: (answer, request) => decoded(input, flags, encoding, answer, request) };
}

/** The instance's own checker has the last word. An encoding's costs may be shifted, so its curve is too. */
function decoded(
  instance: InstanceInput,
  flags: ExportFlags,
  encoding: Input,
  answer: JudgedOutput,
  request: RunRequest,
): JudgedOutput {
  const { result, claim } = answer;
  if (!answer.values || !answer.verdict?.valid || result.fault) {
    return { claim, result: { ...result, cost: undefined, closest: undefined, curve: [] } };
  }
  const lines = Buffer.from([...encoding.solutionLines(answer.values)].join("\n"));
  const { values } = decodeAnswer(instance, flags, lines, "the answer");
  const verdict = instance.check(values);
  if (!verdict.valid) throw new Error("the checker rejected a solution of the encoding; please report this");
  const { cost } = verdict;
  const shift = cost === undefined || result.cost === undefined ? undefined : cost - BigInt(result.cost);
  const curve =
    shift === undefined
      ? []
      : result.curve.map((one) => ({ ...one, cost: integerToJson(BigInt(one.cost ?? 0) + shift) }));
  const ending = {
    seconds: result.seconds,
    flips: 0,
    curve,
    status: "satisfiable",
    best: { values, verdict },
  } as const;
  const outcome = outcomeOf(instance, request, {
    ...ending,
    cost: cost === undefined ? undefined : integerToJson(cost),
  });
  // The optimum of a file without costs is just any solution.
  return { ...outcome, claim: shift === undefined ? undefined : claim };
}

export async function runProgram(
  { input, files, back }: Handover,
  solver: ExternalSolver & { readonly cwd: string },
  request: RunRequest & { readonly megabytes?: number },
  stopped: () => boolean,
): Promise<JudgedOutput & Usage> {
  const meter = new ProgramMeter(request.megabytes);
  const onSpawn = (pid: number): void => meter.follow(pid);
  const run = startExternal(input, { ...solver, files, definedIn: "the experiment file", onSpawn }, request);
  const timer = setInterval(() => {
    meter.sample();
    if (stopped()) run.stop();
  }, POLL_MS);
  const answer = await run.done.finally(() => clearInterval(timer));
  const { usage } = meter;
  return { ...(back?.(answer, request) ?? answer), ...usage };
}
