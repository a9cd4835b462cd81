// The solution on show for each file. It belongs to one text, and is stale under any other.
import { createHash } from "node:crypto";
import type { RunSummary } from "../protocol/editor";
import type { Checked } from "../run/result";
import type { OpenFile } from "./service";
import type { Solution, SolveActivity } from "./tasks";

export function summaryOf({ result, claim, text }: Solution): RunSummary {
  const withoutBulk = { ...result, solution: undefined, closest: undefined, curve: undefined };
  return { ...withoutBulk, violated: result.closest?.violated, claim, text };
}

const isSame = (a: Uint8Array, b: Uint8Array): boolean =>
  a === b || (a.length === b.length && Buffer.compare(a, b) === 0);

interface Entry {
  readonly solution: Solution;
  /** The text that was solved, while the file is open: comparing is quicker than hashing. */
  bytes?: Uint8Array;
  readonly fits: WeakMap<OpenFile, boolean>;
}

export class Solutions {
  private readonly entries = new Map<string, Entry>();

  private readonly followed = new Map<string, SolveActivity>();

  /** `improved` is called, once a second at most, when a run that is followed has a better solution. */
  constructor(
    private readonly changed: (uri: string) => void,
    private readonly improved: (uri: string) => void,
  ) {}

  /** Shows a run's best solution while it lasts, and then its outcome. It takes over from the file's last such run. */
  follow(run: SolveActivity): void {
    const { uri } = run;
    this.followed.get(uri)?.stop();
    this.followed.set(uri, run);
    let shown: { best?: Checked; at: number } = { at: -Infinity };
    run.onProgress(() => {
      if (run.best?.() === shown.best || performance.now() - shown.at < 1000) return;
      shown = { best: run.best?.(), at: performance.now() };
      this.improved(uri);
    });
    const finish = (solution?: Solution): void => {
      if (this.followed.get(uri) !== run) return;
      this.followed.delete(uri);
      if (solution) this.set(uri, solution, run.input?.bytes);
    };
    run.done.then(finish, () => finish());
  }

  /** The best solution of a run that is still going, if it is solving this very text. */
  soFar(file: OpenFile): Checked | undefined {
    const run = this.followed.get(file.uri);
    return run?.input && isSame(run.input.bytes, file.text.bytes) ? run.best?.() : undefined;
  }

  get(uri: string): Solution | undefined {
    return this.entries.get(uri)?.solution;
  }

  set(uri: string, solution: Solution, bytes?: Uint8Array): void {
    this.entries.set(uri, { solution, bytes, fits: new WeakMap() });
    this.changed(uri);
  }

  clear(uri: string): void {
    if (this.entries.delete(uri)) this.changed(uri);
  }

  /** The file was closed. Its solution stays, for when it is opened again. */
  release(uri: string): void {
    delete this.entries.get(uri)?.bytes;
  }

  /** Undoing an edit makes a solution current again. */
  isStale(file: OpenFile): boolean {
    const entry = this.entries.get(file.uri);
    if (!entry) return false;
    const { bytes } = file.text;
    if (!entry.fits.has(file)) {
      const fits = entry.bytes
        ? isSame(entry.bytes, bytes)
        : createHash("sha256").update(bytes).digest("hex") === entry.solution.result.input.sha256;
      entry.fits.set(file, fits);
      if (fits) entry.bytes ??= file.text.keep();
    }
    return !entry.fits.get(file);
  }
}
