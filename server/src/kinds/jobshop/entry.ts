import type { Sample } from "../../formats/format";
import type { KindEntry } from "../../instance/entry";
import { PARAMETERS } from "./parameters";

/** Two counts, then soon a row with two numbers for each machine. A file that names itself needs only the counts. */
function sniff({ head: text }: Sample): "likely" | false {
  if (/^\s*p\s+\w+\s+\d/m.test(text)) return false;
  const [counts = [], ...rows] = text
    .split(/[\r\n]+/)
    .filter((line) => /^\s*\d[-\d\s,;.]*(#.*)?$/.test(line))
    .map((line) => line.replace(/#.*/, "").match(/[^\s,;]+/g) ?? []);
  if (counts.length !== 2) return false;
  const machines = Number(counts[1]);
  const named = /^[#\s]*instance \S+\s*$/m.test(text);
  return (named || (machines > 1 && rows.slice(0, 3).some((row) => row.length === 2 * machines))) && "likely";
}

export const jobshop: KindEntry = {
  id: "jobshop",
  parameters: PARAMETERS,
  foreign: [{ id: "or-library", extensions: ["jsp", "jss"], sniff, load: () => import("./or-library") }],
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
  loadExplanation: () => import("./explain"),
};
