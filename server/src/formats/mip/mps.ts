// The MPS format. Free MPS parts its fields by blanks; fixed MPS keeps them in columns, so that names may have blanks.
import type { Span } from "../diagnostic";
import { TextTable } from "../opb/table";
import { abs, type Fraction, minus, negate, ONE, plus, ZERO } from "./fraction";
import { type Column, emptyRow, Fault, finite, type Program, type Row } from "./program";

/** Where the six fields of fixed MPS begin and end, from 0. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];
const HEADINGS = /^(NAME|OBJSENSE?|OBJNAME|ROWS|LAZYCONS|USERCUTS|COLUMNS|RHS|RANGES|BOUNDS|INDICATORS|ENDATA)$/;
const UNSUPPORTED = /^(SOS|SETS|QUADOBJ|QMATRIX|QCMATRIX|QSECTION|CSECTION|GENCONS|PWLOBJ)$/;
const INFINITY = /^[+-]?inf(inity)?$/i;

interface Declared {
  readonly row: Row;
  type: string;
  side: Fraction;
  range?: Fraction;
}

export function readMps(program: Program, layout: "free" | "fixed"): void {
  new MpsReader(program, layout).read();
}

class MpsReader {
  private readonly rows: Declared[] = [];
  private readonly rowNames: TextTable;
  private readonly integersByMarker = new Set<Column>();
  /** A file may hold several right sides, ranges and sets of bounds. The first of each counts. */
  private readonly sets = new Map<string, string>();
  private section = "";
  private objectiveName?: string;
  private inMarker = false;

  constructor(
    private readonly program: Program,
    private readonly layout: "free" | "fixed",
  ) {
    this.rowNames = new TextTable(program.bytes);
  }

  read(): void {
    const { program } = this;
    for (const { 0: text, index: start } of program.text.matchAll(/[^\r\n]+/g)) {
      try {
        this.readLine(text, start);
      } catch (fault) {
        if (!program.survives(fault)) return;
      }
      if (this.section === "ENDATA") return this.finish();
    }
    const end = program.text.length;
    program.reporter.add("truncated", { start: end, end }, "the file has no ENDATA line; it may be cut short");
  }

  private readLine(text: string, start: number): void {
    const { program } = this;
    const line = { start, end: start + text.length };
    if (/^[ \t]*\*/.test(text)) return this.readComment(text, line);
    const words = wordsOf(text, start);
    if (words.length === 0) return;
    const first = words.length === 1 || words[0].start === start || this.section === "" ? this.keyword(words[0]) : "";
    const standsAlone = words.length === 1 || (words[0].start === start && /^(NAME|OBJ|Q)/.test(first));
    if (standsAlone && UNSUPPORTED.test(first))
      throw new Fault("unsupported-format", words[0], `a ${first} section is not supported`);
    if ((standsAlone || this.section === "") && HEADINGS.test(first)) {
      this.section = first;
      if (words.length > 1) this.readEntry(words.slice(1));
    } else if (this.section === "" || (this.section === "NAME" && words[0].start === start)) {
      throw new Fault(
        "unsupported-format",
        line,
        `expected an MPS section such as ROWS, but found ${program.quote(line)}`,
      );
    } else {
      const fields = this.layout === "fixed" && !this.section.startsWith("OBJ") ? this.fixedFields(line) : words;
      const remark = fields.findIndex(
        (field, i) => i >= 2 && field.end - field.start === 1 && this.textAt(field) === "$",
      );
      if (fields.length > 0) this.readEntry(remark < 0 ? fields : fields.slice(0, remark));
    }
  }

  private readComment(text: string, line: Span): void {
    const { program } = this;
    program.addComment(line);
    if (!/^\*SENSE:Maximize/.test(text)) return;
    program.maximise = true;
    program.reporter.add("dialect", line, "PuLP's comment is taken to mean OBJSENSE MAX; other solvers minimise");
  }

  private fixedFields(line: Span): Span[] {
    const { text } = this.program;
    return FIXED_FIELDS.flatMap(([from, to]) => {
      let start = line.start + from;
      let end = Math.min(line.start + to, line.end);
      if (start < end && (text[start - 1] !== " " || (end < line.end && text[end] !== " ")))
        throw new Fault("unsupported-format", line, "this line is not in the columns of fixed MPS");
      while (start < end && text[start] === " ") start++;
      while (start < end && text[end - 1] === " ") end--;
      return start < end ? [{ start, end }] : [];
    });
  }

  private readEntry(fields: Span[]): void {
    switch (this.section) {
      case "NAME":
        return;
      case "OBJSENS":
      case "OBJSENSE":
        if (!/^M(AX|IN)/.test(this.keyword(fields[0]))) this.expected("MAX or MIN", fields);
        this.program.maximise = this.keyword(fields[0]).startsWith("MAX");
        return;
      case "OBJNAME":
        this.objectiveName = this.textAt(spanning(fields));
        return;
      case "COLUMNS":
        return this.readColumn(fields);
      case "RHS":
      case "RANGES":
        return this.readSides(fields);
      case "BOUNDS":
        return this.readBound(fields);
      case "INDICATORS":
        return this.readIndicator(fields);
      default:
        return this.readRow(fields);
    }
  }

  private readRow(fields: Span[]): void {
    const { program, rows } = this;
    const type = this.keyword(fields[0]);
    if (type === "N" && fields.length === 6)
      throw new Fault("unsupported-format", spanning(fields), "a file may have only one objective");
    if (fields.length !== 2 || !/^[NLGE]$/.test(type)) this.expected("N, L, G or E, and a row's name", fields);
    const name = this.textAt(fields[1]);
    if (this.rowNames.add(fields[1].start, fields[1].end) <= rows.length)
      throw new Fault("bad-name", fields[1], `there is already a row ${program.quote(fields[1])}`);
    const row = { ...emptyRow(spanning(fields)), name: program.nameAt(fields[1]) };
    rows.push({ row, type, side: ZERO });
    if (type === "N" && name === (this.objectiveName ??= name)) program.objective = row;
    // Further N rows bind nothing, and a cut by definition excludes no solution.
    else if (type !== "N" && this.section !== "USERCUTS") program.addRow(row);
  }

  private readColumn(fields: Span[]): void {
    if (
      fields.length === 3 &&
      /^'?MARKER'?$/.test(this.keyword(fields[1])) &&
      /[A-Z]{3}/.test(this.keyword(fields[2]))
    ) {
      const marker = this.keyword(fields[2]).replaceAll("'", "");
      if (marker !== "INTORG" && marker !== "INTEND")
        throw new Fault("unsupported-format", fields[2], "only the markers INTORG and INTEND are supported");
      this.inMarker = marker === "INTORG";
      return;
    }
    if (![1, 3, 5].includes(fields.length))
      this.expected("a variable, then one or two pairs of row and number", fields);
    const column = this.program.mention(fields[0]);
    if (this.inMarker) {
      column.kind = "integer";
      this.integersByMarker.add(column);
    }
    for (let i = 1; i < fields.length; i += 2) {
      this.program.addTerm(this.rowAt(fields[i]).row, column, this.program.numberAt(fields[i + 1]));
    }
  }

  private readSides(fields: Span[]): void {
    if (fields.length < 2 || fields.length > 5) this.expected("one or two pairs of row and number", fields);
    const named = fields.length % 2;
    if (named && !this.isFirstSet(fields[0])) return;
    for (let i = named; i < fields.length; i += 2) {
      const declared = this.rowAt(fields[i]);
      if (this.section === "RANGES") declared.range = this.program.numberAt(fields[i + 1]);
      else if (!INFINITY.test(this.textAt(fields[i + 1]))) declared.side = this.program.numberAt(fields[i + 1]);
      else declared.type = "N";
    }
  }

  private readBound(fields: Span[]): void {
    const { program } = this;
    const type = this.keyword(fields[0]);
    if (type === "SC" || type === "SI")
      throw new Fault("unsupported-format", fields[0], "semi-continuous variables are not supported");
    const hasValue = /^(UP|LO|FX|LI|UI)$/.test(type);
    if ((!hasValue && !/^(FR|MI|PL|BV)$/.test(type)) || fields.length < (hasValue ? 3 : 2) || fields.length > 4)
      this.expected("a bound such as UP BOUND x 4", fields);
    // The set's name may be left out, and a type that needs no number may have one all the same.
    const isUnnamed = fields.length === 3 && (hasValue || (!program.find(fields[2]) && program.find(fields[1])));
    const at = fields.length === 2 || isUnnamed ? 1 : 2;
    if (at === 2 && !this.isFirstSet(fields[1])) return;
    const column = this.columnAt(fields[at]);
    const isFinite = hasValue && !INFINITY.test(this.textAt(fields[at + 1]));
    const value = isFinite ? finite(program.numberAt(fields[at + 1])) : undefined;
    if (/^U/.test(type) && value && value.numerator < 0n && column.lower === ZERO) {
      column.lower = undefined;
      program.reporter.once("dialect", spanning(fields), "a negative upper bound lifts the default lower bound of 0");
    }
    if (/^(LO|LI|FX|FR|MI)$/.test(type)) column.lower = value;
    if (/^(UP|UI|FX|FR|PL)$/.test(type)) column.upper = value;
    if (type === "BV") column.kind = "binary";
    else if (/^[LU]I$/.test(type) && column.kind === "continuous") column.kind = "integer";
    column.boundSpan = spanning(fields);
  }

  private readIndicator(fields: Span[]): void {
    if (fields.length !== 4 || this.keyword(fields[0]) !== "IF" || !/^[01](\.0*)?$/.test(this.textAt(fields[3])))
      this.expected("IF, a row, a variable, and 0 or 1", fields);
    this.rowAt(fields[1]).row.condition = {
      column: this.columnAt(fields[2]),
      value: Number(this.textAt(fields[3])) > 0,
    };
  }

  private finish(): void {
    const { program } = this;
    for (const { row, type, side, range } of this.rows) {
      if (row === program.objective) program.constant = negate(side);
      const width = range && { ...range, numerator: abs(range.numerator) };
      const downwards = type === "L" || (type === "E" && range && range.numerator < 0n);
      if (type === "E" && !width) Object.assign(row, { lower: side, upper: side });
      else if (downwards) Object.assign(row, { lower: width && minus(side, width), upper: side });
      else if (type !== "N") Object.assign(row, { lower: side, upper: width && plus(side, width) });
    }
    for (const column of this.integersByMarker) {
      if (column.boundSpan) continue;
      column.upper = ONE;
      const message = "an integer variable without any bound is read as 0-1, as HiGHS and SCIP read it";
      program.reporter.once("default-bound", column.span, message);
    }
  }

  private isFirstSet(field: Span): boolean {
    const { sets, section } = this;
    if (!sets.has(section)) sets.set(section, this.textAt(field));
    if (sets.get(section) === this.textAt(field)) return true;
    this.program.reporter.once("dialect", field, `only the first set of the ${section} section is read`);
    return false;
  }

  private rowAt(field: Span): Declared {
    const entry = this.rowNames.find(this.program.bytes, field.start, field.end);
    if (entry > 0) return this.rows[entry - 1];
    throw new Fault("bad-name", field, `ROWS has no row ${this.program.quote(field)}`);
  }

  private columnAt(field: Span): Column {
    if (this.program.find(field)) return this.program.mention(field);
    throw new Fault("bad-name", field, `COLUMNS has no variable ${this.program.quote(field)}`);
  }

  private expected(what: string, fields: Span[]): never {
    const line = spanning(fields);
    throw new Fault("unexpected-token", line, `expected ${what}, but found ${this.program.quote(line)}`);
  }

  private textAt({ start, end }: Span): string {
    return this.program.text.slice(start, end);
  }

  private keyword(field: Span): string {
    return this.textAt(field).toUpperCase();
  }
}

function wordsOf(line: string, offset: number): Span[] {
  const words: Span[] = [];
  for (let at = 0; at < line.length; at++) {
    const start = at;
    while (line.charCodeAt(at) > 32) at++;
    if (at > start) words.push({ start: offset + start, end: offset + at });
  }
  return words;
}

function spanning(fields: readonly Span[]): Span {
  return { start: fields[0].start, end: fields[fields.length - 1].end };
}
