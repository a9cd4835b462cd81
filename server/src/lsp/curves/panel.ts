// Keeps the panel told of the file that it shows. It is sent only what has changed.
import type { Input } from "../../formats/input";
import type {
  Comparison,
  LineMoves,
  PanelAction,
  Present,
  RunRecord,
  ShownSolution,
  ToPanel,
} from "../../protocol/curves";
import { type Checked, unitsOf } from "../../run/result";
import { workable } from "../plans/pictures";
import { reporting } from "../remedies";
import { lineHashes, movesBetween } from "../results/lines";
import type { Session } from "../session";
import { picturesOf, type Solution, type SolveActivity } from "../tasks";
import { nameOf } from "../uris";
import { act } from "./actions";
import { compare } from "./batches";

const NEWS_INTERVAL_MS = 200;
/** After an update, the server is left alone for this many times as long as it took. */
const REST = 10;
/** Of the earlier texts, so many have their lines followed. */
const MOST_FOLLOWED = 5;

export function registerCurves(session: Session): void {
  const { connection, runs } = session;
  let feed: Feed | undefined;
  connection.onNotification("walkbench/watch", ({ uri }: { uri?: string }) => {
    feed?.close();
    feed = uri === undefined ? undefined : new Feed(session, uri);
  });
  connection.onRequest("walkbench/act", (asked: PanelAction) => reporting(session, () => act(session, asked)));
  connection.onRequest("walkbench/compare", (asked: Comparison) => reporting(session, () => compare(session, asked)));
  session.onChange((uri) => feed?.changed(uri));
  runs.onStart((run) => {
    if (session.isExtension && run.inline) void connection.sendNotification("walkbench/started", { uri: run.uri });
    run.onProgress(() => feed?.changed(run.uri));
  });
}

class Feed {
  private timer?: NodeJS.Timeout;
  private nextAt = 0;
  private closed = false;
  /** What the panel has. */
  private sent?: { readonly file: string; readonly runs: Map<string, RunRecord>; readonly present: Present };
  private shown?: { readonly from?: Solution | Checked; readonly stale: boolean; readonly solution?: ShownSolution };
  private readonly moves = new WeakMap<object, Map<string, LineMoves>>();

  constructor(
    private readonly session: Session,
    private readonly uri: string,
  ) {
    this.changed(uri);
  }

  close(): void {
    this.closed = true;
  }

  changed(uri: string): void {
    if (uri !== this.uri || this.timer) return;
    this.timer = setTimeout(() => void this.update(), this.nextAt - performance.now());
  }

  private async update(): Promise<void> {
    const { session, uri, sent } = this;
    const parsed = await session.files.parsed(uri);
    this.timer = undefined;
    if (this.closed) return;
    const began = performance.now();
    const live = session.runs.searchesOn(uri).map(({ record }) => record);
    const runs = new Map([...session.results.runsOf(uri), ...live].map((run) => [run.id, run]));
    const [file, present] = [session.results.idOf(uri), this.present(parsed?.input)];
    if (sent?.file !== file) {
      this.send({ type: "page", uri, file, page: { title: nameOf(uri), runs: [...runs.values()], present } });
    } else {
      const removed = [...sent.runs.keys()].filter((id) => !runs.has(id));
      const changed = [...runs.values()].filter((run) => sent.runs.get(run.id) !== run);
      const news = isSamePresent(sent.present, present) ? undefined : present;
      if (news || removed.length + changed.length > 0)
        this.send({ type: "news", runs: changed, removed, present: news });
    }
    this.sent = { file, runs, present };
    this.nextAt = performance.now() + Math.max(NEWS_INTERVAL_MS, REST * (performance.now() - began));
  }

  private send(message: ToPanel): void {
    void this.session.connection.sendNotification("walkbench/panel", { uri: this.uri, message });
  }

  private present(input?: Input): Present {
    const { results } = this.session;
    const sha256 = results.present(this.uri)?.key ?? "";
    const units = input && unitsOf(input);
    return {
      sha256,
      units,
      moves: this.movesTo(sha256),
      solution: this.solution(),
      deleted: results.deletedCount(this.uri),
    };
  }

  private movesTo(key: string): Present["moves"] {
    const file = this.session.files.open.get(this.uri);
    if (!file) return {};
    const known = this.moves.get(file) ?? new Map<string, LineMoves>();
    this.moves.set(file, known);
    const { results, runs } = this.session;
    const all = [...results.runsOf(this.uri), ...runs.searchesOn(this.uri).map(({ record }) => record)];
    const placed = new Set(all.map(({ recording, sha256 }) => (recording?.heaviest.length ? sha256 : undefined)));
    const earlier = results.textsOf(this.uri).filter((text) => text.key !== key && placed.has(text.key));
    let now: Int32Array | undefined;
    for (const { key: old, lines } of earlier.slice(-MOST_FOLLOWED)) {
      if (lines && !known.has(old)) known.set(old, movesBetween(lines, (now ??= lineHashes(file.text.bytes))));
    }
    return Object.fromEntries(known);
  }

  /** The same object for as long as the same thing stands in the file. */
  private solution(): ShownSolution | undefined {
    const { session, uri } = this;
    const [best, latest] = [session.runs.soFar(uri), session.results.latest(uri)];
    const [from, stale] = [best ?? latest, !best && session.results.isStale(uri)];
    if (this.shown?.from === from && this.shown?.stale === stale) return this.shown.solution;
    const solution = best
      ? bestSoFar(session.runs.inlineOn(uri) as SolveActivity, best)
      : latest && ended(latest, stale);
    this.shown = { from, stale, solution };
    return solution;
  }
}

function isSamePresent(a: Present, b: Present): boolean {
  const rest = (present: Present): string => JSON.stringify({ ...present, solution: undefined });
  return a.solution === b.solution && rest(a) === rest(b);
}

function bestSoFar({ record, input }: SolveActivity, best: Checked): ShownSolution {
  const { id, request, cost, bound, units } = record;
  const pictures = input ? picturesOf(input, best) : { figures: [] };
  const source = `${request.solver}, seed ${request.seed}`;
  return { run: id, source, status: "satisfiable", cost, bound, units, running: true, ...pictures };
}

function ended(solution: Solution, earlier: boolean): ShownSolution {
  const { run, result, units, edited, pictures = { figures: [] } } = solution;
  const { solver, seed, cost, bound, closest, replanning } = result;
  const source = [solver, run && `seed ${seed}`, result.pins && `with ${result.pins.join(", ")} pinned`]
    .filter(Boolean)
    .join(", ");
  // The fewest changes need not be the least cost.
  const status = replanning ? "satisfiable" : result.status;
  const figures = workable(solution, pictures.figures, earlier);
  return {
    run,
    source,
    status,
    cost,
    bound,
    units,
    violated: closest?.violated,
    earlier,
    edited,
    ...pictures,
    figures,
  };
}
