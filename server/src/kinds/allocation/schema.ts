import { z } from "zod";
import type { Instance } from "../../instance/formulation";
import { instanceSchema, name } from "../../instance/schema";
import type { Allocation } from "./problem";

const task = z
  .strictObject({
    name: name("The task's name, which no other task has."),
    value: z.int().min(0).default(1).describe("What filling the task is worth: a whole number, 1 if left out."),
    requirements: z
      .array(
        z.array(name("A resource that qualifies.")).describe("One requirement: the resources that qualify for it."),
      )
      .describe("The task is filled when each of its requirements has one resource of its own."),
  })
  .describe("A task. It counts only when all of its requirements are met.");

export const schema = instanceSchema("allocation", "Task allocation: fill the most valuable set of tasks.", {
  resources: z.array(name("A resource's name.")).describe("The resources. Each can serve one requirement of one task."),
  tasks: z.array(task).describe("The tasks. The cost of a solution is the total value of those left unfilled."),
});

export type AllocationJson = z.output<typeof schema>;
export type AllocationInstance = Instance<AllocationJson, Allocation>;
