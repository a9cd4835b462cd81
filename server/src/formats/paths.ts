// What a path means on this system, where systems differ.
import { statSync } from "node:fs";
import path from "node:path";

/** Also through a link, or in another letter case. Of files that are not there, only the names can tell. */
export function isSameFile(one: string | undefined, other: string | undefined, platform = process.platform): boolean {
  if (one === undefined || other === undefined) return false;
  const [first, second] = [identityOf(one), identityOf(other)];
  if (first && second) return first === second;
  const ignoresCase = platform === "win32" || platform === "darwin";
  const spelling = (file: string): string => (ignoresCase ? file.normalize().toLowerCase() : file);
  return spelling(path.resolve(one)) === spelling(path.resolve(other));
}

/** Some network drives number no files. */
function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    return ino === 0n ? undefined : `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/**
 * Why a new file cannot have this name. Node would make it on Windows all the same: as a file that Explorer can neither
 * open nor delete or, with a colon, as a hidden stream of another file.
 */
export function faultInName(file: string, platform = process.platform): string | undefined {
  if (platform !== "win32") return undefined;
  const name = path.win32.basename(file);
  const sign = /[<>:"|?*]/.exec(name)?.[0];
  if (sign) return `Windows allows no ${sign} in a name`;
  if (/[. ]$/.test(name)) return "Windows allows no dot or space at the end of a name";
  const device = /^(con|prn|aux|nul|(com|lpt)[1-9])(?= *(\.|$))/i.exec(name)?.[0];
  return device && `Windows keeps the name ${device} for a device`;
}

export function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** What a glob matches in a folder, folders too, in the order of a file manager. A backslash parts folders everywhere. */
export async function matchesOf(pattern: string, folder: string): Promise<string[]> {
  const { default: glob } = await import("fast-glob");
  const matches = await glob(pattern.replaceAll("\\", "/"), { cwd: folder, onlyFiles: false, suppressErrors: true });
  return matches.sort(new Intl.Collator("en", { numeric: true }).compare);
}
