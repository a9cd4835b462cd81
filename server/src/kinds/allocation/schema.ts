import { z } from "zod";
import type { Instance } from "../../instance/formulation";
import { instanceSchema, name } from "../../instance/schema";
import type { Allocation } from "./problem";
import { momentOf } from "./times";

const moment = (description: string): z.ZodOptional<z.ZodType<string | number>> =>
  z
    .union([
      z.number(),
      z.string().refine((text) => momentOf(text) !== undefined, 'write "2027-02-01 08:00", "08:00" or a number'),
    ])
    .optional()
    .describe(description);

const task = z
  .strictObject({
    name: name("The task's name, which no other task has."),
    value: z.int().min(0).default(1).describe("What filling the task is worth: a whole number, 1 if left out."),
    requirements: z
      .array(
        z.array(name("A resource that qualifies.")).describe("One requirement: the resources that qualify for it."),
      )
      .optional()
      .describe("The task is filled when each of its requirements has one resource of its own."),
    skills: z
      .array(name("A skill."))
      .optional()
      .describe("Further requirements, each for one resource with that skill."),
    start: moment('When it starts: a number, "08:00" or "2027-02-01 08:00". Without times, it takes all the time.'),
    end: moment("When it ends. Its resources are free for a task that starts then."),
  })
  .refine(
    ({ requirements, skills }) => (requirements ?? skills) !== undefined,
    'a task needs "requirements" or "skills"',
  )
  .describe("A task. It counts only when all of its requirements are met.");

const skill = z
  .strictObject({
    name: name("The skill's name."),
    resources: z.array(name("A resource.")).describe("The resources that have it."),
  })
  .describe("A skill, for which tasks may ask in place of listing resources.");

const written = instanceSchema("allocation", "Task allocation: fill the most valuable set of tasks.", {
  resources: z.array(name("A resource's name.")).describe("The resources. Each serves one requirement at a time."),
  skills: z.array(skill).optional().describe("The skills, and who has them."),
  tasks: z.array(task).describe("The tasks. The cost of a solution is the total value of those left unfilled."),
});

/** A skill that a task asks for becomes one more of its requirements. */
export const schema = written.transform(({ tasks, ...rest }) => {
  const known = new Set(rest.resources);
  const holders = new Map(
    rest.skills?.map((own) => [own.name, [...new Set(own.resources)].filter((r) => known.has(r))]),
  );
  return {
    ...rest,
    tasks: tasks.map(({ requirements = [], ...own }) => ({
      ...own,
      requirements: [...requirements, ...(own.skills ?? []).map((asked) => holders.get(asked) ?? [])],
    })),
  };
});

export type AllocationJson = z.output<typeof schema>;
export type AllocationInstance = Instance<AllocationJson, Allocation>;
