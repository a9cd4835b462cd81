// An experiment's output folder. It replaces a file only if that is, to the byte, one that it wrote itself.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { InputError } from "../base/errors";
import { fileError } from "../formats/faults";
import { checkWritable, saveText } from "../formats/save";

const OUTPUTS = ["runs.csv", "report.html"];
const FIGURES = "figures";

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

  pathOf(name: string): string {
    return path.join(this.folder, name);
  }

  /** Throws what writing would, so that long work is not done in vain. */
  prepare(): void {
    if (statSync(this.folder, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new InputError(`cannot write into ${this.folder}: it is a file, not a folder`);
    }
    for (const name of OUTPUTS) this.claim(name);
    try {
      mkdirSync(this.journal, { recursive: true });
      appendFileSync(this.ledger, "");
    } catch (error) {
      throw fileError("write", this.folder, error);
    }
  }

  async write(name: string, text: string): Promise<void> {
    this.claim(name);
    // The ledger comes first: whenever the process dies, the file on disk is in it.
    try {
      if (!this.wrote(name, text)) appendFileSync(this.ledger, `${this.lineFor(name, text)}\n`);
    } catch (error) {
      throw fileError("write", this.ledger, error);
    }
    await saveText(this.pathOf(name), text, { force: true });
  }

  /** Figures of an earlier report that this one lacks are removed, so that no outdated one is printed. */
  async writeFigures(files: ReadonlyMap<string, string>): Promise<void> {
    const folder = this.pathOf(FIGURES);
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw fileError("write", folder, error);
    }
    for (const name of files.keys()) this.claim(`${FIGURES}/${name}`);
    for (const [name, text] of files) await this.write(`${FIGURES}/${name}`, text);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      if (!entry.isFile() || files.has(entry.name)) continue;
      if (this.wrote(`${FIGURES}/${entry.name}`, readFileSync(file))) rmSync(file);
    }
  }

  /** A figure's line also has its name, so that a user's copy under another is not taken for ours. */
  private lineFor(name: string, content: string | Uint8Array): string {
    const line = `${createHash("sha256").update(content).digest("hex")} ${JSON.stringify(path.basename(this.experiment))}`;
    return OUTPUTS.includes(name) ? line : `${line} ${JSON.stringify(name)}`;
  }

  private wrote(name: string, content: string | Uint8Array): boolean {
    return existsSync(this.ledger) && readFileSync(this.ledger, "utf8").includes(this.lineFor(name, content));
  }

  private claim(name: string): void {
    const file = this.pathOf(name);
    if (!existsSync(file) || !checkWritable(file, { force: true })?.size || this.force) return;
    if (this.wrote(name, readFileSync(file))) return;
    throw new InputError(
      `${file} was not written by this experiment, or has been changed since; move it, choose another folder with --out, or replace it with --force`,
    );
  }
}
