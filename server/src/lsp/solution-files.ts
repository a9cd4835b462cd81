// Saving a file's solution, and loading one.
import { existsSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { MessageType } from "vscode-languageserver";
import { InputError } from "../base/errors";
import { isSameFile } from "../formats/paths";
import { saveText } from "../formats/save";
import type { RunRecord } from "../protocol/curves";
import type { Session } from "./session";
import type { Solution } from "./tasks";
import { nameOf, pathOf } from "./uris";

/** Where a file's solution is kept unless the user says otherwise. */
export function savedPathOf(uri: string): { path: string; uri: string } | undefined {
  const file = pathOf(uri)?.concat(".result.json");
  return file ? { path: file, uri: pathToFileURL(file).href } : undefined;
}

/** A place that the user named: a URI, or a path from the problem's folder. */
export function placeOf(uri: string, named: string | undefined): string {
  const place = named
    ? (pathOf(named) ?? path.resolve(path.dirname(pathOf(uri) ?? ""), named))
    : savedPathOf(uri)?.path;
  if (!place) throw new InputError(`${nameOf(uri)} is not on disk, so its solution needs a path.`);
  return place;
}

/** Resolves with the path written, unless the user declined. */
export async function saveSolution(
  { messages, results, runs }: Session,
  uri: string,
  target?: string,
  given?: Solution,
): Promise<string | undefined> {
  // While a run goes on, the file shows its best so far.
  const running = given || !runs.soFar(uri) ? undefined : runs.inlineOn(uri);
  running?.stop();
  await running?.done;
  const solution = given ?? results.latest(uri);
  if (!solution) throw new InputError(`${nameOf(uri)} has no solution to save. Solve it first.`);
  const place = placeOf(uri, target);
  if (isSameFile(place, pathOf(uri)))
    throw new InputError(`The solution would overwrite ${nameOf(uri)}. Choose another name.`);
  const force = target ? true : existsSync(place);
  const question = `${path.basename(place)} already exists.`;
  if (force && !target && !(await messages.ask(MessageType.Warning, question, "Overwrite"))) return undefined;
  await saveText(place, `${JSON.stringify(solution.result)}\n`, { force });
  messages.info(`Saved ${place}`);
  return place;
}

export async function loadSolution(
  session: Session,
  uri: string,
  source?: string,
  past?: RunRecord,
): Promise<Solution> {
  const { messages, runs, isExtension, files } = session;
  const solution = await runs.show(uri, placeOf(uri, source), past);
  if (solution.result.fault) messages.error(solution.result.fault);
  else if (solution.remark) messages.warn(solution.remark.replace(/^[\da-f-]{36}\.result\.json/, "That run"));
  else if (!isExtension || !files.open.get(uri)) messages.info(`${nameOf(uri)}: ${solution.text}.`);
  return solution;
}
