// Who writes what into the arrays, with the repetitions taken out. A class in a timetable has hundreds of values, but
// to its teacher's day it writes one of a few patterns, and the same one whichever room it is in.
import { groupBy, ownersOf } from "../../model/domains/lists";
import { type DomainProblem, sizeOf } from "../../model/domains/problem";

type Lists = ReturnType<typeof groupBy>;

/** Runs of one variable's values that mostly write the same, such as a class at one time in any room. */
export interface Blocks {
  /** By variable. */
  readonly firstBlock: Int32Array;
  /** By block: its first value. */
  readonly starts: Int32Array;
  readonly blockOf: Int32Array;
}

/**
 * A pattern is what some values add to the cells of one array. A member is a variable that can write to an array, and
 * an option is a member with one of its patterns. A part is a value or, numbered after the values, a whole block.
 */
export interface Writings extends Blocks {
  /** By array. */
  readonly firstPattern: Int32Array;
  readonly firstMember: Int32Array;
  /** By pattern: its entries among the problem's, and its options. */
  readonly entries: Lists;
  readonly firstOption: Int32Array;
  /** By member. */
  readonly variableOf: Int32Array;
  readonly optionsOfMember: Lists;
  /** 1 if every value of the variable writes to the array. */
  readonly isAlwaysIn: Uint8Array;
  /** The lowest and the highest cell that is written, two to a pattern and two to a member. */
  readonly patternSpans: Int32Array;
  readonly memberSpans: Int32Array;
  /** By option. */
  readonly patternOf: Int32Array;
  readonly memberOf: Int32Array;
  readonly parts: Lists;
  /** A value writes its own options and those of its block. `arrays` runs beside `items`. */
  readonly optionsOfPart: Lists & { readonly arrays: Int32Array };
}

export function writingsOf(problem: DomainProblem): Writings {
  const values = problem.ownerOf.length;
  const { firstPattern, entries, ofValue } = patternsOf(problem);
  const patterns = entries.first.length - 1;
  const blocks = blocksOf(problem, ofValue);
  const written = byParts(blocks, ofValue, patterns);
  const { first, items } = groupBy(patterns, written.patterns, (i) => written.parts[i]);
  const ownerOf = (part: number): number => problem.ownerOf[part < values ? part : blocks.starts[part - values]];

  const [firstOption, firstMember] = [new Int32Array(patterns + 1), new Int32Array(firstPattern.length)];
  const [firstPart, memberOf, variableOf]: number[][] = [[], [], []];
  const latestMember = new Int32Array(problem.variables + 1).fill(-1);
  for (let array = 0; array + 1 < firstPattern.length; array++) {
    for (let pattern = firstPattern[array]; pattern < firstPattern[array + 1]; pattern++) {
      for (let at = first[pattern], last = 0; at < first[pattern + 1]; at++) {
        if (ownerOf(items[at]) === last) continue;
        last = ownerOf(items[at]);
        if (latestMember[last] < firstMember[array]) latestMember[last] = variableOf.push(last) - 1;
        firstPart.push(at);
        memberOf.push(latestMember[last]);
      }
      firstOption[pattern + 1] = memberOf.length;
    }
    firstMember[array + 1] = variableOf.length;
  }
  firstPart.push(items.length);
  const [optionAt, patternOf, arrayOf] = [firstPart, firstOption, firstPattern].map(ownersOf);
  const ofPart = groupBy(values + blocks.starts.length - 1, items, (at) => optionAt[at]);
  const patternSpans = spansOf(patterns, ownersOf(entries.first), (at) => problem.arrays.entryCells[entries.items[at]]);
  const writers = new Int32Array(variableOf.length);
  items.forEach((part, at) => {
    writers[memberOf[optionAt[at]]] +=
      part < values ? 1 : blocks.starts[part - values + 1] - blocks.starts[part - values];
  });
  return {
    ...blocks,
    patternSpans,
    memberSpans: spansOf(variableOf.length, memberOf, (option, end) => patternSpans[2 * patternOf[option] + end]),
    isAlwaysIn: Uint8Array.from(variableOf, (variable, member) =>
      Number(writers[member] === sizeOf(problem, variable)),
    ),
    ...{ firstPattern, firstMember, entries, firstOption, patternOf },
    variableOf: Int32Array.from(variableOf),
    optionsOfMember: groupBy(variableOf.length, memberOf),
    memberOf: Int32Array.from(memberOf),
    parts: { first: Int32Array.from(firstPart), items },
    optionsOfPart: { ...ofPart, arrays: ofPart.items.map((option) => arrayOf[patternOf[option]]) },
  };
}

