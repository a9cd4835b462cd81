// What comments say: names for variables, and headings that divide a file into sections.
import type { Span } from "./diagnostic";
import type { BooleanInput } from "./input";
import { skipSpace, startsLine, textOf } from "./text";

export interface CommentSection extends Span {
  readonly title: string;
  /** The comment that gives the title. */
  readonly heading: Span;
}

const COMMENT_BYTES = 300;
const MOST_LABELS = 1 << 22;
const MOST_SECTIONS = 5000;

/** Each captures a variable and its label. */
const LABEL_FORMS = [
  /^var(?:name|iable)?\s+(\S+?)(?:\s*(?:=|:|->)\s*|\s+)(\S.*)$/, // CNFgen
  /^(x?\d+)\s*(?:=|:|<?->)\s*(\S.*)$/, // Sat4j, GLPK
  /^(x\d+)\.\.(?:\d+)\s*:\s*(\S.*)$/, // MIPLIB conversions
];
/** FeatureIDE's `c 7 name`. Prose such as `c 20 clauses` looks the same. */
const BARE_FORM = /^(\d+)\$?\s+(\S.*)$/;
const PROSE = /^(variables?|vars?|clauses?|constraints?|literals?|nodes|vertices|edges|solutions?)\b|^[-\d\s]+$/i;

const labelCache = new WeakMap<BooleanInput, Labels>();

interface Labels {
  readonly labels: Map<number, string>;
  /** Where the comments that give them start. */
  readonly sources: Set<number>;
}

export function labelsOf(input: BooleanInput): ReadonlyMap<number, string> {
  return readLabels(input).labels;
}

function readLabels(input: BooleanInput): Labels {
  const known = labelCache.get(input);
  if (known) return known;
  const found: Labels = { labels: new Map(), sources: new Set() };
  const variableOf = (name: string): number => input.variableNamed(name) || input.variableNamed(`x${name}`);
  const add = (variable: number, label: string, start: number): void => {
    if (variable === 0 || found.sources.size === MOST_LABELS) return;
    if (!found.labels.has(variable)) found.labels.set(variable, label);
    found.sources.add(start);
  };
  const bare: { variable: number; label: string; start: number }[] = [];
  for (const comment of input.comments()) {
    const text = bodyOf(input.bytes, comment);
    const match = LABEL_FORMS.reduce<RegExpExecArray | null>((first, form) => first ?? form.exec(text), null);
    if (match) add(variableOf(match[1]), match[2], comment.start);
    const [, name, label] = (!match && BARE_FORM.exec(text)) || [];
    if (name && !PROSE.test(label)) bare.push({ variable: variableOf(name), label, start: comment.start });
  }
  // Several words count as a name only in a list of consecutive variables.
  bare.forEach(({ variable, label, start }, i) => {
    const listed = bare[i - 1]?.variable === variable - 1 || bare[i + 1]?.variable === variable + 1;
    if (listed || !/\s/.test(label)) add(variable, label, start);
  });
  labelCache.set(input, found);
  return found;
}

/** A section starts at a run of comment lines that has a title, and goes on to the next such run. */
export function sectionsOf(input: BooleanInput): CommentSection[] {
  const { bytes, header } = input;
  const { sources } = readLabels(input);
  const openings: { start: number; title: string; heading: Span }[] = [];
  let run = { start: 0, end: -1, titled: false };
  for (const comment of input.comments()) {
    if (comment.start === header?.start || !startsLine(bytes, comment.start)) continue;
    const continues = run.end >= 0 && skipSpace(bytes, run.end) === comment.start;
    if (!continues) run = { ...comment, titled: false };
    run.end = comment.end;
    if (sources.has(comment.start)) {
      // A heading after a list of names starts afresh.
      run.end = -1;
    } else if (!run.titled) {
      const title = bodyOf(bytes, comment).replace(/^[-=*#~_+/\s]+|[-=*#~_+/\s]+$/g, "");
      run.titled = /[\p{L}\d]/u.test(title);
      if (run.titled && openings.push({ start: run.start, title, heading: comment }) > MOST_SECTIONS) break;
    }
  }
  return openings.slice(0, MOST_SECTIONS).map((opening, i) => {
    let end = openings[i + 1]?.start ?? bytes.length;
    while (end > opening.heading.end && bytes[end - 1] <= 32) end--;
    return { ...opening, end };
  });
}

/** A comment without its marks. */
function bodyOf(bytes: Uint8Array, comment: Span): string {
  return textOf(bytes, comment, COMMENT_BYTES)
    .replace(/^(c|\*|\/[/*]|\\\*?)|\*[/\\]$/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
