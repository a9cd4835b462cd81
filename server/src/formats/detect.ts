// The signatures of the competitions' formats, and of the files that are mistaken for them.
import { choose, type Sample } from "./format";
import type { BooleanFormat } from "./input";
import { BINARY_RELATIVES, type KnownFile, OTHER_LP_FILES, TEXT_RELATIVES } from "./relatives";
import { asBuffer, lineEnd, startsLine } from "./text";

const CLAUSE = /^(h\s+)?[-+\d\s]+(\sc.*)?$/;
const LINEAR = /^(min|max|soft) ?:|^\* *#variable|[<>=≥≤≠]\s*[-+]?\d+\s*;$|^(\[\d+\] *)?[-+\s]*\d+[\s*]+~?[A-Za-z_]+\d/;
const CONFIGURATION_NAME = /(^|[/\\])\.?(my|mysqld?|mariadb|openssl)\.cnf$/i;
const CONFIGURATION_LINE = /^(\[\s*[A-Za-z_][^\]]*\]|[!.]include|[A-Za-z_][\w.-]*\s*=)/;

const UNKNOWN =
  "this is in no format that Walkbench reads: CNF, WCNF, OPB, WBO, LP, MPS, an instance file, or a benchmark's own format";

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
  ...BINARY_RELATIVES,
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
  ...OTHER_LP_FILES,
  {
    id: "configuration",
    extensions: [],
    sniff: (file) => isConfiguration(file) && "certain",
    refusal: "this is a configuration file, such as MySQL and OpenSSL use, not DIMACS CNF",
  },
  {
    id: "opb",
    extensions: ["opb"],
    sniff: (file) => isLinear(file) && (startsAsOpb(file) ? "certain" : "likely"),
  },
  { id: "wbo", extensions: ["wbo"] },
];

/** What a file that no format claims is taken for. */
function fallbackFor(file: Sample): KnownFile {
  const clauses = file.lines.filter((line) => CLAUSE.test(line));
  const closed = has(file, /^(h\s+)?[-\d\s]*(?<![-\d])0(\s+c.*)?$/) && 2 * clauses.length >= file.lines.length;
  if (file.lines.length === 0 || closed || has(file, /^p\s/i)) return { id: "cnf", extensions: [] };
  return { id: "unknown", extensions: [], refusal: UNKNOWN };
}

/** Other languages have lines such as `x >= 1;` too, and a file's extension may say that it is in one of them. */
function startsAsOpb(file: Sample): boolean {
  return LINEAR.test(file.lines[0]) || (file.extension !== "lp" && !choose(TEXT_RELATIVES, file));
}

/** A name such as `.cnf` on text that has nothing of that format does not hide what the text is. */
export function identify(file: Sample): KnownFile {
  const known = choose(KNOWN_FILES, file);
  if (known?.refusal || known?.sniff?.(file) === "certain") return known;
  const relative = choose(TEXT_RELATIVES, file);
  if (relative && !(known && isClausal(file))) return relative;
  return known ?? fallbackFor(file);
}

const LP = /^(m(in|ax)(imi[sz]e|imum)?(\s*$|\s*\\|\s+[^:\s][^;]*$))/i;

/** Integer programs, which `mip/input.ts` reads. */
export const PROGRAM_FILES = {
  lp: {
    id: "lp",
    extensions: ["lp", "rlp"],
    sniff: ({ lines: [first = ""] }) => (LP.test(first) ? "certain" : first.startsWith("\\") && "likely"),
  },
  mps: {
    id: "mps",
    extensions: ["mps", "fmps", "rew"],
    sniff: (file) => /^(NAME|OBJSENSE|ROWS)\b/i.test(file.lines[0] ?? "") && has(file, /^ROWS$/i) && "certain",
  },
} satisfies Record<string, KnownFile>;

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
