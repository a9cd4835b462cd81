// How a ward is solved: by whole lines and, where its tables are small enough, by single days and on its formulation.
import { specialisedMethods } from "../../instance/finite/specialised";
import { pricing } from "../../instance/plans/revision";
import { compile, leastSize } from "./compile";
import { searchLines } from "./lines/search";
import type { Ward } from "./schema";
import { pricesOf } from "./ward";

export const methods = specialisedMethods<Ward>(compile, {
  name: "lines",
  entries: ({ nurses, days }) => nurses.length * days.length,
  leastSize,
  dearest: ({ cover, nurses, weights, fair }) =>
    [
      ...cover.flatMap((entry) => Object.values(pricesOf(entry))),
      ...nurses.flatMap(({ requests }) => requests.map(({ weight }) => weight)),
      ...Object.values({ ...weights, ...fair }),
    ].reduce((most: number, price = 0) => Math.max(most, price), 1),
  search: (ward, run, from) => searchLines(ward, run, from?.revision.plan, from && pricing(from.revision, from.price)),
});
