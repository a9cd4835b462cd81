// Clauses in blocks that know their size before they are written.
import type { Encoding, ModelSize } from "../../../instance/formulation";
import { ClauseBuilder } from "../../../model/builders";
import { HARD } from "../../../model/problem";
import type { Groups, ModelVariables } from "./variables";

type Weight = number | bigint;

export interface Block {
  readonly role: string;
  readonly clauses: number;
  readonly literals: number;
  write(builder: ClauseBuilder): void;
}

function sumOver({ count, size }: Groups, measure: (size: number) => number): number {
  if (typeof size === "number") return count * measure(size);
  let sum = 0;
  for (let group = 0; group < count; group++) sum += measure(size(group));
  return sum;
}

export function pairsOf(size: number): number {
  return size < 2 ? 0 : (size * (size - 1)) / 2;
}

/** One clause for each group. */
export function clauses(role: string, groups: Groups, weight: (group: number) => Weight = () => HARD): Block {
  return {
    role,
    clauses: groups.count,
    literals: sumOver(groups, (size) => size),
    write(builder) {
      for (let group = 0; group < groups.count; group++) builder.add(groups.literals(group), weight(group));
    },
  };
}

/** For each pair in a group, a clause that forbids both. `guard` adds a literal that lifts the ban. */
export function atMostOne(
  role: string,
  groups: Groups,
  weight: Weight = HARD,
  guard?: (group: number) => number,
): Block {
  const count = sumOver(groups, pairsOf);
  return {
    role,
    clauses: count,
    literals: count * (guard ? 3 : 2),
    write(builder) {
      for (let group = 0; group < groups.count; group++) {
        const literals = groups.literals(group);
        const clause = guard ? [0, 0, guard(group)] : [0, 0];
        for (let i = 0; i < literals.length; i++) {
          for (let j = i + 1; j < literals.length; j++) {
            clause[0] = -literals[i];
            clause[1] = -literals[j];
            builder.add(clause, weight);
          }
        }
      }
    },
  };
}

export function sizeOf(variables: number, blocks: readonly Block[]): ModelSize {
  const sum = (field: "clauses" | "literals"): number => blocks.reduce((total, block) => total + block[field], 0);
  return { variables, constraints: sum("clauses"), literals: sum("literals") };
}

export function build(variables: ModelVariables, blocks: readonly Block[], weighted: boolean): Encoding {
  const builder = new ClauseBuilder(weighted);
  const roles = new Map<number, string>();
  let first = 0;
  for (const block of blocks.filter((candidate) => candidate.clauses > 0)) {
    roles.set(first, block.role);
    block.write(builder);
    first += block.clauses;
  }
  return variables.encoding(builder.finish(variables.count), roles);
}
