// A matching of requirements to resources that grows by augmenting paths, and can be wound back.
import type { Allocation } from "../problem";

const FREE = -1;
const BARRED = 2 ** 53;

export class Matcher {
  /** For each resource its requirement, or `FREE`. */
  readonly holder: Int32Array;
  /** For each requirement its resource plus 1, or 0: an assignment. */
  readonly served: Int32Array;
  /** Cells looked at so far. */
  work = 0;
  private readonly queue: Int32Array;
  private queued = 0;
  /** For each resource, the requirement from which the last search came to it. */
  private readonly via: Int32Array;
  private readonly seenIn: Float64Array;
  private searches = 0;
  /** Pairs of a requirement and its earlier entry in `served`. */
  private readonly trail: number[] = [];

  constructor(readonly problem: Allocation) {
    this.holder = new Int32Array(problem.resources).fill(FREE);
    this.served = new Int32Array(problem.requirements);
    this.queue = new Int32Array(problem.resources);
    this.via = new Int32Array(problem.resources);
    this.seenIn = new Float64Array(problem.resources);
  }

  /**
   * The resources that the last failed `serve` could reach, nearest first. All are held, and unless the search was cut
   * short, their holders qualify for no others that are not barred: a set as in Hall's theorem.
   */
  get reached(): Int32Array {
    return this.queue.subarray(0, this.queued);
  }

  /** Finds a resource for a requirement, moving others along if need be. Gives up beyond `limit` held resources. */
  serve(requirement: number, limit = Infinity): boolean {
    const { holder, queue, via, seenIn } = this;
    const { firstCell, resourceOf } = this.problem;
    const search = ++this.searches;
    let queued = 0;
    for (let q = requirement, head = 0; ; q = holder[queue[head++]]) {
      const end = firstCell[q + 1];
      this.work += 4 + end - firstCell[q];
      for (let cell = firstCell[q]; cell < end; cell++) {
        const r = resourceOf[cell];
        if (seenIn[r] >= search) continue;
        seenIn[r] = search;
        via[r] = q;
        if (holder[r] === FREE) {
          this.shift(r);
          return true;
        }
        queue[queued++] = r;
      }
      if (head === queued || queued >= limit) break;
    }
    this.queued = queued;
    return false;
  }

  /** Completes the last failed `serve` at the expense of a task that holds one of `reached`. */
  evict(task: number): void {
    this.release(task);
    let i = 0;
    while (this.holder[this.queue[i]] !== FREE) i++;
    this.shift(this.queue[i]);
  }

  /** Serves all of a task's requirements, or changes nothing. */
  add(task: number): boolean {
    const { firstRequirement } = this.problem;
    const mark = this.mark();
    for (let q = firstRequirement[task]; q < firstRequirement[task + 1]; q++) {
      if (this.serve(q)) continue;
      this.undo(mark);
      return false;
    }
    return true;
  }

  release(task: number): void {
    const { firstRequirement } = this.problem;
    for (let q = firstRequirement[task]; q < firstRequirement[task + 1]; q++) this.change(q, 0);
  }

  /** Keeps searches out of `reached` until the next `load`. Right only while none of its holders is released. */
  barReached(): void {
    for (let i = 0; i < this.queued; i++) this.seenIn[this.queue[i]] = BARRED;
  }

  isBarred(resource: number): boolean {
    return this.seenIn[resource] === BARRED;
  }

  mark(): number {
    return this.trail.length;
  }

  undo(mark = 0): void {
    const { trail } = this;
    while (trail.length > mark) {
      const entry = trail.pop() as number;
      this.set(trail.pop() as number, entry);
    }
  }

  /** Makes the changes so far final. */
  commit(): void {
    this.trail.length = 0;
  }

  /** Starts again from an assignment, or from nothing. */
  load(assignment: ArrayLike<number> = []): void {
    this.holder.fill(FREE);
    this.served.fill(0);
    this.seenIn.fill(0);
    for (let q = 0; q < assignment.length; q++) this.set(q, assignment[q]);
    this.commit();
  }

  /** Hands a free resource to the requirement that reached it, that one's resource to the one before, and so on. */
  private shift(free: number): void {
    for (let r = free; r !== FREE;) {
      const q = this.via[r];
      const next = this.served[q] - 1;
      this.change(q, r + 1);
      r = next;
    }
  }

  private change(q: number, entry: number): void {
    this.trail.push(q, this.served[q]);
    this.set(q, entry);
  }

  private set(q: number, entry: number): void {
    if (this.served[q] > 0) this.holder[this.served[q] - 1] = FREE;
    if (entry > 0) this.holder[entry - 1] = q;
    this.served[q] = entry;
  }
}
