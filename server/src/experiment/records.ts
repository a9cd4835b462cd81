// Which record of a journal stands for each run of an experiment as its files are now, and which runs have none.
import path from "node:path";
import { version } from "../../../package.json";
import { digest, instanceHash, ProgramHashes } from "./hashes";
import { type Hashes, type Journal, JournalWriter, type Saved } from "./journal";
import { migrate } from "./migrate";
import { programFiles } from "./programs";
import type { Experiment, Trial } from "./read";
import { keyOf, requestOf, type RunOrder, type Work, workOf } from "./work";

export interface Identity extends Hashes {
  /** Stands for the instance's name and all settings. What tables call things is no part of it. */
  readonly id: string;
}

export const folderOf = ({ file }: Experiment): string => path.resolve(path.dirname(file));

export const isFromEarlierVersion = (run: Saved): boolean => run.version !== version || run.replaces !== undefined;

export async function identify(experiment: Experiment): Promise<Map<Trial, Identity>> {
  const instances = new Map<string, string | undefined>();
  const programs = new Map<Trial["method"], string | undefined>();
  const hashes = new ProgramHashes();
  const identities = new Map<Trial, Identity>();
  for (const trial of experiment.parts.flatMap(({ trials }) => trials)) {
    const { source, method } = trial;
    const { external, written, depends } = method;
    if (!instances.has(source.name)) instances.set(source.name, await instanceHash(source));
    if (external && !programs.has(method)) {
      programs.set(method, await hashes.of(programFiles(external, depends, folderOf(experiment))));
    }
    const instance = "file" in source ? source.name : { ...source, name: undefined };
    const solver = external ? [written, external.args, external.accepts] : method.solver;
    const id = digest([instance, { ...requestOf(trial), solver }]);
    identities.set(trial, { id, sha256: instances.get(source.name), program: programs.get(method) });
  }
  return identities;
}

export class Records {
  /** Runs of 0.2.0 that do not count, since a file that it kept no hash of is newer than they are. */
  outdated = 0;
  /** For a program that is not on this machine: the build that ran last. */
  private lastBuilds = new Map<Trial["method"], Saved>();

  private constructor(
    readonly experiment: Experiment,
    readonly journal: Journal,
    private readonly identities: ReadonlyMap<Trial, Identity>,
  ) {}

  static async of(experiment: Experiment, journal: Journal): Promise<Records> {
    return new Records(experiment, journal, await identify(experiment));
  }

  /** Reads what has been added to the journal, and migrates the records of 0.2.0. */
  async refresh(): Promise<this> {
    const { journal, experiment, identities } = this;
    const { runs, outdated } = await migrate(identities, journal.refresh(), folderOf(experiment));
    const writer = new JournalWriter(journal.folder, "migrated");
    try {
      for (const run of runs) writer.save(run);
    } catch {
      // A folder that may not be written to can still be looked at.
      for (const run of runs) journal.add(run);
    }
    writer.close();
    journal.refresh();
    this.outdated = Math.max(this.outdated, outdated);
    this.findLastBuilds();
    return this;
  }

  /** This version's record if there is one, or else the latest. */
  runOf(trial: Trial, seed: number): Saved | undefined {
    const { sha256, program = this.lastBuilds.get(trial.method)?.program } = this.identityOf(trial);
    const fitting = this.allOf(trial, seed).filter((run) => run.sha256 === sha256 && run.program === program);
    return fitting.find((run) => !isFromEarlierVersion(run)) ?? fitting.sort((a, b) => endOf(b) - endOf(a))[0];
  }

  /** The runs to do, each once, and how many there are in all. With `redo`, those of earlier versions are among them. */
  remaining(redo = false): { work: Work; total: number } {
    const keys = new Set<string>();
    const wanted: [RunOrder, number[]][] = [];
    for (const part of this.experiment.parts) {
      for (const trial of part.trials) {
        const { id, program } = this.identityOf(trial);
        const fresh = part.seeds.filter((seed) => !keys.has(keyOf(id, seed)));
        for (const seed of fresh) keys.add(keyOf(id, seed));
        const seeds = fresh.filter((seed) => {
          const run = this.runOf(trial, seed);
          return !run || (redo && isFromEarlierVersion(run));
        });
        const { external, depends } = trial.method;
        const order = { id, source: trial.source, request: requestOf(trial), external, depends, program };
        if (seeds.length > 0) wanted.push([order, seeds]);
      }
    }
    return { work: workOf(folderOf(this.experiment), wanted), total: keys.size };
  }

  /** The instances and programs for which a missing run was done since that time, but on other content. */
  changedSince(time: number): string[] {
    const names = new Set<string>();
    for (const { trials, seeds } of this.experiment.parts) {
      for (const trial of trials) {
        const missing = seeds.filter((seed) => !this.runOf(trial, seed));
        for (const run of missing.flatMap((seed) => this.allOf(trial, seed)).filter((one) => endOf(one) >= time)) {
          names.add(run.sha256 === this.identityOf(trial).sha256 ? String(trial.method.written) : trial.source.name);
        }
      }
    }
    return [...names];
  }

  identityOf(trial: Trial): Identity {
    return this.identities.get(trial) as Identity;
  }

  private allOf(trial: Trial, seed: number): readonly Saved[] {
    return this.journal.runs.get(keyOf(this.identityOf(trial).id, seed)) ?? [];
  }

  private findLastBuilds(): void {
    this.lastBuilds = new Map();
    for (const { trials, seeds } of this.experiment.parts) {
      for (const trial of trials.filter((one) => one.method.external && !this.identityOf(one).program)) {
        for (const run of seeds.flatMap((seed) => this.allOf(trial, seed))) {
          if (endOf(run) > endOf(this.lastBuilds.get(trial.method))) this.lastBuilds.set(trial.method, run);
        }
      }
    }
  }
}

const endOf = (run: Saved | undefined): number => run?.ended ?? 0;
