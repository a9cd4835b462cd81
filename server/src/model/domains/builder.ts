// Finite-domain problems made in code. Here a value is its position in its variable's domain, from 0.
import { GrowingArray, sharedBytes, sharedDoubles, sharedInts } from "../../base/arrays";
import { InputError } from "../../base/errors";
import { grouped } from "../../base/numbers";
import { groupBy, ownersOf } from "./lists";
import { type Arrays, type DomainProblem, PAIR, type Palette, RANGE, type Relations, type Swaps } from "./problem";

export interface DomainTerms {
  /** The instance's constraint that this one comes from, or −1. */
  readonly origin: number;
  /** Makes it soft. At 0 it is left out. */
  readonly price?: number;
  /** The price is for each unit by which it is missed. */
  readonly graded?: boolean;
}

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  readonly period?: number;
  readonly table?: ReadonlySet<number>;
  readonly slots?: readonly number[];
}

interface Relation {
  readonly matrix: number;
  readonly row: number;
  readonly column: number;
  readonly empty: boolean;
}

interface Constraint extends DomainTerms, Bounds {
  readonly type: number;
  readonly array: number;
  readonly pair?: { readonly left: number; readonly right: number; readonly relation: Relation };
}

/** Values, cells, entries and pairs of values, together: about 1 GB with a search's own tables. */
export const MAX_SIZE = 40_000_000;
const MOST_PARTNERS = 64;

/** No cell holds half as much, so a bound beyond this means the same as this, and distances from it are exact. */
const FAR = 2 ** 51;

export class TooLargeError extends InputError {}

export class DomainBuilder {
  /** As in `Swaps`. */
  span = 1;
  rowLength = 1;
  private readonly firstValue = [0, 0];
  private readonly keys = new GrowingArray(sharedDoubles);
  private readonly firstCell = [0];
  private readonly entryValues = new GrowingArray(sharedInts);
  private readonly entryCells = new GrowingArray(sharedInts);
  private readonly entryAmounts = new GrowingArray(sharedDoubles);
  private readonly constraints: Constraint[] = [];
  private readonly relations = new Map<string, Relation>();
  private readonly matrices = new GrowingArray(sharedBytes);
  private readonly firstConflict = [0];
  private readonly conflicts = new GrowingArray(sharedInts);
  private readonly ends: number[] = [];
  private palette: { count: number; values: number[]; uses: number[] } | undefined;
  private pricedItems = 0;
  private size = 0;

  /** Refuses at once if so many more entries would pass the limit. A compiler says so before it builds them. */
  expect(entries: number): void {
    if (this.size + entries <= MAX_SIZE) return;
    throw new TooLargeError(
      `the instance is too large to search: its tables would have at least ${grouped(this.size + entries)} entries, ` +
        `where the limit is ${grouped(MAX_SIZE)}`,
    );
  }

  /** `keyOf` must rise. It says which values of two variables are the same, for swaps. */
  variable(size: number, keyOf: (value: number) => number = (value) => value): number {
    this.grow(size);
    for (let value = 0; value < size; value++) this.keys.push(keyOf(value));
    return this.firstValue.push(this.keys.length) - 2;
  }

  array(length = 1): number {
    this.grow(length);
    return this.firstCell.push(this.firstCell[this.firstCell.length - 1] + length) - 2;
  }

  /** While `variable` has `value`, a cell of the array holds `amount` more. */
  put(variable: number, value: number, array: number, cell = 0, amount = 1): void {
    this.grow(1);
    this.entryValues.push(this.firstValue[variable] + value);
    this.entryCells.push(this.firstCell[array] + cell);
    this.entryAmounts.push(amount);
  }

  require(array: number, type: number, bounds: Bounds, terms: DomainTerms): void {
    if (terms.price !== 0) this.constraints.push({ type, array, ...bounds, ...terms });
  }

  /** A new array of one cell, kept within bounds. */
  counter(bounds: Bounds, terms: DomainTerms): number {
    const array = this.array();
    this.require(array, RANGE, bounds, terms);
    return array;
  }

  /** Constraints with the same `name` share one relation, and `conflict` is asked only for the first. */
  pair(
    left: number,
    right: number,
    conflict: (i: number, j: number) => boolean,
    terms: DomainTerms,
    name?: string,
  ): void {
    if (terms.price === 0) return;
    const known = name === undefined ? undefined : this.relations.get(name);
    const relation = known ?? this.relate(this.sizeOf(left), this.sizeOf(right), conflict);
    if (name !== undefined) this.relations.set(name, relation);
    if (!relation.empty) this.constraints.push({ type: PAIR, array: -1, pair: { left, right, relation }, ...terms });
  }

  /** In a large group, each variable is a partner only of those near it in the list. */
  allowSwaps(group: readonly number[]): void {
    if (this.ends.length > MAX_SIZE / 10) return;
    const reach = group.length <= MOST_PARTNERS ? group.length : MOST_PARTNERS / 2;
    group.forEach((variable, i) => group.slice(i + 1, i + reach).forEach((other) => this.ends.push(variable, other)));
  }

  /** The value uses this item of the palette. */
  paint(variable: number, value: number, item: number): void {
    const palette = (this.palette ??= { count: 0, values: [], uses: [] });
    palette.count = Math.max(palette.count, item + 1);
    palette.values.push(this.firstValue[variable] + value);
    palette.uses.push(item);
  }

