// The arrays of a finite-domain problem, and how far each constraint on them is from holding (Thornton, section 3.4.2).
import {
  ALL_DIFFERENT,
  BLOCK,
  DISTANCE,
  type DomainProblem,
  GAP,
  OCCUPIED,
  RANGE,
  TABLE,
} from "../../model/domains/problem";

export interface Cells {
  /** The arrays that `add` has written since `untouch`: the first `touchedCount()` of these. */
  readonly touched: Int32Array;
  touchedCount(): number;
  untouch(): void;
  clear(): void;
  /** Adds a value's amounts (sign 1) or takes them away (sign −1). */
  add(value: number, sign: number): void;
  /** The same on one array alone, which is not counted as touched. */
  addWithin(array: number, value: number, sign: number): void;
  /** The same for one of a value's entries, which is in that array. */
  addEntry(array: number, entry: number, sign: number): void;
  measure(constraint: number): number;
  /**
   * Going from a cell in this direction (1 or −1): the last one where a change at the first can alter what a further
   * change does to the constraint. For blocks and gaps that is two runs away, and for the others the array's end.
   */
  reach(constraint: number, cell: number, direction: number): number;
  /** Whether putting less into the array is the only way to mend the constraint. */
  isCrowded(constraint: number): boolean;
}

export function cellsOf({ arrays, types, arrayOf, min, max, periods, tables, slots, hardCount }: DomainProblem): Cells {
  const { firstEntry, entryCells, entryAmounts, firstCell, arrayOfCell } = arrays;
  const contents = new Float64Array(arrayOfCell.length);
  /** One bit for each cell that holds anything. */
  const occupied = new Int32Array((contents.length >> 5) + 2);
  /** For each array, what its cells hold beyond 1. */
  const surplus = new Float64Array(firstCell.length);
  /** For each array, its cells that hold anything. */
  const filled = new Int32Array(firstCell.length);
  const touched = new Int32Array(firstCell.length);
  const isTouched = new Uint8Array(firstCell.length);
  const signed = entryAmounts.some((amount) => amount < 0);
  const sparse = slots.size > 0;
  const size = new Int32Array(1);

  function write(array: number, cell: number, amount: number): void {
    const before = contents[cell];
    const after = before + amount;
    contents[cell] = after;
    if (before > 0 === after > 0) {
      if (after > 0) surplus[array] += amount;
    } else {
      occupied[cell >> 5] ^= 1 << cell;
      surplus[array] += after > 0 ? after - 1 : 1 - before;
      filled[array] += after > 0 ? 1 : -1;
    }
  }

  /** The first occupied cell from `from` on, or with `invert` −1 the first empty one; `end` if there is none. */
  function next(from: number, end: number, invert: number): number {
    let word = from >> 5;
    let bits = (occupied[word] ^ invert) & (-1 << from);
    while (bits === 0) {
      if (++word << 5 >= end) return end;
      bits = occupied[word] ^ invert;
    }
    const cell = (word << 5) + 31 - Math.clz32(bits & -bits);
    return cell < end ? cell : end;
  }

  /** Figures 3.10 and 3.14: the runs are blocks with `invert` 0, and gaps with −1. */
  function measureRuns(constraint: number, invert: number): number {
    const end = firstCell[arrayOf[constraint] + 1];
    const period = periods[constraint];
    let distance = 0;
    for (let start = firstCell[arrayOf[constraint]]; start < end; start += period) {
      distance += measureDay(constraint, invert, start, start + period < end ? start + period : end);
    }
    return distance;
  }

  function measureDay(constraint: number, invert: number, start: number, end: number): number {
    const places = sparse ? slots.get(constraint) : undefined;
    let distance = 0;
    for (let from = next(start, end, invert); from < end;) {
      const to = next(from, end, ~invert);
      const inner = from > start && to < end;
      const length = places && inner ? places[to - start] - places[from - 1 - start] - 1 : to - from;
      if (length > max[constraint] && (inner || invert === 0)) distance += length - max[constraint];
      else if (inner && length < min[constraint]) distance += min[constraint] - length;
      from = next(to, end, invert);
    }
    return distance;
  }

  /** In a hard constraint, a cell too many that takes two moves to empty counts twice, so that the first is a gain. */
  function measureOccupied(constraint: number, array: number): number {
    const missed = outside(constraint, filled[array]);
    if (constraint >= hardCount || filled[array] <= max[constraint]) return missed;
    return 2 * missed - Math.min(missed, Math.max(0, filled[array] - surplus[array]));
  }

  function outside(constraint: number, amount: number): number {
    return amount > max[constraint]
      ? amount - max[constraint]
      : amount < min[constraint]
        ? min[constraint] - amount
        : 0;
  }

  return {
    touched,
    touchedCount: () => size[0],
    untouch() {
      for (let i = 0; i < size[0]; i++) isTouched[touched[i]] = 0;
      size[0] = 0;
    },
    clear() {
      for (const numbers of [contents, occupied, surplus, filled]) numbers.fill(0);
    },
    add(value, sign) {
      for (let e = firstEntry[value], end = firstEntry[value + 1]; e < end; e++) {
        const array = arrayOfCell[entryCells[e]];
        write(array, entryCells[e], sign * entryAmounts[e]);
        if (isTouched[array] === 1) continue;
        isTouched[array] = 1;
        touched[size[0]++] = array;
      }
    },
    addWithin(array, value, sign) {
      for (let e = firstEntry[value], end = firstEntry[value + 1]; e < end; e++) {
        if (arrayOfCell[entryCells[e]] === array) write(array, entryCells[e], sign * entryAmounts[e]);
      }
    },
    addEntry: (array, entry, sign) => write(array, entryCells[entry], sign * entryAmounts[entry]),
    measure(constraint) {
      const array = arrayOf[constraint];
      switch (types[constraint]) {
        case RANGE:
          return outside(constraint, contents[firstCell[array]]);
        case ALL_DIFFERENT:
          return outside(constraint, surplus[array]);
        case OCCUPIED:
          return measureOccupied(constraint, array);
        case DISTANCE:
          return outside(constraint, Math.abs(contents[firstCell[array]]));
        case TABLE:
          return tables.get(constraint)?.has(contents[firstCell[array]]) === max[constraint] > 0 ? 0 : 1;
        default:
          return measureRuns(constraint, types[constraint] === BLOCK ? 0 : -1);
      }
    },
    reach(constraint, cell, direction) {
      const end = direction > 0 ? firstCell[arrayOf[constraint] + 1] - 1 : firstCell[arrayOf[constraint]];
      if (cell === end || (types[constraint] !== BLOCK && types[constraint] !== GAP)) return end;
      let last = cell + direction;
      for (let runs = 0; last !== end; last += direction)
        if (contents[last] > 0 !== contents[last + direction] > 0 && ++runs === 2) break;
      return last;
    },
    isCrowded(constraint) {
      const type = types[constraint];
      if (type === RANGE) return !signed && contents[firstCell[arrayOf[constraint]]] > max[constraint];
      return type === ALL_DIFFERENT || (type === BLOCK && min[constraint] <= 1);
    },
  };
}
