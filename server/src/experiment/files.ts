// The problems that a path, a folder or a glob stands for. Folders also hold pictures, tables, answers and notes.
import { existsSync } from "node:fs";
import { open } from "node:fs/promises";
import path from "node:path";
import { uncompressedName } from "../formats/format";
import { isFile, matchesOf } from "../formats/paths";
import { readBytes } from "../formats/read";
import { asBuffer } from "../formats/text";
import { formatOf } from "../run/formats";
import { fileOfFolder, parseInput } from "../run/inputs";

/** What Walkbench writes beside problems. */
const OUR_OWN = /\.(result|experiment)\.json$/i;
/** A file so named is meant as a problem, even if it is broken. */
const PROBLEM_NAME = /\.(w?cnf|dimacs|opb|wbo|instance\.json)$/i;
const NEVER_A_PROBLEM = /\.(svg|png|pdf|html?|md|tex|csv|tsv|xlsx|ics|tar|drat|sol|out|log)$/i;
const MOST_BYTES_READ = 1 << 20;

/** A file that is named outright counts whatever it holds, and whatever signs are in its name. */
export async function filesOf(pattern: string, folder: string): Promise<{ problems: string[]; others: string[] }> {
  const literal = path.resolve(folder, pattern);
  if (isFile(literal) || fileOfFolder(literal)) return { problems: [literal], others: [] };
  const [cwd, wanted] = existsSync(literal) ? [literal, "*"] : [folder, pattern];
  const matches = (await matchesOf(wanted, cwd))
    .filter((match) => !OUR_OWN.test(match))
    .map((match) => path.resolve(cwd, match));
  const folders = new Set(matches.filter((match) => !isFile(match) && fileOfFolder(match)));
  const found = { problems: [] as string[], others: [] as string[] };
  for (const match of matches) {
    if (folders.has(match)) found.problems.push(match);
    // `**` finds both a problem's folder and its files.
    else if (isFile(match) && !folders.has(path.dirname(match))) {
      const isOne = await isProblem(match, /\.\w+$/.test(wanted)).catch(() => false);
      found[isOne ? "problems" : "others"].push(match);
    }
  }
  return found;
}

/** If its extension was `askedFor`, a file with no sign of its format counts too, provided that it reads as CNF. */
export async function isProblem(file: string, askedFor = false): Promise<boolean> {
  const name = uncompressedName(file);
  if (OUR_OWN.test(name)) return false;
  if (PROBLEM_NAME.test(name)) return true;
  if (NEVER_A_PROBLEM.test(name) && !askedFor) return false;
  const { bytes, whole } = await headOf(file);
  if (!whole && name !== file) return true;
  const format = formatOf(file, bytes);
  if (format?.id === "instance") return asBuffer(whole ? bytes : await readBytes(file)).includes('"problem"');
  if (format) return !("refusal" in format);
  return askedFor && (!whole || (await parseInput(bytes, { name: file })).diagnostics.counts.error === 0);
}

async function headOf(file: string): Promise<{ bytes: Uint8Array; whole: boolean }> {
  const handle = await open(file);
  try {
    if ((await handle.stat()).size <= MOST_BYTES_READ) return { bytes: await readBytes(file), whole: true };
    return { bytes: (await handle.read(Buffer.alloc(MOST_BYTES_READ))).buffer, whole: false };
  } finally {
    await handle.close();
  }
}
