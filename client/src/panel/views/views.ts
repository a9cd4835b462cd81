// Every tab, once. A view turns the scene into figures; it draws nothing itself.
import type { PanelView } from "../store";
import { anytime } from "./anytime";
import { byK } from "./by-k";
import { pastRuns } from "./past-runs";
import { runLengths } from "./run-lengths";
import { solution } from "./solution";
import { weights } from "./weights";

export const VIEWS: readonly PanelView[] = [anytime, weights, runLengths, byK, solution, pastRuns];
