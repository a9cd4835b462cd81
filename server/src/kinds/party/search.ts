// Walser's two stages: choose the hosts, then search for the guests' visits. A choice that yields nothing within its
// budget gives way to another, and the budgets grow.
import { luby } from "../../base/luby";
import { total } from "../../base/statistics";
import { searchEncoded } from "../../instance/encoded";
import { domainMethods } from "../../instance/finite/search";
import { type Formulation, refuseIfTooLarge } from "../../instance/formulation";
import { methodFor, type Methods } from "../../instance/methods";
import { innerRun } from "../../portfolio/inner-run";
import type { Run, Search } from "../../portfolio/run";
import { takeTurns } from "../../portfolio/scheduler";
import { compile } from "./compile";
import { type Cast, castOf, circlesOf, fewestHosts, firstCast, isPlausible, rolesOf } from "./hosts";
import { PartyModel } from "./model";
import type { Party } from "./schema";
import { whole } from "./whole";

/** The work that one choice of hosts gets at first, for each literal of its model. */
const BUDGET = 1000;

/** The second stage. */
type Visits = (circles: readonly Cast[], run: Run) => Search;

export const pb: Formulation<Party, Party> = {
  id: "pb",
  description: "Walser's model, for fixed hosts",
  format: "opb",
  partial: true,
  verbatim: true,
  notes: ({ json }) => [
    `hosts: ${firstCast(json)
      .hosts.map((b) => json.boats[b].name)
      .join(", ")}`,
  ],
  size: (party) => new PartyModel(party, firstCast(party)).size(),
  encode: (party) => new PartyModel(party, firstCast(party)).encode(),
  method(party, job) {
    refuseIfTooLarge(pb.id, pb.size(party, job));
    const visits: Visits = ([cast], run) => searchEncoded(new PartyModel(party, cast).encode(), job, run);
    return { search: (run) => twoStages(party, visits, run), details: () => ({ model: pb.id }) };
  },
};

export const methods: Methods<Party, Party> = {
  formulations: [pb, whole],
  shape: ({ boats, periods }) => ({
    size: 10 * boats.length ** 2 * periods,
    hasObjective: true,
    assignmentLength: boats.length * periods,
  }),
  auto(party, run, formulated, job) {
    const onDomains = domainMethods((circles: readonly Cast[]) => compile(party, circles));
    const visits: Visits = (circles, inner) => methodFor(onDomains, circles, job).search(inner);
    return takeTurns(run, [
      { name: "two-stages", share: 1, start: () => twoStages(party, visits, run, circlesOf) },
      formulated,
    ]);
  },
};

function* twoStages(party: Party, visits: Visits, run: Run, split?: typeof circlesOf): Search {
  const { bound, open } = rolesOf(party);
  const fewest = fewestHosts(party);
  if (fewest === undefined) return run.proveUnsatisfiable();
  run.proveBound(BigInt(fewest));
  const most = bound.length + open.length;
  const attempts = new Map<number, number>();
  const rounds = run.options.maxTries ?? Infinity;
  let count = firstCast(party).hosts.length;

  for (let round = 0; round < rounds && !run.finished && run.flipsLeft > 0; round++) {
    const attempt = attempts.get(count) ?? 0;
    attempts.set(count, attempt + 1);
    const cast = castOf(party, count, attempt === 0 ? undefined : run.random);
    const circles = split?.(party, cast) ?? [cast];
    const isOnlyCast = circles.length === 1 && (count === bound.length || count === most);
    const literals = total(circles.map((circle) => new PartyModel(party, circle).size().literals));
    const budget = open.length === 0 ? Infinity : BUDGET * luby(attempt) * (1000 + literals);
    const plausible = circles.every((circle) => isPlausible(party, circle));
    const refuted = !plausible || (yield* tryCast(count, (inner) => visits(circles, inner), run, budget));
    if (refuted && isOnlyCast && (open.length === 0 || BigInt(count) === run.bound)) {
      if (count === most) return run.proveUnsatisfiable();
      run.proveBound(BigInt(count + 1));
    }
    if (open.length === 0) return;
    // Without a plan, more hosts make one likelier. With one, only fewer are of use.
    const least = Number(run.bound);
    count = run.solution
      ? Number(run.solution.cost) - 1
      : count < most
        ? Math.min(most, count + 1 + ((count - least) >> 1))
        : least;
    run.work += 1000;
    yield;
  }
}

/** Returns whether the cast is proved to have no plan. */
function* tryCast(hosts: number, visits: (run: Run) => Search, run: Run, budget: number): Search<boolean> {
  function* withinBudget(inner: Run): Search {
    for (const search = visits(inner); inner.work < budget && !search.next().done;) yield;
  }
  const options = budget === Infinity || run.options.maxTries === undefined ? {} : { maxTries: 1 };
  const { unsatisfiable } = yield* innerRun(run, options, withinBudget, {
    improved: ({ violated, values }) => run.offer({ violated, cost: BigInt(hosts), values }),
    originOf: (boat) => boat,
  });
  return unsatisfiable;
}
