import type { Solver } from "../portfolio/solver";
import { probsat } from "./classic/probsat/probsat";
import { nuwls } from "./maxsat/nuwls";
import { nupbo } from "./pb/nupbo";
import { tassat } from "./weighting/tassat";

export const MODERN_SOLVERS: readonly Solver[] = [probsat, tassat, nuwls, nupbo];
