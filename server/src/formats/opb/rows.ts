import { GrowingArray, sharedBytes } from "../../base/arrays";
import { IntegerColumn, Rows } from "../rows";

export interface OpbTerms {
  readonly literals: GrowingArray<Int32Array>;
  readonly coefficients: IntegerColumn;
}

export class LinearRows extends Rows implements OpbTerms {
  readonly coefficients = new IntegerColumn();
  readonly relations = new GrowingArray(sharedBytes);
  readonly bounds = new IntegerColumn();
  readonly weights: IntegerColumn | undefined;

  constructor(size: number, weighted: boolean, onProgress?: (fraction: number) => void) {
    super(size, onProgress);
    this.weights = weighted ? new IntegerColumn() : undefined;
  }

  /** How many constraints fit without growing. */
  get room(): number {
    const { offsets, starts, relations, bounds, weights = bounds } = this;
    return Math.min(
      offsets.data.length - 1,
      starts.data.length,
      relations.data.length,
      bounds.data.length,
      weights.data.length,
    );
  }

  makeRoomInAll(position: number): void {
    this.makeRoom(this.literals, position);
    this.makeRoom(this.coefficients, position);
    if (this.count + 1 < this.room) return;
    for (const column of [this.offsets, this.starts, this.relations, this.bounds]) this.makeRoom(column, position);
    if (this.weights) this.makeRoom(this.weights, position);
  }

  /** Brings every column to the length of the finished constraints, which drops the terms of an unfinished one. */
  settle(): void {
    const { count } = this;
    this.offsets.length = count + 1;
    this.relations.length = this.bounds.length = count;
    if (this.weights) this.weights.length = count;
    this.coefficients.truncate((this.literals.length = this.open));
  }
}
