// The WalkSAT family, choosing by weighted cost and learning the weights as it goes (Thornton, section 5.2, Figure 5.1).
import { novelty, noveltyChoice, rnovelty, rnoveltyChoice } from "../classic/novelty";
import { repair } from "../classic/repair";
import { tabu, tabuChoice } from "../classic/tabu";
import { walksat, walksatChoice } from "../classic/walksat";
import { defineStrategy } from "../strategy";

const citation = "Thornton 2000";

export const bestwgt = defineStrategy({
  id: "bestwgt",
  title: "WalkSAT with weights",
  citation,
  parameters: walksat.parameters,
  policy: (engine, random, { noise }, records) =>
    repair(engine, random, records, walksatChoice(engine, random, noise), true),
});

export const noveltywgt = defineStrategy({
  id: "noveltywgt",
  title: "Novelty with weights",
  citation,
  parameters: novelty.parameters,
  policy: (engine, random, { noise }, records) =>
    repair(engine, random, records, noveltyChoice(engine, random, noise), true),
});

export const rnoveltywgt = defineStrategy({
  id: "rnoveltywgt",
  title: "R-Novelty with weights",
  citation,
  parameters: rnovelty.parameters,
  policy: (engine, random, { noise }, records) =>
    repair(engine, random, records, rnoveltyChoice(engine, random, noise), true),
});

export const tabuwgt = defineStrategy({
  id: "tabuwgt",
  title: "Tabu search with weights",
  citation,
  parameters: tabu.parameters,
  policy: (engine, random, { tabu }, records) =>
    repair(engine, random, records, tabuChoice(engine, random, tabu, records), true),
});
