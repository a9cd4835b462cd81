// The CELAR scenarios of the CALMA project: a folder of var.txt, dom.txt, ctr.txt and cst.txt, for which ctr.txt stands.
// See Cabon, de Givry, Lobjois, Schiex and Warners, "Radio Link Frequency Assignment".
import path from "node:path";
import { InputError } from "../../base/errors";
import { quoted } from "../../base/words";
import type { Span } from "../../formats/diagnostic";
import type { ForeignFile, ForeignInstance } from "../../instance/entry";
import { type Line, linesOf, wholeNumber } from "../../instance/finite/lines";
import type { Link, RadioNetwork, Separation } from "./schema";

const START: Span = { start: 0, end: 0 };

/** One of the files beside ctr.txt. */
interface Part {
  readonly lines: readonly Line[];
  fail(line: Line, message: string): never;
}

export async function read(file: ForeignFile): Promise<ForeignInstance> {
  const [dom, variables, cst] = await Promise.all(["dom.txt", "var.txt", "cst.txt"].map((name) => partOf(file, name)));
  const objective = cst.lines.map(({ words }) => words.join(" ")).join(" ");
  const weights = weightsOf(cst);
  const bands = readBands(dom);
  const links = readLinks(variables, new Set(bands.map(({ name }) => name)), weights);
  if (linesOf(file.bytes).next().done) file.report("error", "bad-line", START, "the file is empty");
  const [constraints, spans]: [Separation[], Span[]] = [[], []];
  for (const line of linesOf(file.bytes)) {
    const separation = readSeparation(line, weights);
    if (typeof separation === "string") file.report("error", "bad-line", line, separation);
    else spans[constraints.push(separation) - 1] = { start: line.start, end: line.end };
  }
  if (/\b(largest|greatest|highest|maxim\w+|span)\b/i.test(objective)) {
    const message =
      "cst.txt seems to ask for the lowest top frequency; that is not supported, so the number in use is minimised";
    file.report("warning", "other-objective", START, message);
  }
  return {
    json: { problem: "frequency", bands, links, constraints },
    spanOf: ([field, index]) => (field === "constraints" ? spans[Number(index)] : undefined),
  };
}

async function partOf(file: ForeignFile, name: string): Promise<Part> {
  const bytes = await file.sibling(name);
  if (!bytes && name !== "cst.txt")
    throw new InputError(`${file.name}: a CELAR scenario needs ${name} in the same folder`);
  return {
    lines: bytes ? [...linesOf(bytes)] : [],
    fail({ number }, message) {
      throw new InputError(`${path.join(path.dirname(file.name), name)}:${number}: ${message}`);
    },
  };
}

/** a1 to a4 for the priorities of constraints, and b1 to b4 for the mobilities of links. */
function weightsOf({ lines, fail }: Part): Map<string, number> {
  const weights = new Map<string, number>();
  for (const line of lines) {
    for (const [, key, text] of line.words.join(" ").matchAll(/\b([ab]\d) ?= ?(\S*?)[,;.]?(?= ?$| \D)/gi)) {
      if (Number.isNaN(wholeNumber(text))) fail(line, `${key} must be a whole number, not ${quoted(text)}`);
      weights.set(key.toLowerCase(), wholeNumber(text));
    }
  }
  return weights;
}

function numbersOn(line: Line, { fail }: Part): number[] {
  const stray = line.words.find((word) => Number.isNaN(wholeNumber(word)));
  return stray === undefined
    ? line.words.map(wholeNumber)
    : fail(line, `expected a whole number, not ${quoted(stray)}`);
}

/** A domain is its number, its size and its frequencies, which may run on over several lines. */
function readBands(dom: Part): RadioNetwork["bands"] {
  const bands: RadioNetwork["bands"] = [];
  for (let i = 0; i < dom.lines.length;) {
    const line = dom.lines[i++];
    const [number, size, ...frequencies] = numbersOn(line, dom);
    while (frequencies.length < size && i < dom.lines.length) frequencies.push(...numbersOn(dom.lines[i++], dom));
    if (frequencies.length !== size)
      dom.fail(line, `domain ${number} does not have the ${size ?? "?"} frequencies declared`);
    if (bands.some(({ name }) => name === String(number))) dom.fail(line, `domain ${number} is defined twice`);
    bands.push({ name: String(number), frequencies });
  }
  return bands;
}

function readLinks(variables: Part, bands: ReadonlySet<string>, weights: ReadonlyMap<string, number>): Link[] {
  const seen = new Set<number>();
  return variables.lines.map((line) => {
    const [number, band, current, mobility = 0, ...rest] = numbersOn(line, variables);
    const weight = weights.get(`b${mobility}`);
    if (band === undefined || rest.length > 0) variables.fail(line, 'a link is "NUMBER DOMAIN [FREQUENCY MOBILITY]"');
    if (!bands.has(String(band))) variables.fail(line, `dom.txt has no domain ${band}`);
    if (seen.size === seen.add(number).size) variables.fail(line, `link ${number} is defined twice`);
    if (mobility > 0 && weight === undefined) variables.fail(line, `cst.txt gives no weight b${mobility}`);
    return { name: String(number), band: String(band), current, weight: mobility > 0 ? weight : undefined };
  });
}

/** Returns a message for a bad line. */
function readSeparation({ words }: Line, weights: ReadonlyMap<string, number>): Separation | string {
  const [, a, b, operator, distance, priority = "0"] =
    /^(\d+) (\d+) [a-z] ?([=>]) ?(\d+)(?: (\d+))?$/i.exec(words.join(" ")) ?? [];
  if (a === undefined) return 'a constraint is "LINK LINK TYPE > DISTANCE [PRIORITY]", or the same with =';
  const weight = +priority === 0 ? undefined : weights.get(`a${+priority}`);
  if (+priority > 0 && weight === undefined) return `cst.txt gives no weight a${+priority} for this priority`;
  return { links: [String(+a), String(+b)], [operator === ">" ? "moreThan" : "exactly"]: +distance, weight };
}
