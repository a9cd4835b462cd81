import { GrowingArray, sharedDoubles } from "../base/arrays";

/** A list of integers of any size. An entry beyond ±(2^53 − 1) is exact in `wide`, and only near it in `values`. */
export interface Integers {
  readonly values: Float64Array;
  readonly wide: ReadonlyMap<number, bigint>;
}

export function exactAt(list: Integers, index: number): bigint {
  const value = list.values[index];
  return Number.isSafeInteger(value) ? BigInt(value) : (list.wide.get(index) as bigint);
}

export class IntegersBuilder {
  private readonly values: GrowingArray<Float64Array>;
  private readonly wide = new Map<number, bigint>();

  constructor(capacity?: number) {
    this.values = new GrowingArray(sharedDoubles, capacity);
  }

  get length(): number {
    return this.values.length;
  }

  /** A `number` must be a safe integer. */
  push(value: number | bigint): void {
    if (typeof value === "number") return this.values.push(value);
    if (!Number.isSafeInteger(Number(value))) this.wide.set(this.length, value);
    this.values.push(Number(value));
  }

  /** Drops the entries from `length` on. */
  truncate(length: number): void {
    if (this.wide.size > 0) for (let i = length; i < this.length; i++) this.wide.delete(i);
    this.values.length = length;
  }

  finish(): Integers {
    return { values: this.values.finish(), wide: this.wide };
  }
}

/** An integer as our JSON holds it: a number where that is exact, else a decimal string. */
export function integerToJson(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value.toString();
}
