// Files that modellers bring and Walkbench does not solve: what each is, and what to do instead.
import type { Sample, Signature } from "./format";
import { asBuffer } from "./text";

export interface KnownFile extends Signature {
  /** For a file that is not read: what it is, and what to do instead. */
  readonly refusal?: string;
}

const AS_CSP = "write the model as a csp instance, or as an LP file";
const IMPORT = "'walkbench import' makes an instance from tables";

function text(id: string, extensions: string[], pattern: RegExp, refusal: string): KnownFile {
  return { id, extensions, sniff: ({ head }) => pattern.test(head) && "likely", refusal };
}

function binary(id: string, magic: RegExp, refusal: string): KnownFile {
  const sniff = ({ bytes }: Sample): "certain" | false =>
    magic.test(asBuffer(bytes).toString("latin1", 0, 16)) && "certain";
  return { id, extensions: [], sniff, refusal };
}

/** The first lines have one separator equally often, and words as well as numbers. */
function isTable({ head }: Sample): boolean {
  const lines = head
    .split(/[\r\n]+/, 6)
    .slice(0, -1)
    .map((line) => line.replace(/"[^"]*"/g, "text"));
  return (
    lines.length > 1 &&
    /\p{L}{2}/u.test(lines[0]) &&
    [",", ";", "\t"].some((separator) => {
      const [first, ...others] = lines.map((line) => line.split(separator).length);
      return first > (separator === ";" ? 2 : 1) && others.every((count) => count === first);
    })
  );
}

/** These are told by their first bytes, whatever their names. */
export const BINARY_RELATIVES: readonly KnownFile[] = [
  binary(
    "picture",
    /^(.PNG\r\n|\xff\xd8\xff|GIF8[79]a|RIFF[^]{4}WEBP|II\*\0|MM\0\*|BM[^]{4}\0{4})/,
    "this is a picture; open the problem's own text file",
  ),
  binary("pdf", /^%PDF-/, "this is a PDF document; open the problem's own text file"),
  binary(
    "spreadsheet",
    /^\xd0\xcf.\xe0\xa1\xb1/,
    `this is an old Excel or Word file; save a table as CSV, and ${IMPORT}`,
  ),
  binary("aiger", /^a[ai]g \d+ \d+ \d/, "this is an AIGER circuit; turn it into CNF with 'aigtocnf' or ABC"),
];

export const TEXT_RELATIVES: readonly KnownFile[] = [
  text(
    "flatzinc",
    ["fzn"],
    /^constraint (int|bool|array|set|fzn)_\w+\(|:: *output_(var|array)/m,
    `this is FlatZinc, which Walkbench does not read; run it with MiniZinc, or ${AS_CSP}`,
  ),
  text(
    "minizinc",
    ["mzn", "dzn"],
    /^[ \t]*(solve (satisfy|m(in|ax)imize|::)|include "\w+\.mzn"|(array *\[.{1,80}\] *of +)?var [^:\n]{1,80}: *\w+ *[;=])/m,
    `this is MiniZinc, which Walkbench does not read; run it with MiniZinc, or ${AS_CSP}`,
  ),
  text(
    "xcsp",
    ["xcsp", "xcsp3"],
    /<instance\s[^>]{0,200}XCSP|<presentation\s/,
    `this is XCSP, which Walkbench does not read; run it with ACE or Choco, or ${AS_CSP}`,
  ),
  text(
    "smt-lib",
    ["smt", "smt2"],
    /^[ \t]*\((set-logic|set-info|declare-(fun|const|sort)|assert)\s/m,
    "this is SMT-LIB, which Walkbench does not read; run it with Z3 or cvc5, or have them write CNF",
  ),
  text(
    "psplib",
    ["sm", "mm", "rcp"],
    /^(file with basedata|PRECEDENCE RELATIONS:|jobs \(incl\. supersource)/m,
    "this is a PSPLIB project, whose shared resources Walkbench does not model; write a time-indexed LP file, or use CP-SAT",
  ),
  text(
    "tsplib",
    ["tsp", "vrp"],
    /^(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)/m,
    "this is a TSPLIB routing problem, which Walkbench does not read; write it as an LP file, or use LKH",
  ),
  text(
    "ampl",
    ["mod", "gms", "zpl"],
    /^[ \t]*(var \w+ *\{|(subject to|s\.t\.|subto) \w+ *[{:].*;)/m,
    "this is an algebraic model (AMPL, MathProg, GAMS or ZIMPL); have its own tool write an LP or MPS file",
  ),
  text(
    "markup",
    ["html", "htm", "svg"],
    /^\s*<(\?xml|!doctype|html|svg)/i,
    "this is XML or a web page, not a problem; if you downloaded it, fetch the raw file",
  ),
  text(
    "git-lfs",
    [],
    /^version \S+git-lfs/,
    "this is a Git LFS pointer; 'git lfs pull' fetches the file that it stands for",
  ),
  {
    id: "table",
    extensions: ["csv", "tsv"],
    sniff: (file) => isTable(file) && "likely",
    refusal: `this is a table, not a problem; ${IMPORT}`,
  },
];

/** These share the extension of CPLEX's LP format, and a part of OPB's syntax. */
export const OTHER_LP_FILES: readonly KnownFile[] = [
  {
    id: "answer-set",
    extensions: [],
    sniff: ({ extension, head }) =>
      extension === "lp" && /^[^\\\n]*:-.*\.\s*$|^#(show|const|minimize)\b/m.test(head) && "certain",
    refusal: "this is an answer set program, not an LP file; run it with clingo",
  },
  {
    id: "lp_solve",
    extensions: [],
    // Read as OPB, its continuous and integer variables would silently be 0-1.
    sniff: ({ extension, head }) =>
      extension === "lp" && /^[ \t]*m(in|ax)\w* ?:[^\\]*;/im.test(head) && !/^\* *#variable/.test(head) && "certain",
    refusal:
      "this is lp_solve's LP format; write it as MPS with 'lp_solve -S3 FILE -wfmps NEW.mps', or name it .opb if it is OPB",
  },
];
