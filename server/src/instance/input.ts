// An instance file as the commands and the editor see it, whatever its kind.
import { InputError } from "../base/errors";
import { resolveParameters } from "../base/parameters";
import { printable, quoted } from "../base/words";
import type { Diagnostics, Span } from "../formats/diagnostic";
import type { Input } from "../formats/input";
import type { Verdict } from "../model/check";
import type { Assignment } from "../model/problem";
import type { ParameterValues } from "../portfolio/solver";
import type { Figure } from "../protocol/figures";
import type { Pin } from "../protocol/questions";
import type { Instance, ModelOptions } from "./formulation";
import type { KindEntry } from "./entry";
import type { JsonPlace, Outline } from "./json/outline";
import type { Blame, Kind, KindStatistics } from "./kind";
import { type Decisions, nameOf } from "./plans/decisions";
import { sectionLines } from "./sections";

export interface InstanceReading {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly diagnostics: Diagnostics;
  /** Absent when the text is in a foreign format. */
  readonly outline?: Outline;
  /** The JSON as far as it could be read, unchecked. */
  readonly value: unknown;
  /** Absent without a known `problem` field. */
  readonly entry?: KindEntry;
  readonly kind?: Kind;
  /** Absent with errors. */
  readonly instance?: Instance;
  locate(place: JsonPlace): Span;
}

export interface ModelFlags {
  readonly model?: string;
  readonly k?: number;
  readonly set?: ParameterValues;
}

/** The file's pins are the constraints from this number on. No kind's own come near it. */
const FIRST_PIN = 2 ** 30;

export class InstanceInput implements Input {
  readonly format: string;
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly diagnostics: Diagnostics;
  readonly problem: unknown;
  private described: Decisions | undefined;

  constructor(readonly reading: InstanceReading) {
    this.format = reading.entry?.id ?? "instance";
    this.name = reading.name;
    this.bytes = reading.bytes;
    this.diagnostics = reading.diagnostics;
    this.problem = reading.instance?.problem;
  }

  get kind(): Kind {
    return this.reading.kind ?? this.refuse();
  }

  get instance(): Instance {
    return this.reading.instance ?? this.refuse();
  }

  get decisions(): Decisions {
    return (this.described ??= this.kind.decisions(this.instance));
  }

  /** Those that are written in the file. */
  get pins(): readonly Pin[] {
    return this.reading.instance?.pins ?? [];
  }

  check(values: Assignment): Verdict {
    const verdict = this.kind.check(this.instance, values);
    const broken = this.brokenPins(values).map((i) => FIRST_PIN + i);
    return broken.length === 0 ? verdict : { ...verdict, valid: false, violated: [...verdict.violated, ...broken] };
  }

  spanOf(constraint: number): Span {
    const path =
      constraint < FIRST_PIN ? this.kind.pathOf(this.instance, constraint) : ["pins", constraint - FIRST_PIN];
    return this.reading.locate({ path });
  }

  violation(constraint: number, values: Assignment): string {
    if (constraint >= FIRST_PIN) return printable(this.blamePin(constraint - FIRST_PIN, values).text);
    return printable(this.kind.violation(this.instance, constraint, values));
  }

  /** As `Kind.blame`, with the pins. */
  blame(values: Assignment): Blame[] | undefined {
    return this.kind
      .blame?.(this.instance, values)
      .concat(this.brokenPins(values).map((i) => this.blamePin(i, values)));
  }

  solutionToJson(values: Assignment): Record<string, unknown> {
    return this.kind.solutionToJson(this.instance, values);
  }

  solutionFromJson(solution: unknown): Assignment {
    return this.kind.solutionFromJson(this.instance, solution);
  }

  solutionLines(values: Assignment): Iterable<string> {
    return sectionLines(this.kind.table(this.instance, values));
  }

  displayCost(cost: bigint): bigint {
    return cost;
  }

  measuresOf(values: Assignment): Record<string, number> | undefined {
    return this.kind.measures?.(this.instance, values);
  }

  figuresOf(values: Assignment): Figure[] {
    return this.kind.figures?.(this.instance, values) ?? [];
  }

  statistics(flags: ModelFlags = {}): KindStatistics {
    return this.kind.statistics(this.instance, { ...this.modelOptions(flags), model: flags.model });
  }

  modelOptions({ k, set }: ModelFlags): ModelOptions {
    return { k, parameters: resolveParameters(this.format, this.reading.entry?.parameters ?? {}, set) };
  }

  private brokenPins(values: Assignment): number[] {
    return this.pins.flatMap(({ settings: [[entry, value]] }, i) => (values[entry] === value ? [] : [i]));
  }

  private blamePin(pin: number, values: Assignment): Blame {
    const [[entry, value]] = this.pins[pin].settings;
    const decision = this.decisions.list[entry];
    const [pinned, actual] = [value, values[entry]].map((own) => quoted(decision.values.text(own)));
    return { text: `${quoted(nameOf(decision))} is pinned to ${pinned}, but is ${actual}`, entries: [entry] };
  }

  private refuse(): never {
    throw new InputError(`${this.name} has errors`);
  }
}
