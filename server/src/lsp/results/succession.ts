// Follows a file that is renamed, saved under another name, closed or deleted.
import { existsSync } from "node:fs";
import type { OpenFile } from "../service";
import type { Session } from "../session";
import { nameOf, pathOf } from "../uris";
import { isSameText } from "./content";

/** Editors tell of Save As only by opening one file with the text of another, and closing that, in either order. */
const BEFORE_CLOSING_MS = 10_000;
const AFTER_CLOSING_MS = 2000;

interface Arrival {
  readonly at: number;
  /** An older file whose text it has had. Saving may then reformat it. */
  twin?: string;
}

interface Departure {
  /** Where its results are now. */
  readonly uri: string;
  readonly bytes: Uint8Array;
  readonly timer: NodeJS.Timeout;
}

export function followFiles(session: Session): void {
  const { connection, files, results, runs } = session;
  /** In the order of opening. */
  const arrivals = new Map<string, Arrival>();
  const departures = new Set<Departure>();
  let closings = 0;
  const isRecent = ({ at }: Arrival): boolean => performance.now() - at < BEFORE_CLOSING_MS;

  function handOver(from: string, to: string, { keep = existsSync(pathOf(from) ?? "") } = {}): void {
    for (const departure of departures) if (departure.uri === from) settle(departure);
    if (from === to) return;
    results.copy(from, to);
    runs.move(from, to);
    if (!keep) results.forget(from);
  }

  function settle(departure: Departure): void {
    clearTimeout(departure.timer);
    departures.delete(departure);
  }

  function findOrigin({ uri, text: { bytes } }: OpenFile): void {
    const arrival = arrivals.get(uri);
    if (!arrival || !isRecent(arrival) || bytes.length === 0) return;
    const departure = [...departures].find((gone) => isSameText(gone.bytes, bytes));
    if (departure) return handOver(departure.uri, uri);
    const older = [...arrivals.keys()].slice(0, [...arrivals.keys()].indexOf(uri));
    arrival.twin ??= older.findLast((other) => isSameText((files.open.get(other) as OpenFile).text.bytes, bytes));
  }

  function close({ uri, text }: OpenFile): void {
    arrivals.delete(uri);
    results.release(uri);
    const heir = [...arrivals].find(([, arrival]) => arrival.twin === uri && isRecent(arrival));
    if (heir) return handOver(uri, heir[0]);
    // The next untitled file gets this URI.
    const place = pathOf(uri) ? uri : `closed:${encodeURIComponent(nameOf(uri))}#${++closings}`;
    handOver(uri, place, { keep: false });
    const leave = (): void => {
      settle(departure);
      if (!files.open.get(place)) runs.interrupt(place, "closed");
    };
    const departure = { uri: place, bytes: text.keep(), timer: setTimeout(leave, AFTER_CLOSING_MS) };
    departures.add(departure);
  }

  /** A file, or the files in a folder. */
  const within = (uri: string): string[] => [
    ...new Set([uri, ...results.uris.filter((other) => other.startsWith(`${uri}/`))]),
  ];

  files.open.onDidOpen(({ document }) => arrivals.set(document.uri, { at: performance.now() }));
  files.open.onDidChangeContent(({ document }) => findOrigin(document));
  files.open.onDidClose(({ document }) => close(document));
  connection.onNotification("walkbench/renaming", ({ uris }: { uris: string[] }) => {
    for (const uri of uris.flatMap(within)) runs.expectRename(uri);
  });
  connection.workspace.onDidRenameFiles(({ files: renames }) => {
    for (const { oldUri, newUri } of renames) {
      for (const uri of within(oldUri)) {
        if (results.textsOf(uri).length === 0 && runs.on(uri).length === 0) results.forget(uri);
        else handOver(uri, newUri + uri.slice(oldUri.length), { keep: false });
      }
    }
  });
  connection.workspace.onDidDeleteFiles(({ files: deletions }) => {
    for (const uri of deletions.flatMap((deletion) => within(deletion.uri))) {
      runs.interrupt(uri, "deleted");
      results.forget(uri);
      session.publish(uri, []);
    }
  });
}
