import type { KindEntry } from "../../instance/entry";
import { PARAMETERS } from "./parameters";

const OTHER_FORMAT = /\.(w?cnf|opb|wbo|lp|col|dimacs)(\.\w+)?$/i;

/** Two counts, then soon a row with two numbers for each machine. A file that names itself needs only the counts. */
function isOrLibrary(name: string, bytes: Uint8Array): boolean {
  if (OTHER_FORMAT.test(name)) return false;
  if (/\.js[ps](\.\w+)?$/i.test(name)) return true;
  const text = new TextDecoder().decode(bytes.subarray(0, 16_384));
  if (/^\s*p\s+\w+\s+\d/m.test(text)) return false;
  const [counts = [], ...rows] = text
    .split(/[\r\n]+/)
    .filter((line) => /^\s*\d[-\d\s,;.]*(#.*)?$/.test(line))
    .map((line) => line.replace(/#.*/, "").match(/[^\s,;]+/g) ?? []);
  if (counts.length !== 2) return false;
  const machines = Number(counts[1]);
  const named = /^[#\s]*instance \S+\s*$/m.test(text);
  return named || (machines > 1 && rows.slice(0, 3).some((row) => row.length === 2 * machines));
}

export const jobshop: KindEntry = {
  id: "jobshop",
  takes: ({ id }) => id === "auto",
  parameters: PARAMETERS,
  foreign: [{ recognises: isOrLibrary, load: () => import("./or-library") }],
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
};
