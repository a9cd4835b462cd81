// An experiment's output folder. It replaces a file only if that is, to the byte, one that it wrote itself.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { InputError } from "../base/errors";
import { fileError } from "../formats/faults";
import { checkWritable, saveText } from "../formats/save";

export const OUTPUTS = ["runs.csv", "report.html"] as const;

export function defaultFolder(file: string): string {
  return `${file.replace(/(\.experiment)?\.json$/i, "")}.results`;
}

export class OutputFolder {
  readonly journal: string;
  /** A line for each file that was ever written here. */
  private readonly ledger: string;

  constructor(
    readonly folder: string,
    private readonly experiment: string,
    private readonly force = false,
  ) {
    this.journal = path.resolve(folder, ".walkbench");
    this.ledger = path.join(this.journal, "written.txt");
  }

  pathOf(name: (typeof OUTPUTS)[number]): string {
    return path.join(this.folder, name);
  }

  /** Throws what writing would, so that long work is not done in vain. */
  prepare(): void {
    if (statSync(this.folder, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new InputError(`cannot write into ${this.folder}: it is a file, not a folder`);
    }
    for (const name of OUTPUTS) this.claim(this.pathOf(name));
    try {
      mkdirSync(this.journal, { recursive: true });
      appendFileSync(this.ledger, "");
    } catch (error) {
      throw fileError("write", this.folder, error);
    }
  }

  async write(name: (typeof OUTPUTS)[number], text: string): Promise<void> {
    const file = this.pathOf(name);
    this.claim(file);
    // The ledger comes first: whenever the process dies, the file on disk is in it.
    try {
      appendFileSync(this.ledger, `${this.lineFor(text)}\n`);
    } catch (error) {
      throw fileError("write", this.ledger, error);
    }
    await saveText(file, text, { force: true });
  }

  private lineFor(content: string | Uint8Array): string {
    return `${createHash("sha256").update(content).digest("hex")} ${JSON.stringify(path.basename(this.experiment))}`;
  }

  private claim(file: string): void {
    if (!existsSync(file) || !checkWritable(file, { force: true })?.size || this.force) return;
    if (existsSync(this.ledger) && readFileSync(this.ledger, "utf8").includes(this.lineFor(readFileSync(file)))) return;
    throw new InputError(
      `${file} was not written by this experiment, or has been changed since; move it, choose another folder with --out, or replace it with --force`,
    );
  }
}
