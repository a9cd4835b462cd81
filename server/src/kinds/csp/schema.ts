import { z } from "zod";
import { amount, LARGEST } from "../../instance/finite/fields";
import { instanceSchema, name } from "../../instance/schema";

const integer = z.int().min(-LARGEST).max(LARGEST);
const value = z.union([integer, z.string()]).describe("A value: a whole number or a text.");
const values = z.array(value).min(1);
const tuples = z.array(z.array(value).describe("One value for each of the constraint's variables, in order."));
const bounds = (what: string): Record<"min" | "max", z.ZodOptional<z.ZodInt>> => ({
  min: z.int().optional().describe(`The least ${what}.`),
  max: z.int().optional().describe(`The greatest ${what}.`),
});
const domain = z.union([
  values,
  z.strictObject({ min: integer.describe("The least value."), max: integer.describe("The greatest value.") }),
]);

const variable = z
  .strictObject({
    name: name("The variable's name, which no other has."),
    for: z
      .record(z.string(), domain.describe('The indices: a list, or whole numbers from "min" to "max".'))
      .optional()
      .describe('Makes an array. With { "guest": ["Ann", "Bo"] }, "seat" has the members seat[Ann] and seat[Bo].'),
    domain: domain.describe('The values that it may take: a list, or whole numbers from "min" to "max".'),
  })
  .describe("A variable, or an array of them. A solution gives each one value of its domain.");

const reference = name(
  "A variable, a whole array, or a part of one: x[Ann], x[2,*], x[1..3]. The name of a dimension, as in x[row,*] or " +
    "x[day+1], repeats the constraint for each of its indices.",
);
const variables = z.array(reference).min(1).describe("The variables that it is about.");
const coefficients = z
  .union([z.array(integer), z.record(z.string(), integer)])
  .optional()
  .describe("One for each variable: a list in their order, or an object by name or index. All 1 if left out.");
const type = <T extends string>(
  id: T,
  description: string,
): { type: z.ZodLiteral<T>; variables: typeof variables } => ({
  type: z.literal(id).describe(description),
  variables,
});

const table = {
  ...type("table", "The values form one of the allowed tuples, or none of the forbidden."),
  allowed: tuples.optional().describe("The only combinations that may occur."),
  forbidden: tuples.optional().describe("The combinations that may not occur."),
};
const allDifferent = type("alldifferent", "No two variables have the same value.");
const equal = {
  ...type("equal", "All variables have the same value."),
  value: value.optional().describe("That value, if it is to be a particular one."),
};
const different = {
  ...type("different", 'The variables differ from each other, or else from "value".'),
  value: value.optional().describe("A value that none of them may have. They may then equal each other."),
};
const sum = { ...type("sum", "The sum of coefficient × value lies within bounds."), coefficients, ...bounds("sum") };
const count = {
  ...type(
    "count",
    "The number of variables with one of some values, or the sum of their coefficients, lies within bounds.",
  ),
  values: values.optional().describe("The values that count. If left out, each value is counted by itself."),
  coefficients,
  ...bounds("count"),
};
const distance = {
  ...type("distance", "The absolute difference of two variables lies within bounds."),
  ...bounds("difference"),
};

const condition = z.union([
  z.strictObject({
    variable: reference,
    is: z.union([value, values]).optional().describe("Its value, or a list of those that will do."),
    isNot: z.union([value, values]).optional().describe("A value that it does not have, or a list of them."),
    ...bounds("value"),
  }),
  z.discriminatedUnion("type", [
    z.strictObject(table),
    z.strictObject(allDifferent),
    z.strictObject(equal),
    z.strictObject(different),
    z.strictObject(sum),
    z.strictObject(count),
    z.strictObject(distance),
  ]),
]);
const conditions = z.union([condition, z.array(condition).min(1)]);

const common = {
  name: name("What results call this constraint.").optional(),
  weight: amount("Makes the constraint soft: what it costs to break it.").optional(),
};
const relaxation = { name: name("What results call it.").optional(), cost: amount("What it costs to use it.", 1) };
const RELAXATIONS = "Weaker forms of the constraint. If it does not hold, the cheapest one that does is paid for.";
const bounded = {
  ...common,
  unitCost: amount("Makes the bounds soft: what each unit beyond them costs.").optional(),
  relaxations: z
    .array(z.strictObject({ ...relaxation, ...bounds("allowed at this cost; as in the constraint if left out") }))
    .optional()
    .describe(RELAXATIONS),
};
const slots = {
  ...common,
  period: amount("Slots in a day: values 0 to period − 1 are the first. Without it there is one day.", 1).optional(),
  max: amount("The greatest length, in slots."),
};

const constraint = z
  .discriminatedUnion("type", [
    z.strictObject({
      ...table,
      ...common,
      relaxations: z
        .array(z.strictObject({ ...relaxation, allow: tuples.describe("Further combinations.") }))
        .optional()
        .describe(RELAXATIONS),
    }),
    z.strictObject({ ...allDifferent, ...common }),
    z.strictObject({ ...equal, ...common }),
    z.strictObject({ ...different, ...common }),
    z.strictObject({ ...sum, ...bounded }),
    z.strictObject({ ...count, ...bounded }),
    z.strictObject({ ...distance, ...bounded }),
    z.strictObject({ ...type("block", "Values are time slots. No run of used slots in a day is too long."), ...slots }),
    z.strictObject({
      ...type("gap", "Values are time slots. No run of free slots between used ones is too long."),
      ...slots,
    }),
    z.strictObject({
      type: z.literal("implies").describe('Whenever all of "if" holds, so does all of "then".'),
      if: conditions.describe('A condition such as { "variable": "x", "is": 2 }, a constraint, or a list of them.'),
      then: conditions.describe("What must then hold, in the same form."),
      ...common,
    }),
  ])
  .describe("A constraint. It is hard unless it has a weight or a unit cost.");

const terms = z
  .strictObject({
    variables,
    coefficients,
    values: values.optional().describe("With these, a variable counts as 1 if it has one of them, and else as 0."),
  })
  .describe("The sum of coefficient × value.");
const linear = [terms, z.array(terms).min(1)] as const;

export const schema = instanceSchema("csp", "Constraint satisfaction: give each variable a value.", {
  variables: z.array(variable).describe("The variables."),
  constraints: z
    .array(constraint)
    .describe("The constraints. A solution costs the weights of the soft ones it breaks."),
  minimise: z
    .union([z.literal("values"), ...linear])
    .optional()
    .describe('A sum, or a list of sums to add. With "values", each different value in use costs 1, as colours do.'),
  maximise: z.union(linear).optional().describe("A sum, or a list of sums to add."),
  maxCost: z.int().min(0).optional().describe("What costs more than this is no solution."),
});

/** As written. `ground.ts` spells its arrays out. */
export type Csp = z.output<typeof schema>;
export type WrittenConstraint = Csp["constraints"][number];
export type WrittenCondition = z.output<typeof condition>;
export type WrittenTerms = z.output<typeof terms>;
