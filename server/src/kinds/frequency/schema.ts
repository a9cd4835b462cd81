import { z } from "zod";
import { positionIn } from "../../base/lists";
import { amount } from "../../instance/finite/fields";
import { instanceSchema, name } from "../../instance/schema";

const band = z
  .strictObject({
    name: name("The band's name."),
    frequencies: z.array(amount("A frequency.")).min(1).max(2000).describe("Its frequencies, in any one unit."),
  })
  .describe("A set of frequencies that links may use.");

const link = z
  .strictObject({
    name: name("The link's name, which no other has."),
    band: name("The band from which it takes its frequency."),
    current: amount("The frequency that it has now. It keeps it, unless it has a weight.").optional(),
    weight: amount("What it costs to move the link from its current frequency.").optional(),
  })
  .describe("One direction of a radio link.");

const constraint = z
  .strictObject({
    links: z.array(name("A link.")).length(2).describe("The two links."),
    moreThan: amount("Their frequencies differ by more than this.").optional(),
    exactly: amount("Their frequencies differ by exactly this, as the two directions of one link do.").optional(),
    weight: amount("Makes it soft: what the interference costs.").optional(),
  })
  .describe('A separation of two links, with either "moreThan" or "exactly".');

export const schema = instanceSchema(
  "frequency",
  "Frequency assignment. It minimises the frequencies in use, or the interference if anything has a weight.",
  {
    bands: z.array(band).describe("The sets of frequencies."),
    links: z.array(link).describe("The links. A solution gives each a frequency."),
    constraints: z.array(constraint).describe("The separations."),
  },
);

/** Entry `i` of an assignment is the frequency of link `i`. */
export type RadioNetwork = z.output<typeof schema>;
export type Link = RadioNetwork["links"][number];
export type Separation = RadioNetwork["constraints"][number];

export function isWeighted({ links, constraints }: RadioNetwork): boolean {
  return [links, constraints].some((list) => list.some(({ weight }) => weight !== undefined));
}

export function bandOf({ bands }: RadioNetwork, link: Link): readonly number[] {
  return bands[positionIn(bands, link.band)].frequencies;
}

export function endsOf({ links }: RadioNetwork, separation: Separation): number[] {
  return separation.links.map((name) => positionIn(links, name));
}
