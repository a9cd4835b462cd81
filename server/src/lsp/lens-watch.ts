// Asks the editor to fetch code lenses again: only when they have changed, and until it has done so.
//
// VS Code rebuilds its lenses after every answer, even an equal one, and a click on a lens that is being rebuilt is
// lost. It also waits a moment before it fetches them, and gives that up if the editor loses the focus meanwhile.
import type { Command } from "vscode-languageserver";

/** It doubles each time, because asking starts that wait afresh, and on a busy machine the wait is long. */
const PATIENCE_MS = 800;
/** An editor fetches no lenses for a file that is out of sight. */
const MOST_ASKINGS = 4;

export class LensWatch {
  private readonly wanted = new Map<string, string>();
  /** The files whose lenses the editor has yet to fetch. */
  private readonly late = new Set<string>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly ask: () => void) {}

  /** These are the file's lenses now. */
  want(uri: string, commands: readonly Command[]): void {
    const lenses = JSON.stringify(commands);
    if (this.wanted.get(uri) === lenses) return;
    this.wanted.set(uri, lenses);
    this.late.add(uri);
    this.insist(MOST_ASKINGS);
  }

  /** The editor has fetched these. */
  serve(uri: string, commands: readonly Command[]): void {
    this.wanted.set(uri, JSON.stringify(commands));
    this.late.delete(uri);
  }

  forget(uri: string): void {
    this.wanted.delete(uri);
    this.late.delete(uri);
  }

  private insist(askings: number): void {
    clearTimeout(this.timer);
    if (askings === 0) this.late.clear();
    if (this.late.size === 0) return;
    this.ask();
    this.timer = setTimeout(() => this.insist(askings - 1), PATIENCE_MS * 2 ** (MOST_ASKINGS - askings)).unref();
  }
}
