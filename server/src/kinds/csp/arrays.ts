// Arrays of variables, and the references by which constraints pick their members: x, x[Ann], x[2,*], x[1..3], x[day+1].
import { positionIn } from "../../base/lists";
import { counted, grouped } from "../../base/numbers";
import { nearest } from "../../base/spelling";
import { quoted } from "../../base/words";
import type { Path } from "../../instance/json/outline";
import { domainSize, valuesOf, type Variable } from "./model";
import type { Csp } from "./schema";

/** What makes a part of the file meaningless. Without a message it is an unknown name, which is reported elsewhere. */
export class Flaw {
  constructor(
    readonly code: string,
    readonly path: Path,
    readonly message?: string,
  ) {}
}

/** For each dimension that a constraint is repeated over, a position among its indices. */
export type Binding = ReadonlyMap<string, number>;

export interface Reference {
  readonly dimensions: readonly string[];
  /** Absent when the binding leads past the end of the array. */
  members(binding: Binding): readonly string[] | undefined;
}

type Pick = { readonly indices: readonly string[] } | { readonly dimension: string; readonly offset: number };

const MOST_MEMBERS = 1_000_000;

export class Arrays {
  readonly variables: Variable[] = [];
  /** A dimension's name stands for the indices that it has in the first array with it. */
  readonly dimensions = new Map<string, readonly string[]>();
  private readonly shapes = new Map<string, readonly (readonly string[])[]>();
  private members = 0;

  /** Throws a `Flaw`. */
  constructor(declared: Csp["variables"]) {
    declared.forEach((variable, origin) => {
      if (variable.for) this.addArray(variable, origin);
      else this.variables.push({ name: variable.name, domain: variable.domain, origin });
    });
    const twin = this.variables.find(({ name }, v) => positionIn(this.variables, name) !== v);
    const other = twin && this.variables[positionIn(this.variables, twin.name)];
    if (twin && other && declared[twin.origin].name !== declared[other.origin].name)
      throw new Flaw("duplicate-name", ["variables", other.origin, "name"], `${quoted(twin.name)} is declared twice`);
  }

  /** Throws a `Flaw`. */
  reference(text: string, path: Path): Reference {
    if (positionIn(this.variables, text) >= 0) return { dimensions: [], members: () => [text] };
    const [, array = text, list] = this.shapes.has(text) ? [] : (/^([^[]*)\[(.*)\]$/s.exec(text) ?? []);
    const shape = this.shapes.get(array);
    if (!shape)
      throw new Flaw(
        "bad-index",
        path,
        positionIn(this.variables, array) < 0 ? undefined : `${quoted(array)} is no array`,
      );
    const parts = list?.split(",").map((part) => part.trim()) ?? shape.map(() => "*");
    if (parts.length !== shape.length)
      throw new Flaw(
        "bad-index",
        path,
        `${quoted(array)} has ${counted(shape.length, "dimension")}, not ${parts.length}`,
      );
    const picks = parts.map((part, d) => this.pick(part, shape[d], path));
    return {
      dimensions: picks.flatMap((pick) => ("dimension" in pick ? [pick.dimension] : [])),
      members: (binding) => {
        const lists = picks.map((pick, d) => {
          if ("indices" in pick) return pick.indices;
          const index = this.dimensions.get(pick.dimension)?.[(binding.get(pick.dimension) ?? 0) + pick.offset];
          return index !== undefined && positionIn(shape[d], index) >= 0 ? [index] : [];
        });
        const members = combinations(lists).map((indices) => memberName(array, indices));
        return members.length > 0 ? members : undefined;
      },
    };
  }

  private pick(part: string, indices: readonly string[], path: Path): Pick {
    if (positionIn(indices, part) >= 0) return { indices: [part] };
    if (part === "*") return { indices };
    if (this.dimensions.has(part)) return { dimension: part, offset: 0 };
    const [, dimension = "", sign, distance] = /^(.*?) *([+-]) *(\d+)$/s.exec(part) ?? [];
    if (this.dimensions.has(dimension)) return { dimension, offset: Number(sign + distance) };
    const ends = part.split("..").map((end) => positionIn(indices, end.trim()));
    if (ends.length === 2 && ends[0] >= 0 && ends[1] >= ends[0])
      return { indices: indices.slice(ends[0], ends[1] + 1) };
    const guess = indices.length <= 1000 ? nearest(part, [...indices, ...this.dimensions.keys()]) : undefined;
    const advice = guess === undefined ? "" : `; did you mean ${quoted(guess)}?`;
    throw new Flaw("bad-index", path, `${quoted(part)} is no index of this array, and no dimension${advice}`);
  }

  private addArray({ name, domain, for: given = {} }: Csp["variables"][number], origin: number): void {
    const path = ["variables", origin, "for"];
    const sizes = Object.values(given).map(domainSize);
    if (sizes.length === 0 || sizes.some((size) => size < 1))
      throw new Flaw("bad-value", path, "an array needs indices");
    if (name.includes("["))
      throw new Flaw("bad-value", ["variables", origin, "name"], "an array's name cannot have a [");
    this.members += sizes.reduce((product, size) => product * size);
    if (this.members > MOST_MEMBERS)
      throw new Flaw("too-large", path, `arrays may have at most ${grouped(MOST_MEMBERS)} members in all`);
    const shape = Object.entries(given).map(([dimension, written]) => {
      const indices = valuesOf(written).map(String);
      const bad = indices.findIndex(
        (index, i) => /,|^\s|\s$|^\*?$/.test(index) || index === dimension || positionIn(indices, index) !== i,
      );
      const rule = "an index must be unique, and cannot be *, hold a comma, end in a space or be its dimension's name";
      if (bad >= 0) throw new Flaw("bad-value", [...path, dimension, bad], rule);
      if (!this.dimensions.has(dimension)) this.dimensions.set(dimension, indices);
      return indices;
    });
    this.shapes.set(name, shape);
    for (const indices of combinations(shape))
      this.variables.push({ name: memberName(name, indices), domain, origin, array: name, indices });
  }
}

function memberName(array: string, indices: readonly string[]): string {
  return `${array}[${indices.join(",")}]`;
}

/** One item of each list, the last changing fastest. */
export function combinations<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}
