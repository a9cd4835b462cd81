// Which search runs on a map, and the bound of the linear relaxation beside it.
import { linearBound } from "../../exact/lp/bound";
import { normalise } from "../../formula/normalise";
import { simplify } from "../../formula/simplify";
import { encodeWithin, findModel, searchEncoded } from "../../instance/encoding";
import type { InstanceTask, SearchJob } from "../../instance/entry";
import { generalSolver, withinLimit } from "../../instance/finite/search";
import { DomainEngine } from "../../local/domains/engine";
import { levelling } from "../../local/domains/levelling";
import { walk } from "../../local/walk";
import { domainScopes } from "../../model/scopes";
import { innerRun } from "../../portfolio/inner-run";
import type { Run, Search } from "../../portfolio/run";
import { takeTurns } from "../../portfolio/scheduler";
import { compile } from "./compile";
import { pb } from "./model";
import { type Radar, SETTINGS } from "./schema";

const OPTIONS = { parameters: {} };
/** The search has this much work for each cell to itself, in which it often reaches 0 and needs no bound. */
const WORK_BEFORE_BOUND = 300_000;

export async function prepare(radar: Radar, job: SearchJob): Promise<InstanceTask> {
  const solver = await generalSolver(job);
  const encoded = job.model !== undefined ? Boolean(findModel("radar", [pb], job.model)) : solver.id !== "auto";
  return {
    size: 200 * radar.width * radar.height,
    hasObjective: true,
    assignmentLength: SETTINGS * radar.stations.length,
    scopes: () => domainScopes(withinLimit(() => compile(radar)).builder.finish()),
    *search(run) {
      run.proveBound(0n);
      if (!encoded) return yield* withBound(radar, run);
      const decode = (values: Uint8Array | Int32Array): Uint8Array | Int32Array => pb.decode(radar, OPTIONS, values);
      yield* searchEncoded(encodeWithin(pb, radar, OPTIONS), decode, solver, run, job.parameters);
    },
    details: () => (encoded ? { model: pb.id } : undefined),
  };
}

/** Each cell has a soft constraint, as in the paper, but a move sets a whole sector. */
function* onDomains(radar: Radar, run: Run): Search {
  const { builder, decode } = withinLimit(() => compile(radar));
  const engine = new DomainEngine(builder.finish());
  yield* innerRun(run, { target: run.goal }, (inner) => walk(engine, inner, () => levelling(engine, run.random)), {
    improved({ violated, cost, values }) {
      const settings = decode(values());
      run.offer({ violated, cost, values: () => settings });
    },
    originOf: (station) => station,
  });
}

function withBound(radar: Radar, run: Run): Search {
  function* bound(): Search {
    const relaxation = yield* linearBound(simplify(normalise(pb.encode(radar, OPTIONS).problem)), run);
    if (relaxation) run.proveBound(relaxation.bound);
  }
  return takeTurns(run, [
    { name: "levelling", share: 1, start: () => onDomains(radar, run) },
    { name: "lp", share: 3, once: true, delay: WORK_BEFORE_BOUND * radar.width * radar.height, start: bound },
  ]);
}
