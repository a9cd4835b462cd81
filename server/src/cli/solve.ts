import { UsageError } from "../base/errors";
import { gapText } from "../base/numbers";
import { printable } from "../base/words";
import { type Input, isBoolean } from "../formats/input";
import { isSameFile } from "../formats/paths";
import { checkWritable, removeAtExit, saveLines, saveText } from "../formats/save";
import type { Keeping } from "../instance/plans/revision";
import type { Progress, RunRequest, Status } from "../protocol/run";
import type { Exporter } from "../run/export";
import { startPinned } from "../run/pinned";
import { entriesMatching, parsePins } from "../run/pins";
import { planRun } from "../run/request";
import { expectRun, type Outcome } from "../run/start";
import { openShowingProgress, usable } from "./open";
import { complain, print, showProgress } from "./output";
import { pendingProof } from "./proof";
import { changeLines, type Starter, starterFrom } from "./replan";
import { listingOf, printList, printListAsJson, shownLines } from "./solutions";

interface Options extends Omit<RunRequest, "parameters" | "seconds">, Keeping {
  readonly from?: string;
  readonly assume?: string[];
  readonly solutions?: number;
  readonly project?: string[];
  readonly show?: string[];
  readonly set?: Record<string, string>;
  readonly time?: number;
  readonly json?: boolean;
  readonly out?: string;
  readonly report?: string;
  readonly force?: boolean;
  readonly strict?: boolean;
}

const STATUSES: Record<Status, { line: string; exitCode: number }> = {
  satisfiable: { line: "SATISFIABLE", exitCode: 10 },
  unsatisfiable: { line: "UNSATISFIABLE", exitCode: 20 },
  optimal: { line: "OPTIMUM FOUND", exitCode: 30 },
  unknown: { line: "UNKNOWN", exitCode: 0 },
};

export async function run(file: string, options: Options): Promise<number> {
  const {
    set,
    time,
    out,
    report,
    force,
    strict,
    json: wantsJson,
    from,
    lock,
    freezeUntil,
    changePrice,
    assume = [],
    solutions,
    project,
    show,
    ...rest
  } = options;
  const json = wantsJson || out === "-";
  const proof = rest.proof === undefined ? undefined : pendingProof(rest.proof, force);
  const request: RunRequest = {
    ...rest,
    proof: proof?.temporary,
    parameters: set,
    seconds: time,
    record: report !== undefined,
  };
  // Whatever can be refused is refused before a long read or search.
  const { threads } = planRun(request);
  if (from === undefined && (lock ?? freezeUntil ?? changePrice) !== undefined)
    throw new UsageError("--lock, --freeze-until and --change-price need --from");
  if (out !== undefined && out !== "-") checkWritable(out, { force });
  if (report !== undefined) {
    const taken = report === "-" || [file, out].some((other) => isSameFile(other, report));
    if (taken) throw new UsageError("--report needs a file of its own");
    checkWritable(report, { force });
  }

  expectRun(file, threads);
  const input = await openShowingProgress(file, strict);
  if (!usable(input)) return 1;
  const exporter = out === undefined ? undefined : (await import("../run/export")).exporterFor(input, out);
  const pins = parsePins(input, assume);
  const listing = listingOf(input, solutions, project, pins);
  const shown = show && entriesMatching(input, show);
  if (listing && from !== undefined && !isBoolean(input))
    throw new UsageError("--solutions lists by cost, and --from by changes: use one");
  const start: Starter =
    from === undefined
      ? (_, own, onProgress) => startPinned(input, own, pins, onProgress)
      : await starterFrom(input, from, { lock, freezeUntil, changePrice }, pins);

  // Not before the read, which would then keep a signal waiting.
  if (proof) removeAtExit(proof.temporary);
  const outcome = await search(start, input, request, !json && isBoolean(input));
  const { result } = outcome;
  if (result.fault) complain(result.fault);
  async function printAnswer(): Promise<void> {
    const left = (time ?? Infinity) - result.seconds;
    if (json) return listing ? printListAsJson(input, outcome, listing, left) : print([JSON.stringify(result)]);
    await print(answerLines(input, outcome));
    if (outcome.values && result.solution) await print(shownLines(input, outcome.values, shown));
    if (listing) await printList(input, outcome, listing, left, shown);
  }
  // Each destination gets the answer even if another fails.
  const deliveries = await Promise.allSettled([
    printAnswer(),
    out !== undefined &&
      out !== "-" &&
      (exporter ? savePlan(out, exporter, outcome, force) : saveLines(out, [JSON.stringify(result)], { force })),
    report !== undefined && import("./report").then(({ saveReport }) => saveReport(report, request, outcome, force)),
  ]);
  proof?.settle(result.status, input);
  for (const delivery of deliveries) if (delivery.status === "rejected") throw delivery.reason;
  return STATUSES[result.status].exitCode;
}

