// The twelve models made of clauses: Bugacov et al., "SAT(K) Modular Encoding", and Zhang, sections 6 and 7.
import type { ModelOptions } from "../../../instance/formulation";
import { HARD } from "../../../model/problem";
import { type Allocation, lengthAt, range } from "../problem";
import { atMostOne, type Block, clauses } from "./blocks";
import { type Groups, ModelVariables } from "./variables";

/** Zhang's numbers: 1 has requirements as variables, 2 and 3 resources, 4 and 5 Booleans; 3 and 5 discourage waste. */
export type Scheme = 1 | 2 | 3 | 4 | 5;

export interface ClausePlan {
  readonly variables: ModelVariables;
  /** Finite-domain variables, each a group of which exactly one literal holds. `blocks` takes that for granted. */
  readonly domains: readonly (readonly [what: string, groups: Groups])[];
  readonly blocks: readonly Block[];
  /** What one unit of a task's value costs in the model. All else that is soft costs less than this in sum. */
  readonly scale: bigint;
}

const ONE_RESOURCE = "a requirement has at most one resource";

export function plainPlan(problem: Allocation, { parameters }: ModelOptions): ClausePlan {
  const variables = new ModelVariables(problem, { plain: true });
  const blocks = [exclusion(variables), clauses("each requirement has a resource", variables.byRequirement)];
  if (parameters.atMostOne) blocks.push(atMostOne(ONE_RESOURCE, variables.byRequirement));
  return { variables, domains: [], blocks, scale: 1n };
}

export function modularPlan(problem: Allocation, { k = 0, parameters }: ModelOptions): ClausePlan {
  const variables = new ModelVariables(problem, { k });
  const blocks = [
    ...booleanDummies(variables, k).map((block) => ({ ...block, role: `f_K: ${block.role}` })),
    { ...exclusion(variables), role: "f_cross: a resource serves at most one requirement" },
    { ...bundles(variables), role: "f_i: each requirement of an active task has a resource" },
  ];
  const inactive = (q: number): number => -variables.task(problem.taskOf[q]);
  if (parameters.atMostOne)
    blocks.push(atMostOne(`f_i: in an active task, ${ONE_RESOURCE}`, variables.byRequirement, HARD, inactive));
  return { variables, domains: [], blocks, scale: 1n };
}

/** With `k`, the decision model for that many tasks; without, the optimisation model. */
export function zhangPlan(problem: Allocation, scheme: Scheme, k?: number): ClausePlan {
  const finite = scheme <= 3;
  // Where waste is forbidden outright, a resource with nothing to serve needs a value of its own.
  const none = scheme === 1 ? "requirement" : scheme === 3 && k !== undefined ? "resource" : undefined;
  const variables = new ModelVariables(problem, { none, k, off: finite && k !== undefined });
  const domains: [string, Groups][] = [];
  const blocks: Block[] = [];
  const withNone = (groups: Groups): Groups => withLiteral(groups, (index) => variables.none(index));

  if (scheme === 1) {
    domains.push(["requirement", withNone(variables.byRequirement)]);
    const literals = (q: number): number[] => [-variables.task(problem.taskOf[q]), -variables.none(q)];
    blocks.push(clauses(BUNDLES, { count: problem.requirements, size: 2, literals }));
  } else {
    if (finite) domains.push(["resource", none ? withNone(variables.byResource) : usedResources(variables)]);
    blocks.push(bundles(variables));
  }
  if (scheme === 1 || !finite) blocks.push(exclusion(variables));
  const waste =
    scheme === 3 || scheme === 5
      ? atMostOne(ONE_RESOURCE, variables.byRequirement, k === undefined ? 1 : HARD)
      : undefined;
  if (waste) blocks.push(waste);

  // Zhang adds the count of waste clauses to a task's value. Multiplying is the same for his values of 1, and keeps
  // the optimum for others.
  const scale = BigInt(1 + (waste?.clauses ?? 0));
  if (k === undefined) {
    const tasks = { count: problem.tasks, size: 1, literals: (t: number) => [variables.task(t)] };
    const valued = subset(tasks, (t) => problem.values[t] > 0);
    blocks.push(
      clauses("each task should be filled", valued, (i) => scale * BigInt(problem.values[valued.members[i]])),
    );
  } else if (finite) {
    domains.push(["dummy", variables.dummies]);
    blocks.push(...finiteDummies(variables, k));
  } else {
    blocks.push(...booleanDummies(variables, k));
  }
  return { variables, domains, blocks, scale };
}

/** The plan's clauses, after those that make each finite-domain variable take exactly one value. */
export function directEncoding({ domains, blocks }: ClausePlan): Block[] {
  const exactlyOne = domains.flatMap(([what, groups]) => [
    clauses(`each ${what} variable has a value`, groups),
    atMostOne(`a ${what} variable has only one value`, groups),
  ]);
  return [...exactlyOne, ...blocks];
}

const BUNDLES = "each requirement of a filled task has a resource";

function bundles(variables: ModelVariables): Block {
  return clauses(
    BUNDLES,
    withLiteral(variables.byRequirement, (q) => -variables.task(variables.problem.taskOf[q])),
  );
}

function exclusion(variables: ModelVariables): Block {
  return atMostOne("a resource serves at most one requirement", variables.byResource);
}

function places(variables: ModelVariables, k: number): Block {
  const { tasks } = variables.problem;
  const literals = (place: number): number[] => range(0, tasks).map((t) => variables.dummy(t, place + 1));
  return clauses("each of the K places has a task", { count: k, size: tasks, literals });
}

function booleanDummies(variables: ModelVariables, k: number): Block[] {
  const link = (i: number): number[] => [
    variables.task(Math.floor(i / k)),
    -variables.dummy(Math.floor(i / k), 1 + (i % k)),
  ];
  return [
    places(variables, k),
    atMostOne("a task takes at most one place", variables.dummies),
    clauses(
      "an active task takes a place",
      withLiteral(variables.dummies, (t) => -variables.task(t)),
    ),
    clauses("a task that takes a place is active", { count: variables.problem.tasks * k, size: 2, literals: link }),
  ];
}

function finiteDummies(variables: ModelVariables, k: number): Block[] {
  const link = (i: number): number[] =>
    [variables.task(i >> 1), variables.dummy(i >> 1, 0)].map((v) => (i & 1 ? -v : v));
  const links = { count: 2 * variables.problem.tasks, size: 2, literals: link };
  return [clauses("a task is filled exactly when its dummy variable is not 0", links), places(variables, k)];
}

/** A resource that qualifies for nothing has an empty domain, so it is no variable. */
function usedResources(variables: ModelVariables): Groups {
  return subset(variables.byResource, (r) => lengthAt(variables.problem.firstUse, r) > 0);
}

function subset(groups: Groups, keep: (group: number) => boolean): Groups & { readonly members: number[] } {
  const { size } = groups;
  const members = range(0, groups.count).filter(keep);
  const literals = (i: number): number[] => groups.literals(members[i]);
  return { members, count: members.length, size: typeof size === "number" ? size : (i) => size(members[i]), literals };
}

function withLiteral(groups: Groups, extra: (group: number) => number): Groups {
  const { count, size } = groups;
  const literals = (group: number): number[] => [extra(group), ...groups.literals(group)];
  return { count, size: typeof size === "number" ? size + 1 : (group) => size(group) + 1, literals };
}
