import { LARGEST } from "../../instance/finite/fields";
import { type Decisions, numberValues, wordAt } from "../../instance/plans/decisions";
import type { RadioNetwork } from "./schema";

export function decisions({ links }: RadioNetwork): Decisions {
  const values = numberValues(0, LARGEST);
  return {
    heading: "Link",
    list: links.map(({ name }) => ({
      subject: name,
      values,
      columns: ["Frequency"],
      inSolution: (solution) => wordAt(solution, ["links", name]),
    })),
    tags: (entry) => [links[entry].band],
  };
}
