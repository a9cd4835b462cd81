// The signatures of the competitions' formats, and of the files that are mistaken for them.
import type { Sample, Signature } from "./format";
import type { BooleanFormat } from "./input";
import { asBuffer, lineEnd, startsLine } from "./text";

export interface KnownFile extends Signature {
  /** For a file that is not read: what it is, and what to do instead. */
  readonly refusal?: string;
}

const CLAUSE = /^(h\s+)?[-+\d\s]+(\sc.*)?$/;
const LINEAR = /^(min|max|soft) ?:|^\* *#variable|[<>=≥≤≠]\s*[-+]?\d+\s*;$|^(\[\d+\] *)?[-+\s]*\d+[\s*]+~?[A-Za-z_]+\d/;
const LP = /^(\\|(minimi[sz]e|maximi[sz]e|min|max)\s*$|(minimi[sz]e|maximi[sz]e)\s+[^:\s][^;]*$)/i;
const CONFIGURATION_NAME = /(^|[/\\])\.?(my|mysqld?|mariadb|openssl)\.cnf$/i;
const CONFIGURATION_LINE = /^(\[\s*[A-Za-z_][^\]]*\]|[!.]include|[A-Za-z_][\w.-]*\s*=)/;

const has = ({ lines }: Sample, pattern: RegExp): boolean => lines.some((line) => pattern.test(line));
const isClausal = ({ lines }: Sample): boolean =>
  lines.some((line, i) => CLAUSE.test(line) && (i === 0 || /\s0$/.test(line)));
const isLinear = (file: Sample): boolean => !isClausal(file) && has(file, LINEAR);

function isConfiguration(file: Sample): boolean {
  if (file.extension !== "cnf" || isClausal(file) || has(file, /^p\s/i)) return false;
  if (file.lines.length === 0 && hasLine(file.bytes, "#")) return true;
  return CONFIGURATION_NAME.test(file.name) || (!isLinear(file) && has(file, CONFIGURATION_LINE));
}

export const KNOWN_FILES: readonly KnownFile[] = [
  {
    id: "binary",
    extensions: [],
    sniff: ({ bytes }) => bytes.subarray(0, 1000).includes(0) && "certain",
    refusal: "this is a binary file, not a problem in text form",
  },
  {
    id: "wecnf",
    extensions: [],
    sniff: ({ extension }) => extension === "wecnf" && "certain",
    refusal: "this is NuPBO's WECNF, which Walkbench does not read; use the OPB file",
  },
  { id: "cnf", extensions: ["cnf", "dimacs"], sniff: (file) => has(file, /^p\s+\S*cnf/i) && "certain" },
  { id: "wcnf", extensions: ["wcnf"] },
  {
    id: "lp",
    extensions: ["lp"],
    sniff: ({ lines }) => LP.test(lines[0] ?? "") && "certain",
    refusal: "this is an LP file; turn it into OPB with 'walkbench convert FILE --to opb'",
  },
  {
    id: "configuration",
    extensions: [],
    sniff: (file) => isConfiguration(file) && "certain",
    refusal: "this is a configuration file, such as MySQL and OpenSSL use, not DIMACS CNF",
  },
  {
    id: "opb",
    extensions: ["opb"],
    sniff: (file) => isLinear(file) && (file.extension === "lp" && !LINEAR.test(file.lines[0]) ? "likely" : "certain"),
  },
  { id: "wbo", extensions: ["wbo"] },
];

/** CNF and WCNF share a syntax, as do OPB and WBO. Which of the two a file is may take a look at all of it. */
export function variantOf(id: string, file: Sample): BooleanFormat {
  const { bytes, extension } = file;
  if (id === "opb" || id === "wbo") {
    const soft = hasLine(bytes, "soft:") || hasLine(bytes, "[") || has(file, /^soft ?:/i);
    return soft || (extension === "wbo" && !has(file, /^(min|max) ?:/)) ? "wbo" : "opb";
  }
  const weighted = has(file, /^p\s/i) ? has(file, /^p\s+wcnf(\s|$)/i) : hasLine(bytes, "h ") || hasLine(bytes, "h\t");
  return weighted || extension === "wcnf" ? "wcnf" : "cnf";
}

function hasLine(bytes: Uint8Array, opening: string): boolean {
  const buffer = asBuffer(bytes);
  for (let at = buffer.indexOf(opening); at >= 0; at = buffer.indexOf(opening, lineEnd(bytes, at))) {
    if (startsLine(bytes, at)) return true;
  }
  return false;
}