async function savePlan(
  file: string,
  exporter: Exporter,
  { values, verdict }: Outcome,
  force?: boolean,
): Promise<void> {
  if (values && verdict?.valid) await saveText(file, await exporter(values), { force });
  else complain(`${file} was not written: there is no solution`);
}

async function search(start: Starter, input: Input, request: RunRequest, printsCosts: boolean): Promise<Outcome> {
  let printed: Progress["cost"];
  const printCost = ({ cost }: Pick<Progress, "cost">): void => {
    if (!printsCosts || cost === undefined || cost === printed) return;
    printed = cost;
    showProgress();
    print([`o ${input.displayCost(BigInt(cost))}`]).catch(handle.stop);
  };
  const handle = start(input, request, (progress) => {
    printCost(progress);
    showProgress(describeProgress(progress));
  });
  process.on("SIGINT", handle.stop).on("SIGTERM", handle.stop);
  const outcome = await handle.done.finally(showProgress);
  printCost(outcome.result);
  return outcome;
}

function describeProgress({ seconds, flips, violated, cost, bound }: Progress): string {
  const best =
    cost === undefined
      ? `${violated ?? "?"} violated`
      : `cost ${cost}${bound === undefined ? "" : `, ${gapText(cost, bound)}`}`;
  return `${seconds.toFixed(1)} s, ${best}, ${Math.round(flips / seconds / 1000)}k flips/s`;
}

function* answerLines(input: Input, { result, values, verdict }: Outcome): Iterable<string> {
  const { status, solver, seed, flips, seconds, cost, bound, closest } = result;
  const effort = `${solver}, seed ${seed}: ${flips} flips in ${seconds.toFixed(3)} s`;
  const shortfall = closest && `the closest assignment breaks ${closest.violated} of the hard constraints`;
  const gap = status === "satisfiable" && cost !== undefined && bound !== undefined && gapText(cost, bound);
  if (isBoolean(input)) {
    yield `c ${effort}`;
    for (const caveat of input.caveats) yield `c warning: ${caveat}`;
    if (result.pins) yield `c assuming ${result.pins.map(printable).join(" ")}`;
    if (shortfall) yield `c ${shortfall}`;
    if (status === "satisfiable" && bound !== undefined)
      yield `c no solution is better than ${input.displayCost(BigInt(bound))}`;
    if (gap) yield `c ${gap}`;
    yield `s ${STATUSES[status].line}`;
    if (values && verdict?.valid) yield* input.solutionLines(values);
  } else {
    const figures =
      cost === undefined
        ? ""
        : `, cost ${cost}${status === "satisfiable" && bound !== undefined ? `, at least ${bound}` : ""}`;
    yield `Status: ${status}${figures} (${effort})`;
    if (result.pins) yield `Assuming: ${result.pins.map(printable).join(", ")}`;
    if (gap) yield `Still open: ${gap}`;
    const counts = Object.entries(result.details?.counts ?? {});
    if (counts.length > 0) yield `Counts: ${counts.map(([name, count]) => `${name} ${count}`).join(", ")}`;
    if (shortfall) yield `No solution was found; ${shortfall}:`;
    if (values) yield* input.solutionLines(values);
    yield* changeLines(result);
  }
}
