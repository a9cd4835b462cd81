// Finished runs on disk. Each writer appends lines to a file of its own, so none needs a lock, on any file system.
import { randomUUID } from "node:crypto";
import { closeSync, fdatasyncSync, fstatSync, openSync, readdirSync, readSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileError } from "../formats/faults";
import type { JsonInteger, Status } from "../protocol/run";

/** What a run was really given, as SHA-256. */
export interface Hashes {
  /** Of the instance's file, or of all its files. Absent for a generated instance. */
  readonly sha256?: string;
  /** Of another program's files. */
  readonly program?: string;
}

/** What is kept of a run. */
export interface Saved extends Hashes {
  /** Stands for the instance's name, the settings and the seed. */
  readonly key: string;
  /** Of the Walkbench that ran it. 0.2.0 wrote none. */
  readonly version?: string;
  /** When it ended, in milliseconds since 1970. */
  readonly ended?: number;
  /** The key of the record of 0.2.0 that this was made from. */
  readonly replaces?: string;
  readonly status: Status | "crashed" | "wrong" | "memout";
  readonly cpuSeconds?: number;
  /** The most resident memory. */
  readonly megabytes?: number;
  /** What a cost of 1 is in the file's own units, if not 1. It is −1 where the file asks for a maximum. */
  readonly unit?: number;
  readonly flips?: number;
  readonly seconds?: number;
  readonly cost?: JsonInteger;
  readonly bound?: JsonInteger;
  /** Hard constraints that the best assignment breaks. */
  readonly violated?: number;
  /** The effort up to the best solution of a problem with an objective. */
  readonly best?: { readonly seconds: number; readonly flips: number };
  /** Where the run was a question about one K: whether it was answered. */
  readonly answered?: boolean;
  /** What another program says, and no check can confirm. */
  readonly claim?: Status;
  /** The solution's measures, and the search's own counts. */
  readonly measures?: Readonly<Record<string, number>>;
  readonly curve?: readonly (readonly [seconds: number, flips: number, violated: number, cost?: number])[];
  readonly error?: string;
}

/** A written line outlasts the process. Waiting for the disk too, in case the power fails, is dear, so it is rationed. */
const SYNC_MS = 5000;

export class JournalWriter {
  private readonly file: string;
  private descriptor?: number;
  private synced = performance.now();

  /** `owner` starts the file's name. */
  constructor(folder: string, owner = "local") {
    this.file = path.join(folder, `${owner}-${randomUUID()}.jsonl`);
  }

  save(run: Saved): void {
    try {
      this.descriptor ??= openSync(this.file, "ax");
      writeFileSync(this.descriptor, `${JSON.stringify(run)}\n`);
      if (performance.now() - this.synced < SYNC_MS) return;
      fdatasyncSync(this.descriptor);
      this.synced = performance.now();
    } catch (error) {
      throw fileError("write", this.file, error);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

export class Journal {
  /** By key. A key has a record for each content, program and version that it was run with. */
  readonly runs = new Map<string, Saved[]>();
  size = 0;
  /** How far each file has been read. */
  private readonly offsets = new Map<string, number>();
  private readonly buffer = Buffer.allocUnsafe(1 << 20);

  /** With `owner`, only what that wrote. */
  constructor(
    readonly folder: string,
    private readonly owner?: string,
  ) {}

  /** Reads what has been added since the last time. */
  refresh(): this {
    try {
      for (const name of readdirSync(this.folder).sort()) {
        if (name.endsWith(".jsonl") && (!this.owner || name.startsWith(`${this.owner}-`))) this.readOn(name);
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw fileError("read", this.folder, error);
    }
    return this;
  }

  /** A line without its end is still being written, or was cut short: its run counts as not done. */
  private readOn(name: string): void {
    const { buffer, offsets } = this;
    const descriptor = openSync(path.join(this.folder, name), "r");
    try {
      const written = Math.round(fstatSync(descriptor).mtimeMs);
      for (;;) {
        const offset = offsets.get(name) ?? 0;
        const chunk = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, offset));
        const end = chunk.lastIndexOf("\n");
        if (end < 0) return;
        for (const line of chunk.toString("utf8", 0, end).split("\n")) this.addLine(line, written);
        offsets.set(name, offset + end + 1);
      }
    } finally {
      closeSync(descriptor);
    }
  }

  private addLine(line: string, written: number): void {
    try {
      const run = JSON.parse(line) as Saved;
      if (typeof run.key === "string") this.add(run.ended === undefined ? { ...run, ended: written } : run);
    } catch {
      // A damaged line: its run is done again.
    }
  }

  /** In memory only. */
  add(run: Saved): void {
    if (!this.runs.get(run.key)?.push(run)) this.runs.set(run.key, [run]);
    this.size++;
  }
}
