import type { Sample } from "../../formats/format";
import type { KindEntry } from "../../instance/entry";
import { PARAMETERS } from "./parameters";

/** The first lines that hold only numbers. A DIMACS file has none to show. */
function numberRows({ head }: Sample): number[][] {
  if (/^\s*p\s+\w+\s+\d/m.test(head)) return [];
  return head
    .split(/[\r\n]+/, 200)
    .filter((line) => /^\s*\d[-\d\s,;.]*(#.*)?$/.test(line))
    .map((line) => (line.replace(/#.*/, "").match(/[^\s,;]+/g) ?? []).map(Number));
}

/** Two counts, then soon a row with two numbers for each machine. A file that names itself needs only the counts. */
function isOrLibrary(file: Sample): "likely" | false {
  const [counts = [], ...rows] = numberRows(file);
  if (counts.length !== 2) return false;
  const named = /^[#\s]*instance \S+\s*$/m.test(file.head);
  return (named || (counts[1] > 1 && rows.slice(0, 3).some((row) => row.length === 2 * counts[1]))) && "likely";
}

/** His titles, or else rows with one number for each machine, which do not end in 0 as clauses do. */
function isTaillard(file: Sample): "certain" | "likely" | false {
  if (/^\s*(nb|number) of jobs, *(nb|number) of machines, *(time|initial) seed/i.test(file.head)) return "certain";
  const [counts = [], ...rows] = numberRows(file);
  const first = rows.slice(0, Math.min(3, 2 * counts[0]));
  const fits = first.length > 1 && first.every((row) => row.length === counts[1]) && first.some((row) => row.at(-1));
  const isTitled = /^\s*times:?\s*$/im.test(file.head);
  if (!(isTitled || (fits && counts[1] > 1 && [2, 6].includes(counts.length)))) return false;
  return /^js[ps]$/.test(file.extension) ? "certain" : counts.length >= 2 && "likely";
}

/** Rows whose counts of steps and options account for all their numbers. */
function isFlexible(file: Sample): "likely" | false {
  const [counts = [], ...rows] = numberRows(file);
  const addsUp = (row: number[]): boolean => {
    let at = 1;
    let steps = 0;
    for (; row[at] >= 1 && row[at] <= counts[1]; steps++) at += 1 + 2 * row[at];
    return at === row.length && steps === row[0] && steps > 0;
  };
  const first = rows.slice(0, 3);
  return [2, 3].includes(counts.length) && counts.every(Boolean) && first.length > 0 && first.every(addsUp) && "likely";
}

export const jobshop: KindEntry = {
  id: "jobshop",
  parameters: PARAMETERS,
  foreign: [
    { id: "flexible", extensions: ["fjs"], sniff: isFlexible, load: () => import("./files/flexible") },
    { id: "taillard", extensions: [], sniff: isTaillard, load: () => import("./files/taillard") },
    { id: "or-library", extensions: ["jsp", "jss"], sniff: isOrLibrary, load: () => import("./files/or-library") },
  ],
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
  loadExplanation: () => import("./explain"),
};
