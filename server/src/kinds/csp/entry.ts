import type { KindEntry } from "../../instance/entry";
import { takes } from "../../instance/finite/entry";
import { RELAXATION_SOLVERS } from "./relaxation/solvers";

export const csp: KindEntry = {
  id: "csp",
  solvers: RELAXATION_SOLVERS,
  takes,
  foreign: [
    {
      recognises: (name, bytes) =>
        /\.col(\.(gz|xz|bz2|lzma))?$/i.test(name) ||
        /^[ \t]*p[ \t]+(edges?|col)[ \t]/m.test(Buffer.from(bytes.subarray(0, 4096)).toString("latin1")),
      load: () => import("./colouring"),
    },
  ],
  load: () => import("./kind"),
  loadSearch: () => import("./search"),
};
