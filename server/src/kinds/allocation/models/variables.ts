// How every model numbers its Boolean variables, what they mean, and the way back from their values.
import type { Encoding } from "../../../instance/formulation";
import type { Assignment, BooleanProblem } from "../../../model/problem";
import { requirementName } from "../check";
import { type Allocation, lengthAt, range } from "../problem";
import type { AllocationInstance, AllocationJson } from "../schema";

/** Which sorts of variable a model has besides one for each cell. They are numbered in this order, after the tasks'. */
export interface Layout {
  /** Only the plain model has no variable for a task. */
  readonly plain?: boolean;
  /** Whose domain has a value for "none". */
  readonly none?: "requirement" | "resource";
  /** Dummy variables: `k` for each task, and with `off` one more for the value 0. */
  readonly k?: number;
  readonly off?: boolean;
}

export class ModelVariables {
  readonly count: number;
  private readonly cellBase: number;
  private readonly noneBase: number;
  private readonly dummyBase: number;
  private readonly dummiesPerTask: number;

  constructor(
    readonly problem: Allocation,
    readonly layout: Layout,
  ) {
    const { tasks, requirements, resources, cells } = problem;
    this.cellBase = 1 + (layout.plain ? 0 : tasks);
    this.noneBase = this.cellBase + cells;
    this.dummyBase =
      this.noneBase + (layout.none === undefined ? 0 : layout.none === "resource" ? resources : requirements);
    this.dummiesPerTask = (layout.k ?? 0) + (layout.off ? 1 : 0);
    this.count = this.dummyBase - 1 + tasks * this.dummiesPerTask;
  }

  task(t: number): number {
    return 1 + t;
  }

  none(index: number): number {
    return this.noneBase + index;
  }

  /** Task `t` takes place `place` of the K, from 1; or 0, none of them. */
  dummy(t: number, place: number): number {
    return this.dummyBase + t * this.dummiesPerTask + place - (this.layout.off ? 0 : 1);
  }

  /** For each requirement, its cells. */
  get byRequirement(): Groups {
    const { firstCell, requirements } = this.problem;
    return {
      count: requirements,
      size: (q) => lengthAt(firstCell, q),
      literals: (q) => range(this.cellBase + firstCell[q], this.cellBase + firstCell[q + 1]),
    };
  }

  /** For each resource, its cells. */
  get byResource(): Groups {
    const { firstUse, uses, resources } = this.problem;
    return {
      count: resources,
      size: (r) => lengthAt(firstUse, r),
      literals: (r) => range(firstUse[r], firstUse[r + 1]).map((use) => this.cellBase + uses[use]),
    };
  }

  /** For each task, its dummy variables. */
  get dummies(): Groups {
    const first = (t: number): number => this.dummyBase + t * this.dummiesPerTask;
    return { count: this.problem.tasks, size: this.dummiesPerTask, literals: (t) => range(first(t), first(t + 1)) };
  }

  /** A model's constraints, with the ways between them and an allocation. */
  encoding(problem: BooleanProblem, blocks: Encoding["blocks"]): Encoding<AllocationJson> {
    const { taskOf, resourceOf } = this.problem;
    const { byRequirement, cellBase, layout } = this;
    return {
      problem,
      blocks,
      originOf: (constraint) => this.originOf(problem, constraint),
      decode: (bits) => this.decode(bits),
      encodeValue: (q, served) => [
        ...byRequirement.literals(q).map((v) => [resourceOf[v - cellBase] + 1 === served ? v : -v]),
        ...(layout.plain ? [] : [[(served > 0 ? 1 : -1) * this.task(taskOf[q])]]),
      ],
      labels: (json) => this.labels({ json, problem: this.problem }),
    };
  }

  /**
   * A task that is switched off holds nothing. Values that break the model still give a legal assignment: a resource
   * that several requirements claim goes to the first, and the others may be left broken.
   */
  private decode(values: Assignment): Int32Array {
    const { requirements, resources, taskOf, firstCell, resourceOf } = this.problem;
    const assignment = new Int32Array(requirements);
    const taken = new Uint8Array(resources);
    for (let q = 0; q < requirements; q++) {
      if (!this.layout.plain && values[this.task(taskOf[q])] !== 1) continue;
      for (let cell = firstCell[q]; cell < firstCell[q + 1] && assignment[q] === 0; cell++) {
        if (values[this.cellBase + cell] !== 1 || taken[resourceOf[cell]]) continue;
        taken[resourceOf[cell]] = 1;
        assignment[q] = resourceOf[cell] + 1;
      }
    }
    return assignment;
  }

  /** The checker's number for the task, resource or requirement that a constraint of an encoding is about, or −1. */
  private originOf({ offsets, literals }: BooleanProblem, constraint: number): number {
    const { tasks, resources, resourceOf, requirementOf } = this.problem;
    const own = literals.subarray(offsets[constraint], offsets[constraint + 1]).map(Math.abs);
    const cells = own.filter((v) => v >= this.cellBase && v < this.noneBase).map((v) => v - this.cellBase);
    const task = own.find((v) => v < this.cellBase);
    if (cells.length === 0) return (task ?? 0) - 1;
    const ofRequirement = task !== undefined || cells.every((cell) => requirementOf[cell] === requirementOf[cells[0]]);
    return tasks + (ofRequirement ? resources + requirementOf[cells[0]] : resourceOf[cells[0]]);
  }

  private *labels(instance: AllocationInstance): Generator<string> {
    const { tasks, resources } = instance.json;
    const { cells, requirements, resourceOf, requirementOf } = this.problem;
    const { plain, none, k = 0, off } = this.layout;
    if (!plain) for (const { name } of tasks) yield `task ${name} is filled`;
    for (let cell = 0; cell < cells; cell++) {
      yield `resource ${resources[resourceOf[cell]]} serves ${requirementName(instance, requirementOf[cell])}`;
    }
    if (none === "resource") for (const name of resources) yield `resource ${name} serves nothing`;
    for (let q = 0; none === "requirement" && q < requirements; q++)
      yield `${requirementName(instance, q)} has no resource`;
    for (const { name } of tasks) {
      if (off) yield `task ${name} is not among the ${k} chosen`;
      for (let place = 1; place <= k; place++) yield `task ${name} is number ${place} of the ${k} chosen`;
    }
  }
}

/** A family of lists of literals. */
export interface Groups {
  readonly count: number;
  /** One number when all have the same. */
  readonly size: number | ((group: number) => number);
  literals(group: number): number[];
}
