// cmd.exe and PowerShell pass `*.cnf` on as it is, and leave its meaning to the program.
import { existsSync } from "node:fs";
import path from "node:path";
import { matchesOf } from "../formats/paths";

/** Only the last part of a path is a pattern. One that matches nothing stays, so that the command reports it. */
export async function expanded(names: readonly string[]): Promise<string[]> {
  const lists = names.map(async (name) => {
    if (!/[*?]/.test(name) || existsSync(name)) return [name];
    const folder = path.dirname(name);
    const matches = await matchesOf(path.basename(name), folder);
    return matches.length > 0 ? matches.map((match) => path.join(folder, match)) : [name];
  });
  return (await Promise.all(lists)).flat();
}
