// Finite-domain problems, with Thornton's array domains ("Constraint Weighting Local Search for Constraint
// Satisfaction", chapter 3): each value of a variable adds amounts to cells, and a constraint reads one array of cells.
// Lists are flat: the items of `i` run from `firstItem[i]` up to, not including, `firstItem[i + 1]`.

/** One cell lies from `min` to `max`. */
export const RANGE = 0;
/** The absolute value of one cell lies from `min` to `max`. */
export const DISTANCE = 1;
/** One cell holds a code of `tables[c]`, or with `max` 0 none of them. */
export const TABLE = 2;
/** Beyond one for each cell, the array holds at most `max`. */
export const ALL_DIFFERENT = 3;
/** Each run of occupied cells is from `min` to `max` long. One that touches an end of the array may be shorter. */
export const BLOCK = 4;
/** Each run of empty cells between two occupied ones is from `min` to `max` long. */
export const GAP = 5;
/** Two variables do not have conflicting values. It reads no array. */
export const PAIR = 6;
/** From `min` to `max` of the array's cells are occupied. */
export const OCCUPIED = 7;

/** Variables are numbered from 1. Values are numbered from 0 through all the domains, one after another. */
export interface Domains {
  readonly variables: number;
  readonly firstValue: Int32Array;
  readonly ownerOf: Int32Array;
}

export interface Arrays {
  /** By value: what it adds, and where. */
  readonly firstEntry: Int32Array;
  readonly entryCells: Int32Array;
  readonly entryAmounts: Float64Array;
  /** By array. */
  readonly firstCell: Int32Array;
  readonly arrayOfCell: Int32Array;
  /** By array: the constraints that read it. */
  readonly firstReader: Int32Array;
  readonly readers: Int32Array;
  /** By array: the values that add to it, rising. */
  readonly firstWriter: Int32Array;
  readonly writers: Int32Array;
}

/** Which values of two variables conflict. Many constraints may share one relation. */
export interface Relations {
  /** By constraint. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** Entry `matrixOf[c] + i × (size of the right domain) + j` is 1 where values `i` and `j` conflict. */
  readonly matrixOf: Int32Array;
  readonly matrices: Uint8Array;
  /** List `rowOf[c] + i` has the right values that conflict with `i`, and `columnOf[c] + j` the left ones. */
  readonly rowOf: Int32Array;
  readonly columnOf: Int32Array;
  readonly firstConflict: Int32Array;
  readonly conflicts: Int32Array;
  /** By variable: its pair constraints. */
  readonly firstPair: Int32Array;
  readonly pairs: Int32Array;
}

/** Two partners may swap: each takes the key that has the other's quotient by `span` and its own remainder. */
export interface Swaps {
  /** By value, rising within a domain. */
  readonly keys: Float64Array;
  readonly span: number;
  /** Swap `s` joins the variables `ends[2s]` and `ends[2s + 1]`. */
  readonly ends: Int32Array;
  /** By variable. */
  readonly firstSwap: Int32Array;
  readonly swaps: Int32Array;
  /** Above 1, the variables are a grid with rows this long, and two rows may exchange a whole stretch. */
  readonly rowLength: number;
}

/** Things such as colours, each of which costs 1 if any chosen value uses it. */
export interface Palette {
  readonly count: number;
  /** By value. */
  readonly firstUse: Int32Array;
  readonly uses: Int32Array;
}

export interface DomainProblem extends Domains {
  readonly count: number;
  /** Constraints below this index are hard, the rest soft. */
  readonly hardCount: number;
  /** The soft constraints from this index on are the items of a palette that has been priced. */
  readonly firstItem: number;
  readonly types: Uint8Array;
  readonly arrayOf: Int32Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** For blocks and gaps: the cells of a day. Each day counts as an array of its own. */
  readonly periods: Int32Array;
  readonly tables: ReadonlyMap<number, ReadonlySet<number>>;
  /** For a gap whose cells are not consecutive: the place of each. A gap is as long as its ends leave between them. */
  readonly slots: ReadonlyMap<number, readonly number[]>;
  readonly prices: Float64Array;
  /** 1 where a soft constraint costs its price once; 0 where it does for each unit by which it is missed. */
  readonly flat: Uint8Array;
  readonly origins: Int32Array;
  readonly arrays: Arrays;
  readonly relations: Relations;
  readonly swaps: Swaps;
  readonly palette?: Palette;
}

export function sizeOf({ firstValue }: Domains, variable: number): number {
  return firstValue[variable + 1] - firstValue[variable];
}