/** For each owner, the least of its items' low ends (0) and the most of their high ends (1). */
function spansOf(count: number, owners: ArrayLike<number>, endOf: (item: number, end: number) => number): Int32Array {
  const spans = new Int32Array(2 * count).map((_, at) => (at % 2 === 0 ? 2 ** 31 - 1 : -1));
  for (let item = 0; item < owners.length; item++) {
    spans[2 * owners[item]] = Math.min(spans[2 * owners[item]], endOf(item, 0));
    spans[2 * owners[item] + 1] = Math.max(spans[2 * owners[item] + 1], endOf(item, 1));
  }
  return spans;
}

/** Only one amount in one cell, or ones in a row of cells, is told to be the same. A value's patterns come rising. */
function patternsOf({ arrays, ownerOf }: DomainProblem): { firstPattern: Int32Array; entries: Lists; ofValue: Lists } {
  const { firstWriter, writers, firstEntry, entryCells, entryAmounts, firstCell } = arrays;
  const firstPattern = new Int32Array(firstCell.length);
  const ofWriter = new Int32Array(writers.length);
  const [first, items]: number[][] = [[0], []];
  for (let array = 0; array + 1 < firstCell.length; array++) {
    const known = new Map<number, number>();
    const [start, end] = [firstCell[array], firstCell[array + 1]];
    for (let w = firstWriter[array]; w < firstWriter[array + 1]; w++) {
      const [from, to] = [firstEntry[writers[w]], firstEntry[writers[w] + 1]];
      let [sum, cell, isRow] = [0, -1, true];
      for (let e = from; e < to; e++) {
        if (entryCells[e] < start || entryCells[e] >= end) continue;
        if (cell < 0) cell = entryCells[e];
        isRow &&= entryAmounts[e] === 1 && entryCells[e] === cell + sum;
        sum += entryAmounts[e];
      }
      const key = end - start === 1 ? sum : isRow ? sum * (end - start) + cell - start : -1 - w;
      let pattern = known.get(key);
      if (pattern === undefined) {
        for (let e = from; e < to; e++) if (entryCells[e] >= start && entryCells[e] < end) items.push(e);
        known.set(key, (pattern = first.push(items.length) - 2));
      }
      ofWriter[w] = pattern;
    }
    firstPattern[array + 1] = first.length - 1;
  }
  const entries = { first: Int32Array.from(first), items: Int32Array.from(items) };
  return { firstPattern, entries, ofValue: groupBy(ownerOf.length, writers, (w) => ofWriter[w]) };
}

/** Any blocks would be right. These join neighbours that share half of their patterns, and lump the loners together. */
function blocksOf({ variables, firstValue }: DomainProblem, { first, items }: Lists): Blocks {
  function followsAlike(value: number): boolean {
    let shared = 0;
    for (let i = first[value - 1], j = first[value]; i < first[value] && j < first[value + 1];) {
      const lead = items[i] - items[j];
      if (lead === 0) shared++;
      if (lead <= 0) i++;
      if (lead >= 0) j++;
    }
    return shared > 0 && 2 * shared >= Math.min(first[value] - first[value - 1], first[value + 1] - first[value]);
  }
  const firstBlock = new Int32Array(variables + 2);
  const starts: number[] = [];
  for (let v = 1; v <= variables; v++) {
    for (let value = firstValue[v], afterLoner = false; value < firstValue[v + 1];) {
      const start = value++;
      while (value < firstValue[v + 1] && followsAlike(value)) value++;
      if (!afterLoner || value > start + 1) starts.push(start);
      afterLoner = value === start + 1;
    }
    firstBlock[v + 1] = starts.length;
  }
  starts.push(firstValue[variables + 1]);
  return { firstBlock, starts: Int32Array.from(starts), blockOf: ownersOf(starts) };
}

/** Lists each pattern once for a block of which every value writes it, and else for each value that does. */
function byParts({ starts, blockOf }: Blocks, { first, items }: Lists, count: number): Record<string, Int32Array> {
  const [parts, patterns] = [new Int32Array(items.length), new Int32Array(items.length)];
  const uses = new Int32Array(count);
  let size = 0;
  for (let block = 0; block + 1 < starts.length; block++) {
    const [start, end] = [starts[block], starts[block + 1]];
    for (let at = first[start]; at < first[end]; at++) uses[items[at]]++;
    for (let value = start; value < end; value++) {
      for (let at = first[value]; at < first[value + 1]; at++) {
        const isShared = uses[items[at]] === end - start;
        if (isShared && value > start) continue;
        parts[size] = isShared ? blockOf.length + block : value;
        patterns[size++] = items[at];
      }
    }
    for (let at = first[start]; at < first[end]; at++) uses[items[at]] = 0;
  }
  return { parts: parts.subarray(0, size), patterns: patterns.subarray(0, size) };
}
