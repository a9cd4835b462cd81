// Guided local search, with constraints as the features and fixed increments (Thornton, section 6.3.2).
import { real } from "../../base/parameters";
import { defineStrategy } from "../strategy";
import { aboveBest, Weights } from "../weights";
import { weightByUtility } from "./utilwgt";

export const gls = defineStrategy({
  id: "gls",
  title: "Guided local search",
  citation: "Voudouris and Tsang 1996",
  descends: true,
  parameters: { lambda: real(0.5, 0.001, 1000, "Weight of one penalty, where a typical constraint weighs 1") },
  policy(engine, random, { lambda }, records) {
    const weights = new Weights(engine, aboveBest(records), lambda);
    return weightByUtility(engine, random, weights, (c) => weights.importanceOf(c) / (1 + weights.penalties[c]));
  },
});
