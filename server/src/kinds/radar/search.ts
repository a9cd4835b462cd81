// The search on a map, and the bound of the linear relaxation beside it.
import { linearBound } from "../../exact/lp/bound";
import { normalise } from "../../formula/normalise";
import { simplify } from "../../formula/simplify";
import { Compilation, decoded } from "../../instance/finite/compiled";
import type { Methods } from "../../instance/methods";
import { DomainEngine } from "../../local/domains/engine";
import { levelling } from "../../local/domains/levelling";
import { walk } from "../../local/walk";
import { domainScopes } from "../../model/scopes";
import type { Search } from "../../portfolio/run";
import { takeTurns } from "../../portfolio/scheduler";
import { compile } from "./compile";
import { pb } from "./model";
import { type Radar, SETTINGS } from "./schema";

/** The search has this much work for each cell to itself, in which it often reaches 0 and needs no bound. */
const WORK_BEFORE_BOUND = 300_000;

export const methods: Methods<Radar, Radar> = {
  formulations: [pb],
  shape: (radar) => ({
    size: 200 * radar.width * radar.height,
    hasObjective: true,
    assignmentLength: SETTINGS * radar.stations.length,
    scopes: () => domainScopes(new Compilation(() => compile(radar)).plain),
  }),
  auto(radar, run, _, job) {
    /** Each cell has a soft constraint, as in the paper, but a move sets a whole sector. */
    function level(): Search {
      const compilation = new Compilation(() => compile(radar));
      const engine = new DomainEngine(compilation.plain);
      return decoded(compilation, run, (inner) => walk(engine, inner, () => levelling(engine, run.random)));
    }
    function* bound(): Search {
      const relaxation = yield* linearBound(simplify(normalise(pb.encode(radar, job).problem)), run);
      if (relaxation) run.proveBound(relaxation.bound);
    }
    return takeTurns(run, [
      { name: "levelling", share: 1, start: level },
      { name: "lp", share: 3, once: true, delay: WORK_BEFORE_BOUND * radar.width * radar.height, start: bound },
    ]);
  },
};
