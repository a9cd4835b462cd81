import { z } from "zod";
import { instanceSchema, name } from "../../instance/schema";

const people = z.int().min(0).max(1_000_000);

const boat = z
  .strictObject({
    name: name("The boat's name, which no other has."),
    capacity: people.describe("The people that it holds, its own crew included."),
    crew: people.min(1).describe("Its crew, who stay together."),
    host: z.boolean().optional().describe("Whether it must be a host, or must not. Without it, the search chooses."),
  })
  .describe("A boat. Its crew either hosts all evening or visits a different host in each period.");

export const schema = instanceSchema("party", "The progressive party: the fewest hosts, and no two crews meet twice.", {
  periods: z.int().min(1).max(100).describe("How many visits each guest crew makes."),
  hosts: z.array(name("A boat.")).optional().describe("These boats are the hosts, and no others."),
  boats: z.array(boat).max(500).describe("The boats. The cost of a plan is its number of hosts."),
});

/** Entry `boat × periods + period` of an assignment is the boat that the crew is on: its own, for a host. */
export type Party = z.output<typeof schema>;
export type Boat = Party["boats"][number];

export function roleOf({ hosts }: Party, boat: Boat): boolean | undefined {
  return hosts?.includes(boat.name) ?? boat.host;
}

export function spareOf({ capacity, crew }: Boat): number {
  return capacity - crew;
}
