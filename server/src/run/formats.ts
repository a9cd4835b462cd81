// Every file format, once. A new format is one folder and one line.
import { KNOWN_FILES, PROGRAM_FILES } from "../formats/detect";
import { choose, type Format, sampleOf } from "../formats/format";
import { parseBoolean } from "../formats/parse";
import { KINDS } from "../kinds";

const instance: Format = {
  id: "instance",
  extensions: ["json", "jsonc", "json5", "jsonl"],
  sniff: ({ head }) => /^\s*(\{|\[\s*[[{"])/.test(head) && "certain",
  load: async () => ({ parse: (await import("./read-instance")).readInstance }),
};

const foreign = KINDS.flatMap(({ id, foreign = [] }) =>
  foreign.map((format): Format => ({
    ...format,
    solvedAs: id,
    load: async () => ({ parse: (await import("./read-instance")).readForeign.bind(undefined, format) }),
  })),
);

const known = KNOWN_FILES.map((file): Format => ({ ...file, load: async () => ({ parse: parseBoolean }) }));

const programs: Format[] = [
  {
    ...PROGRAM_FILES.lp,
    solvedAs: "opb",
    load: async () => ({ parse: (await import("../formats/mip/input")).parseLp }),
  },
  {
    ...PROGRAM_FILES.mps,
    solvedAs: "opb",
    load: async () => ({ parse: (await import("../formats/mip/input")).parseMps }),
  },
];

export const FORMATS: readonly Format[] = [instance, ...foreign, ...programs, ...known];

/** Without `bytes`, the name alone decides. */
export function formatOf(name: string, bytes: Uint8Array = new Uint8Array()): Format | undefined {
  return choose(FORMATS, sampleOf(name, bytes));
}
