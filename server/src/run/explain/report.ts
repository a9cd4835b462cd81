// What an inquiry has found, in the file's words and places. Nothing is called solvable until the checker agrees.
import { listed, printable } from "../../base/words";
import { edited, type Span } from "../../formats/diagnostic";
import type { Input } from "../../formats/input";
import { Positions } from "../../formats/positions";
import { integerToJson } from "../../model/integers";
import type { Conflict, ConflictMember, Explanation, Place, Relaxation, Step } from "../../protocol/explain";
import type { Case, Remark } from "../../query/case";
import type { Link } from "../../query/chain";
import type { Correction, Inquiry, Questions } from "../../query/inquiry";
import { DEFINITION } from "../../query/rewriter";
import { parseInput } from "../inputs";
import { keepsPins } from "../pins";
import { NOTHING_YET } from "./messages";

type Verified = Pick<Relaxation, "changes" | "edits">;

export class ExplanationWriter {
  private readonly positions: Positions;
  private readonly verified = new WeakMap<Correction, Verified | undefined>();

  constructor(
    private readonly input: Input,
    private readonly subject: Case,
    private readonly questions: Questions,
  ) {
    this.positions = new Positions(input.bytes);
  }

  async report(inquiry: Inquiry): Promise<Explanation> {
    const { input, subject } = this;
    const { solution, conflict, leastCost, firstPin, chain } = inquiry;
    const { pins = [] } = this.questions;
    if (solution) {
      if (!subject.accepts(solution, input) || !keepsPins(pins, solution))
        throw new Error("the checker refused the solution that was found");
      return {
        ...NOTHING_YET,
        status: "satisfiable",
        summary: pins.length > 0 ? "There is no conflict: a solution keeps the pins." : subject.allWell,
      };
    }
    const relaxations: Relaxation[] = [];
    for (const correction of inquiry.corrections) {
      if (!this.verified.has(correction)) this.verified.set(correction, await this.verify(correction));
      const verified = this.verified.get(correction);
      const cheapest = conflict !== undefined && correction.cost <= leastCost;
      if (verified) relaxations.push({ cost: integerToJson(correction.cost), cheapest, ...verified });
    }
    if (!conflict) return { ...NOTHING_YET, relaxations };
    const refuted = { ...NOTHING_YET, status: "unsatisfiable", relaxations } as const;
    if (!this.questions.conflict) return { ...refuted, summary: "The problem has a conflict." };
    const { minimal } = conflict;
    const members = conflict.members.filter((member) => member < firstPin);
    if (conflict.untouched) return { ...refuted, summary: "The problem has a conflict, not yet narrowed down." };
    const used = conflict.members.slice(members.length).map((member) => pins[member - firstPin].text);
    const found: Conflict = {
      minimal,
      constraints: this.inFileOrder(members.map(subject.describe)),
      ...(pins.length > 0 && { pins: used, steps: chain && this.stepsOf(chain, firstPin) }),
    };
    const under = used.length === 0 ? "" : ` with ${listed(used.map(printable))}`;
    const claim =
      members.length === 0 && used.length > 0
        ? `There is no solution${under}: the values that the file allows rule that out.`
        : subject.summarise(members).replace(/\.$/, () => `${under}.`);
    const summary = `${claim}${minimal ? "" : " This set may not be minimal."}`;
    return { ...refuted, summary, conflict: found };
  }

  /** Pins and definitions go without saying, and so does a step that reads like the one before it. */
  private stepsOf(chain: readonly Link[], firstPin: number): Step[] {
    const steps = chain.flatMap(({ group, literal }): Step | [] => {
      const gives = literal === undefined ? undefined : this.subject.nameOf?.(literal);
      const isTold = group !== DEFINITION && group < firstPin && (literal === undefined || gives !== undefined);
      return isTold ? { ...this.memberOf(this.subject.describe(group)), gives } : [];
    });
    return steps.filter((step, i) => i === 0 || JSON.stringify(step) !== JSON.stringify(steps[i - 1]));
  }

  /** Makes the edits, reads the result as a new file, and has the checker judge the correction's values on that. */
  private async verify(correction: Correction): Promise<Verified | undefined> {
    const { input, subject } = this;
    const edits = subject.editsOf(correction)?.toSorted((a, b) => a.start - b.start);
    if (!edits) return { changes: this.inFileOrder(subject.changesOf(correction)) };
    const isOwnText = subject.text === input.bytes;
    const changed = await parseInput(edited(subject.text, edits), {
      name: isOwnText ? input.name : "relaxed.instance.json",
    });
    if (changed.format !== input.format || changed.diagnostics.counts.error > 0) return undefined;
    if (!subject.accepts(correction.values, changed)) return undefined;
    return {
      changes: this.inFileOrder(subject.changesOf(correction)),
      edits: isOwnText ? edits.map((edit) => ({ ...this.placeOf(edit), text: edit.text })) : undefined,
    };
  }

  private inFileOrder(notes: Remark[]): ConflictMember[] {
    return notes.sort((a, b) => a.start - b.start).map((note) => this.memberOf(note));
  }

  private memberOf({ constraint, text, ...span }: Remark): ConflictMember {
    return { constraint: constraint === undefined ? undefined : constraint + 1, ...this.placeOf(span), text };
  }

  private placeOf({ start, end }: Span): Place {
    const [from, to] = [this.positions.positionAt(start), this.positions.positionAt(end)];
    return { line: from.line + 1, column: from.character + 1, endLine: to.line + 1, endColumn: to.character + 1 };
  }
}
