// What an instance and another program consist of, as SHA-256. A record counts only while its hashes are today's.
import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import path from "node:path";
import { fileError } from "../formats/faults";
import type { Input } from "../formats/input";
import { isFile } from "../formats/paths";
import { fileReads } from "../formats/read";
import { findKind } from "../kinds";
import { formatOf } from "../run/formats";
import { type InstanceSource, openSource } from "./instances";

const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** The same whatever the order of fields. */
export function digest(value: unknown): string {
  const sorted = (_: string, part: unknown): unknown =>
    typeof part === "object" && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return sha256(JSON.stringify(value, sorted)).slice(0, 20);
}

/** Of the files' bytes, one after the other. */
export async function hashFiles(files: readonly string[]): Promise<string> {
  const hash = createHash("sha256");
  for (const file of files) {
    try {
      for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
    } catch (error) {
      throw fileError("read", file, error);
    }
  }
  return hash.digest("hex");
}

/** Whether the name alone tells that no other file is read with this one, so that it can be hashed without parsing. */
function standsAlone(file: string): boolean {
  const format = formatOf(file);
  return format !== undefined && !findKind(format.solvedAs) && isFile(file);
}

export interface Opened {
  /** Rejects if the instance cannot be read, or has errors. */
  readonly input: Promise<Input>;
  readonly sha256?: string;
  /** The files that were read beside the instance's own, by path. */
  readonly companions: ReadonlyMap<string, Uint8Array>;
}

/** The hash is of the very bytes that were parsed, whatever has happened to the files since. */
export async function openHashed(source: InstanceSource): Promise<Opened> {
  const companions = new Map<string, Uint8Array>();
  let own: string | undefined;
  const note = (file: string, bytes: Uint8Array): void => {
    if (own === undefined) own = sha256(bytes);
    else companions.set(file, bytes);
  };
  const input = "file" in source ? fileReads.run(note, () => openSource(source)) : openSource(source);
  await input.catch(() => undefined);
  if (!("file" in source)) return { input, companions };
  // A file may be refused unread, for its size. One that has gone gets a hash that no content has.
  own ??= await hashFiles([source.file]).catch(() => "unreadable");
  if (companions.size === 0 || standsAlone(source.file)) return { input, companions, sha256: own };
  const others = [...companions].map(([file, bytes]) => `${sha256(bytes)} ${path.basename(file)}`);
  return { input, companions, sha256: sha256([own, ...others.sort()].join("\n")) };
}

/** What `openHashed` would find now. */
export async function instanceHash(source: InstanceSource): Promise<string | undefined> {
  if (!("file" in source)) return undefined;
  return standsAlone(source.file) ? hashFiles([source.file]) : (await openHashed(source)).sha256;
}

/** Hashes a program's files anew only when the file system says that one has changed. */
export class ProgramHashes {
  private readonly known = new Map<string, Promise<string>>();

  /** Nothing if one of them is not there. */
  async of(files: readonly string[] | undefined): Promise<string | undefined> {
    if (!files) return undefined;
    try {
      const states = files.map((file) => statSync(file, { bigint: true }));
      const stamp = states.map(({ dev, ino, size, ctimeNs }) => `${dev} ${ino} ${size} ${ctimeNs}`).join();
      if (!this.known.has(stamp)) this.known.set(stamp, hashFiles(files));
      return await this.known.get(stamp);
    } catch {
      return undefined;
    }
  }
}
