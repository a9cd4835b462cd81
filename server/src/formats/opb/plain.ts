// The fast path: terms and constraints in the competitions' linear syntax that call for no remark.
import { HARD, RELATIONS } from "../../model/problem";
import { asBuffer, LF } from "../text";
import { plainlyPossible } from "./ranges";
import type { LinearRows, OpbTerms } from "./rows";
import type { Variables } from "./variables";

const AT_LEAST = RELATIONS.indexOf(">=");
const EQUAL = RELATIONS.indexOf("=");
/** Longer runs are read in parts, so that `SumReader` can leave landmarks between them. */
const TERMS_AT_ONCE = 2048;

export class PlainReader {
  /** Once the 2005 syntax `+3*x7` has had its remark, it is plain too. */
  starRemarked = false;
  /** The offset of the last line feed. Every loop here stops at one, so none runs off the end. */
  private readonly lastBreak: number;
  /** Whether the last run of terms may have a variable twice. */
  private mayRepeat = false;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly variables: Variables,
    /** The highest N of an xN that calls for no remark. */
    private readonly allowed: number,
  ) {
    this.lastBreak = allowed === 0 ? -1 : asBuffer(bytes).lastIndexOf(LF);
  }

  /** Reads terms such as `+3 ~x7` on one line, and returns the end of the last. */
  readTerms(position: number, terms: OpbTerms): number {
    if (position >= this.lastBreak) return position;
    const { bytes, allowed } = this;
    const joiner = this.starRemarked ? 42 : 32;
    const literals = terms.literals.data;
    const coefficients = terms.coefficients.data;
    let size = terms.literals.length;
    const room = Math.min(literals.length, coefficients.length, size + TERMS_AT_ONCE);
    let { highest } = this.variables;
    // One bit for each variable modulo 32: without a collision there is no repeat to look for.
    let seen = 0;
    let collided = 0;
    let at = position;
    let byte = bytes[at];
    while (size < room) {
      // Signs are as good as random, so they are handled without a branch.
      const negative = +(byte === 45);
      at += negative | +(byte === 43);
      let first = at;
      let coefficient = 0;
      for (byte = bytes[at]; byte >= 48 && byte <= 57; byte = bytes[++at]) coefficient = coefficient * 10 + (byte - 48);
      if (at === first || at - first > 15 || (byte !== 32 && byte !== 9 && byte !== joiner)) break;
      const negated = +(bytes[++at] === 126);
      at += negated;
      if (bytes[at] !== 120 || bytes[++at] === 48) break;
      first = at;
      let variable = 0;
      for (byte = bytes[at]; byte >= 48 && byte <= 57; byte = bytes[++at]) variable = (variable * 10 + byte - 48) | 0;
      if (at === first || at - first > 9 || variable > allowed) break;
      const end = at;
      while (byte === 32 || byte === 9) byte = bytes[++at];
      // Only a sign, a digit, a `;` or a relation shows that no second factor follows.
      if (byte !== 43 && byte !== 45 && (byte < 48 || byte > 62 || byte === 58)) break;
      if (variable > highest) highest = variable;
      collided |= seen & (1 << variable);
      seen |= 1 << variable;
      literals[size] = (variable ^ -negated) + negated;
      coefficients[size++] = coefficient * (1 - 2 * negative) + 0;
      position = end;
    }
    terms.literals.length = terms.coefficients.length = size;
    this.variables.highest = highest;
    this.mayRepeat = collided !== 0;
    return position;
  }

  /** Reads from `position` up to the first statement that is not plain or does not fit, and returns the end of the last. */
  readConstraints(position: number, rows: LinearRows): number {
    const { bytes, lastBreak } = this;
    const { weights } = rows;
    const room = rows.room;
    const stop = Math.min(lastBreak, rows.pauseAfter(position));
    while (position < stop && rows.count < room) {
      let at = position;
      let byte = bytes[at];
      while (at < lastBreak && (byte === 10 || byte === 32 || byte === 13 || byte === 9)) byte = bytes[++at];
      const start = at;
      let weight = HARD;
      if (byte === 91 && weights !== undefined) {
        weight = 0;
        for (byte = bytes[++at]; byte >= 48 && byte <= 57; byte = bytes[++at]) weight = weight * 10 + (byte - 48);
        if (weight === 0 || at - start > 16 || byte !== 93 || bytes[++at] !== 32) break;
        at++;
      }
      const from = rows.literals.length;
      at = this.readTerms(at, rows);
      const to = rows.literals.length;
      if (to === from) break;

      for (byte = bytes[at]; byte === 32 || byte === 9;) byte = bytes[++at];
      const relation = byte === 62 ? AT_LEAST : EQUAL;
      if (byte === 62) at++;
      if (bytes[at] !== 61) break;
      for (byte = bytes[++at]; byte === 32 || byte === 9;) byte = bytes[++at];
      const negative = +(byte === 45);
      at += negative | +(byte === 43);
      const first = at;
      let bound = 0;
      for (byte = bytes[at]; byte >= 48 && byte <= 57; byte = bytes[++at]) bound = bound * 10 + (byte - 48);
      if (at === first || at - first > 15) break;
      bound = bound * (1 - 2 * negative) + 0;
      while (byte === 32 || byte === 9) byte = bytes[++at];
      if (byte !== 59 || !plainlyPossible(rows.coefficients.data, from, to, relation, bound)) break;
      if (this.mayRepeat && rows.hasRepeat(from, to, this.variables.highest)) break;

      const { count } = rows;
      rows.relations.data[count] = relation;
      rows.bounds.data[count] = bound;
      if (weights !== undefined) weights.data[count] = weight;
      rows.starts.data[count] = start;
      rows.offsets.data[count + 1] = to;
      rows.starts.length++;
      position = at + 1;
    }
    rows.settle();
    return position;
  }
}
