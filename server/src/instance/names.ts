// The names in an instance: where they are defined, where they are used, and what is wrong with them.
import { quoted } from "../base/words";
import type { Findings } from "./findings";
import type { JsonPlace, Path } from "./json/outline";

/**
 * A pattern is a path with slashes, in which `*` is any index or key. It matches the strings there, and skips values
 * of other types. With `~` as its last step it matches an object's keys instead.
 */
export interface NameRule {
  /** What such a name stands for, such as "resource". Each noun has names of its own. */
  readonly noun: string;
  readonly defined: readonly string[];
  readonly used?: readonly string[];
  /** A use may have indices after the name, as in `x[2]`. */
  readonly indexed?: boolean;
}

/** The name that a text is a use of. */
export function nameIn(
  text: string,
  { indexed }: Pick<NameRule, "indexed">,
  isDefined: (name: string) => boolean,
): string {
  return indexed && text.endsWith("]") && !isDefined(text) ? text.replace(/\[.*/s, "") : text;
}

export class Names {
  private readonly indices = new Map<string, Map<string, number>>();

  /** Reports duplicate and unknown names. */
  constructor(rules: readonly NameRule[], json: unknown, findings: Findings) {
    for (const { noun, defined, used = [], indexed } of rules) {
      const indices = new Map<string, number>();
      const repeats: [string, JsonPlace][] = [];
      this.indices.set(noun, indices);
      forEachName(json, defined, (name, place) => {
        if (indices.has(name)) repeats.push([name, place()]);
        else indices.set(name, indices.size);
      });
      let suffix = 1;
      for (const [name, place] of repeats) {
        while (indices.has(`${name}-${++suffix}`));
        const fixes = findings.renaming(place, `${name}-${suffix}`);
        findings.error("duplicate-name", place, `duplicate ${noun} ${quoted(name)}: the name is already taken`, fixes);
      }
      const known = [...indices.keys()];
      forEachName(json, used, (text, place) => {
        const name = nameIn(text, { indexed }, (whole) => indices.has(whole));
        if (indices.has(name)) return;
        const isFew = name !== text && known.length < 100;
        const spellings = isFew
          ? known.map((other) => (other.endsWith("]") ? other : other + text.slice(name.length)))
          : known;
        findings.unknown("unknown-name", place(), noun, text, spellings);
      });
    }
  }

  /** The position of a name among the definitions of its noun, or −1. */
  index(noun: string, name: string): number {
    return this.indices.get(noun)?.get(name) ?? -1;
  }
}

/** `place` is valid only during the visit. */
export function forEachName(
  json: unknown,
  patterns: readonly string[],
  visit: (name: string, place: () => JsonPlace) => void,
): void {
  for (const pattern of patterns) {
    const steps = pattern.split("/");
    const key = steps.at(-1) === "~";
    const path: (string | number)[] = [...steps];
    const place = (): JsonPlace => ({ path: [...path], key });
    const descend = (value: unknown, depth: number): void => {
      if (depth === steps.length) {
        if (key || typeof value === "string") visit((key ? path[depth - 1] : value) as string, place);
      } else if (Array.isArray(value)) {
        const [from, to] = steps[depth] === "*" ? [0, value.length] : [+steps[depth], +steps[depth] + 1];
        for (let i = from; i < to; i++) descend(value[(path[depth] = i)], depth + 1);
      } else if (typeof value === "object" && value !== null) {
        for (const field of isWild(steps[depth]) ? Object.keys(value) : [steps[depth]]) {
          descend((value as Record<string, unknown>)[(path[depth] = field)], depth + 1);
        }
      }
    };
    descend(json, 0);
  }
}

export function matches(patterns: readonly string[] = [], { path, key = false }: JsonPlace): boolean {
  return patterns.some((pattern) => (pattern.endsWith("~") === key ? fits(pattern.split("/"), path) : false));
}

function fits(steps: readonly string[], path: Path): boolean {
  return steps.length === path.length && steps.every((step, i) => isWild(step) || step === String(path[i]));
}

function isWild(step: string): boolean {
  return step === "*" || step === "~";
}
