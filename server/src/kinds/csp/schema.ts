import { z } from "zod";
import { amount, LARGEST } from "../../instance/finite/fields";
import { instanceSchema, name } from "../../instance/schema";

const integer = z.int().min(-LARGEST).max(LARGEST);
const value = z.union([integer, z.string()]).describe("A value: a whole number or a text.");
const tuples = z.array(z.array(value).describe("One value for each of the constraint's variables, in order."));
const bounds = (what: string): Record<"min" | "max", z.ZodOptional<z.ZodInt>> => ({
  min: z.int().optional().describe(`The least ${what}.`),
  max: z.int().optional().describe(`The greatest ${what}.`),
});

const variable = z
  .strictObject({
    name: name("The variable's name, which no other has."),
    domain: z
      .union([
        z.array(value).min(1),
        z.strictObject({ min: integer.describe("The least value."), max: integer.describe("The greatest value.") }),
      ])
      .describe('The values that it may take: a list, or whole numbers from "min" to "max".'),
  })
  .describe("A variable. A solution gives it one value of its domain.");

const common = {
  name: name("What results call this constraint.").optional(),
  variables: z.array(name("A variable.")).min(1).describe("The variables that it constrains."),
  weight: amount("Makes the constraint soft: what it costs to break it.").optional(),
};
const relaxation = { name: name("What results call it.").optional(), cost: amount("What it costs to use it.", 1) };
const RELAXATIONS = "Weaker forms of the constraint. If it does not hold, the cheapest one that does is paid for.";
const wider = z
  .array(z.strictObject({ ...relaxation, ...bounds("allowed at this cost; as in the constraint if left out") }))
  .optional()
  .describe(RELAXATIONS);
const slots = {
  period: amount("Slots in a day: values 0 to period − 1 are the first. Without it there is one day.", 1).optional(),
  max: amount("The greatest length, in slots."),
};

const constraint = z
  .discriminatedUnion("type", [
    z.strictObject({
      type: z.literal("table").describe("The values form one of the allowed tuples, or none of the forbidden."),
      ...common,
      allowed: tuples.optional().describe("The only combinations that may occur."),
      forbidden: tuples.optional().describe("The combinations that may not occur."),
      relaxations: z
        .array(z.strictObject({ ...relaxation, allow: tuples.describe("Further combinations.") }))
        .optional()
        .describe(RELAXATIONS),
    }),
    z.strictObject({ type: z.literal("alldifferent").describe("No two variables have the same value."), ...common }),
    z.strictObject({
      type: z.literal("sum").describe("The sum of coefficient × value lies within bounds."),
      ...common,
      coefficients: z.array(integer).optional().describe("One for each variable; all 1 if left out."),
      ...bounds("sum"),
      relaxations: wider,
    }),
    z.strictObject({
      type: z.literal("count").describe("The number of variables with one of some values lies within bounds."),
      ...common,
      values: z.array(value).min(1).describe("The values that count."),
      ...bounds("count"),
      relaxations: wider,
    }),
    z.strictObject({
      type: z.literal("distance").describe("The absolute difference of two variables lies within bounds."),
      ...common,
      ...bounds("difference"),
      relaxations: wider,
    }),
    z.strictObject({
      type: z.literal("block").describe("Values are time slots. No run of used slots in a day is too long."),
      ...common,
      ...slots,
    }),
    z.strictObject({
      type: z.literal("gap").describe("Values are time slots. No run of free slots between used ones is too long."),
      ...common,
      ...slots,
    }),
  ])
  .describe("A constraint. It is hard unless it has a weight.");

export const schema = instanceSchema("csp", "Constraint satisfaction: give each variable a value.", {
  variables: z.array(variable).describe("The variables."),
  constraints: z
    .array(constraint)
    .describe("The constraints. A solution costs the weights of the soft ones it breaks."),
  minimise: z.literal("values").optional().describe("Each different value in use costs 1, as colours do in a graph."),
});

export type Csp = z.output<typeof schema>;
export type Constraint = Csp["constraints"][number];
