// Small helpers for the lists in an instance. They know nothing of any rule, so checkers and compilers may share them.
import type { Random } from "./random";

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Makes a function that numbers keys from 0, in the order in which it first meets them. */
export function numbering<K>(): (key: K) => number {
  const numbers = new Map<K, number>();
  return (key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
}

const indexes = new WeakMap<object, Map<unknown, number>>();

/** The position of a name, or of the entry with that name, in a list that does not change; −1 if it has none. */
export function positionIn(list: readonly (string | number | { readonly name: string })[], name: unknown): number {
  let index = indexes.get(list);
  if (!index) {
    index = new Map(list.map((entry, i) => [typeof entry === "object" ? entry.name : entry, i]));
    indexes.set(list, index);
  }
  return index.get(name) ?? -1;
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const copy = [...items];
  random.shuffle(copy);
  return copy;
}

export function anyOf<T>(items: readonly T[], random: Random): T {
  return items[random.below(items.length)];
}

/** The unbroken stretches in which `test` holds. */
export function stretches(length: number, test: (index: number) => boolean): { start: number; length: number }[] {
  const found: { start: number; length: number }[] = [];
  for (let i = 0; i < length; i++) {
    const last = found.at(-1);
    if (test(i) && last && last.start + last.length === i) last.length++;
    else if (test(i)) found.push({ start: i, length: 1 });
  }
  return found;
}

/** Makes the value when it is first asked for. */
export function lazily<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}
