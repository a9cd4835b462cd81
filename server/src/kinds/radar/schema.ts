import { z } from "zod";
import { instanceSchema, name } from "../../instance/schema";

const side = z.int().min(1).max(300);
const reach = z.int().min(0).max(12);
const cell = z.array(z.int().min(0)).length(2).describe("A cell: its column and its row, both from 0 at the top left.");

const station = z
  .strictObject({
    name: name("The station's name, which no other has."),
    at: cell,
    reach: reach.optional().describe("Its own greatest reach, in place of the map's."),
  })
  .describe("A radar station. When on, it covers its own cell, and each of six sectors as far as it is set to.");

export const schema = instanceSchema("radar", "Radar surveillance: cover every cell, with the least cover to spare.", {
  width: side.describe("The map's columns of hexagonal cells."),
  height: side.describe("The map's rows. Odd rows are shifted half a cell to the right."),
  reach: reach.default(4).describe("The greatest distance that a station covers, in cells: 4 if left out."),
  cover: z
    .int()
    .min(1)
    .max(100)
    .default(3)
    .describe("The stations that must cover a cell, if so many reach it: 3 if left out."),
  insignificant: z.array(cell).default([]).describe("Cells that need no cover, so that any counts as too much."),
  stations: z.array(station).max(20_000).describe("The stations."),
});

export type Radar = z.output<typeof schema>;

/** An assignment has this many entries for each station: whether it is on, then the reach of each sector. */
export const SETTINGS = 7;
