// Thornton's model of "use the fewest frequencies" (section 6.3.3, after Voudouris and Tsang). A count of the items in
// use changes only when an item's last user leaves it, which gives a descent nothing to follow. So the score makes each
// further use of an item cheaper, and only the least used item is listed as violated. The cost is still the count.
import { type DomainProblem, sizeOf } from "../../model/domains/problem";
import { DomainEngine } from "./engine";

export class LeastUsedEngine extends DomainEngine {
  /** The items that no variable is tied to. */
  private readonly avoidable: number[] = [];

  constructor(problem: DomainProblem) {
    super(problem);
    const { firstWriter, writers } = problem.arrays;
    for (let c = problem.firstItem; c < problem.count; c++) {
      const users = writers.subarray(firstWriter[problem.arrayOf[c]], firstWriter[problem.arrayOf[c] + 1]);
      if (users.every((value) => sizeOf(problem, problem.ownerOf[value]) > 1)) this.avoidable.push(c);
    }
    this.listLeastUsed();
  }

  override makeChange(length: number): void {
    super.makeChange(length);
    this.listLeastUsed();
  }

  override restart(): void {
    super.restart();
    this.listLeastUsed();
  }

  override measure(constraint: number): number {
    if (constraint < this.problem.firstItem) return super.measure(constraint);
    const uses = this.cells.measure(constraint);
    // A power of two, to keep scores exact, above the two uses that each variable may make.
    const most = 4 * 2 ** (31 - Math.clz32(this.problem.variables));
    return uses - (uses * uses) / (2 * most);
  }

  protected override setDistance(constraint: number, distance: number): void {
    if (constraint < this.problem.firstItem) return super.setDistance(constraint, distance);
    this.cost += Math.sign(distance) - Math.sign(this.distances[constraint]);
    this.distances[constraint] = distance;
  }

  private listLeastUsed(): void {
    const { avoidable, distances, violatedSoft } = this;
    let least = Infinity;
    for (const c of avoidable) if (distances[c] > 0) least = Math.min(least, distances[c]);
    for (const c of avoidable) {
      if (violatedSoft.has(c) === (distances[c] === least)) continue;
      if (violatedSoft.has(c)) {
        violatedSoft.remove(c);
      } else {
        violatedSoft.add(c);
        this.tracker?.afterListing(c);
      }
    }
    this.work += 2 * avoidable.length;
  }
}
