// The parts that every kind's schema shares.
import { z } from "zod";

export const CURRENT_FORMAT = 1;

type Header = {
  $schema: z.ZodOptional<z.ZodString>;
  problem: z.ZodLiteral<string>;
  format: z.ZodOptional<z.ZodLiteral<typeof CURRENT_FORMAT>>;
  description: z.ZodOptional<z.ZodString>;
  pins: z.ZodOptional<z.ZodArray<z.ZodString>>;
};

/** The schema of a whole file. Use `z.strictObject` inside it too, so that a misspelt field is never ignored. */
export function instanceSchema<S extends z.ZodRawShape>(
  id: string,
  description: string,
  fields: S,
): z.ZodObject<Header & S, z.core.$strict> {
  const header: Header = {
    $schema: z.string().optional().describe("For other tools; ignored here."),
    problem: z.literal(id).describe(description),
    format: z.literal(CURRENT_FORMAT).optional().describe("The version of this file format. It is 1 if left out."),
    description: z.string().optional().describe("Free text about this instance, such as its source."),
    pins: z
      .array(z.string().describe("A decision and its value, as NAME=VALUE."))
      .optional()
      .describe("Decisions that every solution must keep, each as --assume takes it."),
  };
  return z.strictObject({ ...header, ...fields }).describe(description) as z.ZodObject<Header & S, z.core.$strict>;
}

/** A name that the user chooses, or a use of one. */
export function name(description: string): z.ZodString {
  return z.string().min(1).describe(description);
}
