// An external solver's output as it arrives: its `o` lines become a curve, and only its latest answer is kept.
import { costOfLine } from "../formats/answer";
import { type Input, isBoolean } from "../formats/input";
import { integerToJson } from "../model/integers";
import type { CurvePoint, Progress } from "../protocol/run";
import { extendCurve } from "./curve";

/** Characters in one line, and in one solution. */
const LONGEST = 2 ** 28;

export class Transcript {
  overflowed = false;
  private started = performance.now();
  private readonly curve: CurvePoint[] = [];
  private unfinished = "";
  private costLine = "";
  private statusLine = "";
  private valueLines = "";
  /** Whether the next `v` line begins a new solution. Anytime solvers may print one at each improvement. */
  private betweenSolutions = true;

  constructor(private readonly input: Input) {}

  restartClock(): void {
    this.started = performance.now();
  }

  add(text: string): void {
    if (this.overflowed) return;
    const lines = text.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() as string;
    for (const line of lines) this.addLine(line);
    this.overflowed = this.unfinished.length + this.valueLines.length > LONGEST;
  }

  /** The costs here are the solver's word: it prints no solution to check until it ends. */
  get progress(): Progress {
    return { seconds: this.seconds, flips: 0, cost: this.curve.at(-1)?.cost, curve: [...this.curve] };
  }

  /** Whether it has found or claimed anything. */
  get hasAnswer(): boolean {
    return this.costLine + this.valueLines !== "" || /SATISFIABLE|OPTIMUM/.test(this.statusLine);
  }

  /** The lines that make up its answer. Ask once it has ended. */
  get answer(): string {
    if (this.overflowed) return "";
    this.add("\n");
    if (isBoolean(this.input)) return this.costLine + this.statusLine + this.valueLines;
    const status = this.statusLine.slice(1).trim();
    return status && !this.valueLines.startsWith("{") && /^UN/i.test(status)
      ? JSON.stringify({ status })
      : this.valueLines;
  }

  private get seconds(): number {
    return Math.round(performance.now() - this.started) / 1000;
  }

  private addLine(line: string): void {
    if (!isBoolean(this.input) && !/^[cos]\s|^\s*$/.test(line)) {
      // An instance's answer is a result as JSON, and each that begins a line replaces what came before.
      this.valueLines = `${line.startsWith("{") ? "" : this.valueLines}${line}\n`;
    } else if (/^v\s/.test(line)) {
      this.valueLines = `${this.betweenSolutions ? "" : this.valueLines}${line}\n`;
      this.betweenSolutions = false;
    } else if (/^s\s/.test(line)) {
      this.statusLine = `${line}\n`;
      this.betweenSolutions = true;
    } else if (/^(UN)?SATISFIABLE\s*$/.test(line)) {
      this.statusLine = `s ${line}\n`;
    } else {
      const cost = costOfLine(this.input, line);
      if (cost === undefined) return;
      this.costLine = `${line}\n`;
      this.betweenSolutions = true;
      extendCurve(this.curve, { seconds: this.seconds, flips: 0, violated: 0, cost: integerToJson(cost) });
    }
  }
}
