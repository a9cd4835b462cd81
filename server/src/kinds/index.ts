// Every kind of instance file, once. A new kind is one folder and one line.
import type { KindEntry } from "../instance/entry";
import type { Solver } from "../portfolio/solver";
import type { SolverInfo } from "../protocol/run";
import { allocation } from "./allocation/entry";
import { csp } from "./csp/entry";
import { frequency } from "./frequency/entry";
import { jobshop } from "./jobshop/entry";
import { party } from "./party/entry";
import { radar } from "./radar/entry";
import { rostering } from "./rostering/entry";
import { timetabling } from "./timetabling/entry";

// prettier-ignore
export const KINDS: readonly KindEntry[] = [
  allocation,
  csp,
  rostering,
  timetabling,
  frequency,
  jobshop,
  radar,
  party,
];

export function findKind(id: unknown): KindEntry | undefined {
  return KINDS.find((kind) => kind.id === id);
}

/**
 * The general solvers, with the kinds added to `accepts`, then the kinds' own solvers.
 * Given a kind as `format`, each solver also has that kind's parameters.
 */
export function solversWithKinds(general: readonly Solver[], format?: string): SolverInfo[] {
  const infos = new Map<string, SolverInfo>();
  const add = ({ id, title, citation, parameters }: Omit<SolverInfo, "accepts">, formats: readonly string[]): void => {
    const accepts = [...new Set([...(infos.get(id)?.accepts ?? []), ...formats])];
    infos.set(id, { id, title, citation, accepts, parameters: { ...parameters, ...findKind(format)?.parameters } });
  };
  for (const solver of general) add(solver, [...solver.accepts, ...KINDS.map(({ id }) => id)]);
  for (const kind of KINDS) for (const solver of kind.solvers ?? []) add(solver, [kind.id]);
  return [...infos.values()];
}
