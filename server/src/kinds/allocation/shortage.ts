// Tasks that cannot all be filled. By Hall's theorem some of their requirements then have too few resources.
import type { Search } from "../../portfolio/run";
import type { Inquiry } from "../../query/inquiry";
import { Matcher } from "./matching/matcher";
import type { Allocation } from "./problem";

/** So many tasks that do not fit are looked at, for the one with the fewest rivals. */
const MOST_COMPARED = 200;

export function requirementsOf({ firstRequirement }: Allocation, task: number): number[] {
  const first = firstRequirement[task];
  return Array.from({ length: firstRequirement[task + 1] - first }, (_, i) => first + i);
}

/** Of requirements that cannot all be served: some that outnumber the resources that qualify for them, and those. */
export function shortageOf(
  problem: Allocation,
  requirements: readonly number[],
  matcher = new Matcher(problem),
): { requirements: number[]; resources: number[] } | undefined {
  const stuck = requirements.find((q) => matcher.served[q] === 0 && !matcher.serve(q));
  if (stuck === undefined) return undefined;
  const resources = [...matcher.reached].sort((a, b) => a - b);
  return { requirements: [stuck, ...resources.map((r) => matcher.holder[r])], resources };
}

/** Gives the inquiry a solution or a conflict, and with `minimal` shrinks the conflict until it is. */
export function* findShortage(problem: Allocation, minimal: boolean, inquiry: Inquiry): Search {
  const matcher = new Matcher(problem);
  /** Fills the tasks on top of what the matcher has, or else names tasks that conflict. */
  const rivalsOf = (tasks: readonly number[]): number[] | undefined => {
    const wanted = tasks.flatMap((task) => requirementsOf(problem, task));
    const scarce = shortageOf(problem, wanted, matcher)?.requirements;
    return scarce && [...new Set(scarce.map((q) => problem.taskOf[q]))].sort((a, b) => a - b);
  };

  let members: readonly number[] | undefined;
  for (let task = 0, compared = 0; task < problem.tasks && compared < MOST_COMPARED; task++) {
    matcher.commit();
    const rivals = rivalsOf([task]);
    if (!rivals) continue;
    matcher.undo();
    compared++;
    if (rivals.length < (members?.length ?? Infinity))
      inquiry.conflict = { members: (members = rivals), minimal: false };
    yield;
  }
  if (!members) inquiry.solution = matcher.served;
  if (!members || !minimal) return;

  // Each test starts from the last one's matching, so it has only a task or two to place.
  matcher.load();
  for (const task of members) {
    if (!members.includes(task)) continue;
    matcher.release(task);
    const rivals = rivalsOf(members.filter((other) => other !== task));
    if (rivals) {
      inquiry.conflict = { members: (members = rivals), minimal: false };
      matcher.load();
    }
    matcher.commit();
    yield;
  }
  inquiry.conflict = { members, minimal: true };
}
