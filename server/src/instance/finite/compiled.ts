// An instance that has been compiled to finite domains, and its linear formulation.
import { InputError } from "../../base/errors";
import { lazily } from "../../base/lists";
import { grouped } from "../../base/numbers";
import type { Random } from "../../base/random";
import { decodeDomains, encodeDomains, encodedSize } from "../../local/domains/encode";
import { DomainEngine } from "../../local/domains/engine";
import { type DomainBuilder, MAX_SIZE, TooLargeError } from "../../model/domains/builder";
import type { DomainProblem } from "../../model/domains/problem";
import type { Assignment } from "../../model/problem";
import { innerRun, type Translation } from "../../portfolio/inner-run";
import type { Run, Search } from "../../portfolio/run";
import type { Encoding, ModelSize } from "../formulation";

export interface Compiled {
  readonly builder: DomainBuilder;
  readonly hasObjective: boolean;
  /** An assignment in the kind's layout, with the entries that no variable sets. */
  readonly blank: Int32Array;
  /** What it means in the kind's layout that a variable has its value number `k`. */
  assign(variable: number, k: number, set: (entry: number, value: number) => void): void;
  /** The same in words, for a kind whose linear formulation is exported. */
  label?(variable: number, k: number): string;
  /** No solution uses fewer items of the palette. */
  leastPalette?(random: Random): number;
}

export function withinLimit<T>(compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    throw new InputError(
      `the instance is too large to search: its tables pass the limit of ${grouped(MAX_SIZE)} entries`,
    );
  }
}

export class Compilation {
  readonly compiled: Compiled;
  /** With the palette left to the search. */
  readonly plain: DomainProblem;
  private withPrices: DomainProblem | undefined;

  constructor(compile: () => Compiled) {
    this.compiled = withinLimit(compile);
    this.plain = this.compiled.builder.finish();
  }

  /** With a soft constraint for each item of the palette. */
  get priced(): DomainProblem {
    const { plain, compiled } = this;
    return (this.withPrices ??= plain.palette ? withinLimit(() => compiled.builder.pricePalette().finish()) : plain);
  }

  /** From the engine's layout of values to the kind's. */
  decode(values: Assignment): Int32Array {
    const decoded = this.compiled.blank.slice();
    const set = (entry: number, value: number): void => void (decoded[entry] = value);
    for (let v = 1; v <= this.plain.variables; v++) this.compiled.assign(v, values[v], set);
    return decoded;
  }

  size(): ModelSize {
    const { plain } = this;
    return { variables: plain.ownerOf.length, constraints: plain.count, literals: encodedSize(plain) };
  }

  /** Of the variables that stand for values, which come first in any encoding of it. */
  meanings(): Pick<Encoding, "encodeValue" | "labels"> {
    const { compiled } = this;
    const { ownerOf, firstValue } = this.plain;
    const literals = lazily(() => this.literalsByEntry());
    return {
      encodeValue(entry, value) {
        const byValue = literals()[entry];
        return byValue.size === 0 && compiled.blank[entry] === value ? [] : [byValue.get(value) ?? []];
      },
      *labels() {
        for (const [i, v] of ownerOf.entries()) if (compiled.label) yield compiled.label(v, i - firstValue[v]);
      },
    };
  }

  encode(): Encoding {
    const { priced } = this;
    let engine: DomainEngine | undefined;
    return {
      ...encodeDomains(priced),
      ...this.meanings(),
      decode: (bits) => this.decode(decodeDomains(priced, bits)),
      assess(bits) {
        engine ??= new DomainEngine(priced);
        engine.values.set(decodeDomains(priced, bits));
        engine.restart();
        return { violated: engine.violatedHard.size, cost: engine.exactCost() };
      },
    };
  }

  /** For each entry of the kind's layout and each of its values, the literals that give it that value. */
  private literalsByEntry(): Map<number, number[]>[] {
    const { ownerOf, firstValue } = this.plain;
    const literals = Array.from(this.compiled.blank, () => new Map<number, number[]>());
    ownerOf.forEach((v, i) =>
      this.compiled.assign(v, i - firstValue[v], (entry, value) => {
        if (!literals[entry].get(value)?.push(i + 1)) literals[entry].set(value, [i + 1]);
      }),
    );
    return literals;
  }
}

/** Runs a search whose values are in the engine's layout. */
export function* decoded(compilation: Compilation, run: Run, start: (inner: Run) => Search): Search {
  yield* innerRun(run, { target: run.goal }, start, decoding(compilation, run));
}

export function decoding(compilation: Compilation, run: Run, costOf?: () => bigint): Translation {
  return {
    improved({ violated, cost, values }) {
      const own = compilation.decode(values());
      // The engine leaves out the constraints that nothing can satisfy.
      if (run.options.seekClosest) violated = Math.max(1, violated);
      run.offer({ violated, cost: costOf && violated === 0 ? costOf() : cost, values: () => own });
    },
    originOf: (origin) => origin,
  };
}