  /** Makes each item of the palette a soft constraint. Without this, the palette is the search's own business. */
  pricePalette(): this {
    const { count = 0, values = [], uses = [] } = this.palette ?? {};
    const arrays = Array.from({ length: count }, () => this.counter({ max: 0 }, { origin: -1, price: 1 }));
    // The domain of the unused variable 0 starts at 0, so through it a value goes by its number in the whole problem.
    values.forEach((value, i) => this.put(0, value, arrays[uses[i]]));
    this.palette = undefined;
    this.pricedItems = count;
    return this;
  }

  finish(): DomainProblem {
    const hard = this.constraints.filter(({ price }) => price === undefined);
    const all = hard.concat(this.constraints.filter(({ price }) => price !== undefined));
    const arrayOf = Int32Array.from(all.map(({ array }) => array));
    return {
      variables: this.firstValue.length - 2,
      firstValue: Int32Array.from(this.firstValue),
      ownerOf: ownersOf(this.firstValue),
      count: all.length,
      hardCount: hard.length,
      firstItem: all.length - this.pricedItems,
      types: Uint8Array.from(all.map(({ type }) => type)),
      arrayOf,
      min: Float64Array.from(all.map(({ min }) => Math.min(min ?? -Infinity, FAR))),
      max: Float64Array.from(all.map(({ max }) => Math.max(max ?? Infinity, -FAR))),
      periods: Int32Array.from(all.map(({ period }) => Math.min(period ?? MAX_SIZE, MAX_SIZE))),
      tables: new Map(all.flatMap(({ table }, c) => (table ? [[c, table] as const] : []))),
      slots: new Map(all.flatMap(({ slots }, c) => (slots ? [[c, slots] as const] : []))),
      prices: Float64Array.from(all.map(({ price }) => price ?? 0)),
      flat: Uint8Array.from(all.map(({ price, graded }) => (price === undefined || graded ? 0 : 1))),
      origins: Int32Array.from(all.map(({ origin }) => origin)),
      arrays: this.finishArrays(arrayOf),
      relations: this.finishRelations(all),
      swaps: this.finishSwaps(),
      palette: this.finishPalette(),
    };
  }

  private sizeOf(variable: number): number {
    return this.firstValue[variable + 1] - this.firstValue[variable];
  }

  private grow(amount: number): void {
    this.expect(amount);
    this.size += amount;
  }

  private relate(rows: number, columns: number, conflict: (i: number, j: number) => boolean): Relation {
    const { matrices, conflicts, firstConflict } = this;
    this.grow(rows * columns);
    const [matrix, row, before] = [matrices.length, firstConflict.length - 1, conflicts.length];
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        const clash = conflict(i, j);
        matrices.push(clash ? 1 : 0);
        if (clash) conflicts.push(j);
      }
      firstConflict.push(conflicts.length);
    }
    for (let j = 0; j < columns; j++) {
      for (let i = 0; i < rows; i++) if (matrices.data[matrix + i * columns + j] === 1) conflicts.push(i);
      firstConflict.push(conflicts.length);
    }
    return { matrix, row, column: row + rows, empty: conflicts.length === before };
  }

  private finishArrays(arrayOf: Int32Array): Arrays {
    const [values, count] = [this.keys.length, this.firstCell.length - 1];
    const arrayOfCell = ownersOf(this.firstCell);
    const { first: firstEntry, items: order } = groupBy(values, this.entryValues.finish());
    const entryCells = new Int32Array(order.length);
    const entryAmounts = new Float64Array(order.length);
    const valueOf = ownersOf(firstEntry);
    const written = new Int32Array(order.length);
    const lastWriter = new Int32Array(count).fill(-1);
    for (let e = 0; e < order.length; e++) {
      entryCells[e] = this.entryCells.data[order[e]];
      entryAmounts[e] = this.entryAmounts.data[order[e]];
      const array = arrayOfCell[entryCells[e]];
      written[e] = lastWriter[array] === valueOf[e] ? -1 : array;
      lastWriter[array] = valueOf[e];
    }
    const { first: firstWriter, items: writers } = groupBy(count, written, (e) => valueOf[e]);
    const { first: firstReader, items: readers } = groupBy(count, arrayOf);
    const firstCell = Int32Array.from(this.firstCell);
    return { firstEntry, entryCells, entryAmounts, firstCell, arrayOfCell, firstReader, readers, firstWriter, writers };
  }

  private finishRelations(all: readonly Constraint[]): Relations {
    const column = (pick: (pair: NonNullable<Constraint["pair"]>) => number): Int32Array =>
      Int32Array.from(all.map(({ pair }) => (pair ? pick(pair) : -1)));
    const ends = all.flatMap(({ pair }) => [pair?.left ?? -1, pair?.right ?? -1]);
    const { first: firstPair, items: pairs } = groupBy(this.firstValue.length - 1, ends, (end) => end >> 1);
    return {
      left: column(({ left }) => left),
      right: column(({ right }) => right),
      matrixOf: column(({ relation }) => relation.matrix),
      rowOf: column(({ relation }) => relation.row),
      columnOf: column(({ relation }) => relation.column),
      matrices: this.matrices.finish(),
      firstConflict: Int32Array.from(this.firstConflict),
      conflicts: this.conflicts.finish(),
      firstPair,
      pairs,
    };
  }

  private finishSwaps(): Swaps {
    const { span, rowLength, ends } = this;
    const { first: firstSwap, items: swaps } = groupBy(this.firstValue.length - 1, ends, (end) => end >> 1);
    return { keys: this.keys.finish(), span, ends: Int32Array.from(ends), firstSwap, swaps, rowLength };
  }

  private finishPalette(): Palette | undefined {
    const { palette } = this;
    if (!palette) return undefined;
    const { first: firstUse, items: uses } = groupBy(this.keys.length, palette.values, (i) => palette.uses[i]);
    return { count: palette.count, firstUse, uses };
  }
}
