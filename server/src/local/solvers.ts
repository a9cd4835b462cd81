// The methods of Thornton, "Constraint Weighting Local Search for Constraint Satisfaction", in the thesis's order.
import type { Parameters } from "../base/parameters";
import type { Solver } from "../portfolio/solver";
import { annealing } from "./classic/annealing";
import { gsat } from "./classic/gsat";
import { hillClimb } from "./classic/hill-climb";
import { hsat } from "./classic/hsat";
import { novelty } from "./classic/novelty";
import { rnovelty } from "./classic/rnovelty";
import { tabu } from "./classic/tabu";
import { walksat } from "./classic/walksat";
import type { Strategy } from "./strategy";
import { arcwgt } from "./weighting/arcwgt";
import { gls } from "./weighting/gls";
import { dwa, fwa, wgtMax, wgtMin } from "./weighting/hard-soft";
import { bestwgt, noveltywgt, rnoveltywgt, tabuwgt } from "./weighting/hybrids";
import { minwgt } from "./weighting/minwgt";
import { movewgt } from "./weighting/movewgt";
import { utilwgt } from "./weighting/utilwgt";

export const THORNTON_SOLVERS: readonly (Solver & Strategy<Parameters>)[] = [
  ...[hillClimb, gsat, hsat, annealing, walksat, novelty, rnovelty, tabu],
  ...[minwgt, movewgt, utilwgt, bestwgt, noveltywgt, rnoveltywgt, tabuwgt, arcwgt],
  ...[wgtMax, wgtMin, dwa, fwa, gls],
];
