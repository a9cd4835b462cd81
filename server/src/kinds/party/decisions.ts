// A party's decisions: where each crew is in each period. A host stays on its own boat.
import { times } from "../../base/lists";
import { type Decisions, momentIn, namedValues, wordAt } from "../../instance/plans/decisions";
import type { Party } from "./schema";

export function decisions({ boats, periods }: Party): Decisions {
  const values = namedValues(boats.map(({ name }) => name));
  const names = times(periods, (t) => `Period ${t + 1}`);
  return {
    heading: "Boat",
    list: boats.flatMap(({ name }) =>
      names.map((aspect, t) => ({
        subject: name,
        aspect,
        values,
        inSolution: (solution: unknown) => wordAt(solution, ["guests", name, t]) ?? name,
      })),
    ),
    freeze(moment) {
      const last = momentIn(names, /^\d+$/.test(moment) ? `Period ${moment}` : moment, "period");
      return (entry) => (entry % periods <= last ? "kept" : undefined);
    },
  };
}
