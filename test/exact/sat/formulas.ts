// Seeded mid-size formulas with the structure that simplification looks for.
import type { Random } from "../../../server/src/base/random";
import { OPTIONS, type Options } from "../../../server/src/exact/sat/options";

const KEPT = ["cuttingPlanes", "initialPhase"];
export const TINY = {
  ...Object.fromEntries(Object.entries(OPTIONS).map(([name, o]) => [name, KEPT.includes(name) ? o.usual : o.least])),
  check: 1,
} as Options;

export function someLiterals(random: Random, variables: number, size: number) {
  const chosen = new Set<number>();
  while (chosen.size < size) chosen.add(1 + random.below(variables));
  return [...chosen].map((variable) => (random.chance(0.5) ? variable : -variable));
}

/** Random clauses over a circuit of and, or, exclusive or and choices, of which many gates are there twice. */
export function circuitFormula(random: Random) {
  const inputs = 25 + random.below(25);
  const clauses: number[][] = [];
  const twins = Array.from({ length: inputs + 1 }, (_, v) => v);
  const twinOf = (literal: number) => Math.sign(literal) * twins[Math.abs(literal)];
  function define(type: number, [a, b, c]: number[]) {
    const out = twins.push(twins.length) - 1;
    const [yes, no] = type === 1 ? [b, -b] : [b, c];
    if (type === 0) clauses.push([-out, a], [-out, b], [out, -a, -b]);
    else if (type === 3) clauses.push([-out, a], [out, -a]);
    else clauses.push([-a, -yes, out], [-a, yes, -out], [a, -no, out], [a, no, -out]);
    return out;
  }
  for (let gates = random.below(50); gates > 0; gates--) {
    const [type, given] = [random.below(4), someLiterals(random, twins.length - 1, 3)];
    const out = define(type, given);
    if (random.chance(0.6)) twins[out] = define(type, given.map(twinOf));
  }
  const variables = twins.length - 1;
  for (let more = Math.round(inputs * (3.9 + random.fraction())); more > 0; more--) {
    clauses.push(someLiterals(random, random.chance(0.5) ? inputs : variables, random.chance(0.03) ? 2 : 3));
  }
  return { variables, clauses };
}
