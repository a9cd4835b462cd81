// The local searches, in the order in which they are listed.
import type { Parameters } from "../base/parameters";
import type { Solver } from "../portfolio/solver";
import { annealing } from "./classic/annealing";
import { gsat, hsat } from "./classic/gsat";
import { hillClimb } from "./classic/hill-climb";
import { novelty, rnovelty } from "./classic/novelty";
import { probsat } from "./classic/probsat/probsat";
import { tabu } from "./classic/tabu";
import { walksat } from "./classic/walksat";
import { nuwls } from "./maxsat/nuwls";
import { nupbo } from "./pb/nupbo";
import type { Strategy } from "./strategy";
import { arcwgt } from "./weighting/arcwgt";
import { dwa, fwa, wgtMax, wgtMin } from "./weighting/hard-soft";
import { bestwgt, noveltywgt, rnoveltywgt, tabuwgt } from "./weighting/hybrids";
import { minwgt } from "./weighting/minwgt";
import { movewgt } from "./weighting/movewgt";
import { tassat } from "./weighting/tassat";
import { gls, utilwgt } from "./weighting/utilwgt";

/** Thornton, "Constraint Weighting Local Search for Constraint Satisfaction", in the thesis's order. */
export const THORNTON_SOLVERS: readonly (Solver & Strategy<Parameters>)[] = [
  ...[hillClimb, gsat, hsat, annealing, walksat, novelty, rnovelty, tabu],
  ...[minwgt, movewgt, utilwgt, bestwgt, noveltywgt, rnoveltywgt, tabuwgt, arcwgt],
  ...[wgtMax, wgtMin, dwa, fwa, gls],
];

export const MODERN_SOLVERS: readonly Solver[] = [probsat, tassat, nuwls, nupbo];
