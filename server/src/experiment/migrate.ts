// The records of 0.2.0. Their keys took in the version and one file's content, and they hold no hashes. Each is copied
// once, under today's key and with the hashes of its files. The old lines stay as they are.
import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { isFile } from "../formats/paths";
import { unitOf } from "./best-known";
import { digest, hashFiles, openHashed } from "./hashes";
import type { InstanceSource } from "./instances";
import type { Hashes, Journal, Saved } from "./journal";
import { programFiles } from "./programs";
import type { Trial } from "./read";
import { keyOf, requestOf } from "./work";

const VERSION = "0.2.0";
/** Copying a folder dates its files in any order. */
const COPY_MS = 2000;

/** `outdated` counts those left out because a program or a companion file is newer than they are. */
export async function migrate(
  identities: ReadonlyMap<Trial, Hashes & { readonly id: string }>,
  journal: Journal,
  folder: string,
): Promise<{ runs: Saved[]; outdated: number }> {
  const waiting = unmigrated(journal);
  const runs: Saved[] = [];
  let outdated = 0;
  if (waiting.size === 0) return { runs, outdated };
  const names = once(oldNameOf);
  const facts = once(factsOf);
  for (const [trial, { id, sha256, program }] of identities) {
    const { source, method } = trial;
    const oldId = digest([VERSION, await names(source), requestOf(trial), method.external]);
    const old = waiting.get(oldId);
    if (!old) continue;
    waiting.delete(oldId);
    const { companions, unit } = await facts(source);
    const code = (method.external && programFiles(method.external, method.depends, folder)) ?? [];
    const changed = Math.max(...[...companions, ...code].filter(isFile).map((file) => statSync(file).mtimeMs));
    for (const run of old) {
      const key = keyOf(id, Number(run.key.split(" ")[1]));
      // Without the program there is no hash to bind its runs to, so they wait for it.
      const replaces = method.external && !program ? `${run.key} unbound` : run.key;
      if (journal.runs.get(key)?.some((one) => one.replaces === replaces)) continue;
      const holds = changed <= (run.ended ?? 0) + COPY_MS;
      if (holds) runs.push({ ...run, key, version: VERSION, replaces, sha256, program, unit });
      else if (!journal.runs.has(key)) outdated++;
    }
  }
  return { runs, outdated };
}

/** By the first word of their keys. */
function unmigrated(journal: Journal): Map<string, Saved[]> {
  const replaced = new Set([...journal.runs.values()].flat().map(({ replaces }) => replaces));
  const found = new Map<string, Saved[]>();
  for (const [key, [run]] of journal.runs) {
    if (run.version !== undefined || replaced.has(key)) continue;
    const [id] = key.split(" ");
    if (!found.get(id)?.push(run)) found.set(id, [run]);
  }
  return found;
}

function once<T>(find: (source: InstanceSource) => T): (source: InstanceSource) => T {
  const known = new Map<string, T>();
  return (source) => {
    if (!known.has(source.name)) known.set(source.name, find(source));
    return known.get(source.name) as T;
  };
}

async function oldNameOf(source: InstanceSource): Promise<unknown> {
  if (!("file" in source)) return { ...source, name: undefined };
  const { file, name } = source;
  const files = isFile(file) ? [file] : readdirSync(file).map((one) => path.join(file, one));
  return [name, await hashFiles(files.sort().filter(isFile))];
}

/** `companions` are the files that the old key left out. That of a folder took in all of them. */
async function factsOf(source: InstanceSource): Promise<{ companions: string[]; unit?: number }> {
  if (!("file" in source)) return { companions: [] };
  const { input, companions } = await openHashed(source);
  const unit = await input.then(unitOf, () => undefined);
  return { companions: isFile(source.file) ? [...companions.keys()] : [], unit };
}
