// An instance file as the commands and the editor see it, whatever its kind.
import { InputError } from "../base/errors";
import { resolveParameters } from "../base/parameters";
import { printable } from "../base/words";
import type { Diagnostics, Span } from "../formats/diagnostic";
import type { Input } from "../formats/input";
import type { Verdict } from "../model/check";
import type { Assignment } from "../model/problem";
import type { ParameterValues } from "../portfolio/solver";
import type { Figure } from "../protocol/figures";
import type { Instance, ModelOptions } from "./formulation";
import type { KindEntry } from "./entry";
import type { JsonPlace, Outline } from "./json/outline";
import type { Kind, KindStatistics } from "./kind";
import type { Decisions } from "./plans/decisions";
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

  check(values: Assignment): Verdict {
    return this.kind.check(this.instance, values);
  }

  spanOf(constraint: number): Span {
    return this.reading.locate({ path: this.kind.pathOf(this.instance, constraint) });
  }

  violation(constraint: number, values: Assignment): string {
    return printable(this.kind.violation(this.instance, constraint, values));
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

  private refuse(): never {
    throw new InputError(`${this.name} has errors`);
  }
}
