import { z } from "zod";
import { amount } from "../../instance/finite/fields";
import { instanceSchema, name } from "../../instance/schema";

const time = (description: string): z.ZodString =>
  z
    .string()
    .regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, 'write a time of day such as "07:30"')
    .describe(description);
const hours = (description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(0).max(168).optional().describe(description);
const range = (description: string): z.ZodOptional<z.ZodType<{ min?: number; max?: number }>> =>
  z
    .strictObject({ min: amount("The least.").optional(), max: amount("The most.").optional() })
    .describe(description)
    .optional();

const rules = {
  shifts: range("How many shifts a nurse works in the whole roster."),
  maxNights: amount("The most night shifts in the whole roster.").optional(),
  maxNightBlock: amount("The most night shifts in a row.").optional(),
  workBlock: range("Days worked in a row. A block at either end of the roster may be shorter."),
  preferredBlock: range("Soft: days worked in a row. Each day too many or too few costs the block weight."),
  minDaysOff: amount("The fewest days off in a row between two blocks of work.").optional(),
  rest: hours("The fewest hours from the end of one shift to the start of the next."),
  restAfterNights: hours("The fewest hours from the end of a night shift to the start of a day shift."),
  endBeforeDaysOff: time("Soft: the shift before a day off ends by this time.").optional(),
  startAfterDaysOff: time("Soft: the shift after a day off starts no earlier than this time.").optional(),
};

const when = {
  day: name("A day of the roster."),
  shift: name("A shift. Without it, any shift of that day.").optional(),
};

const request = z
  .strictObject({
    ...when,
    want: z
      .enum(["off", "on"])
      .default("off")
      .describe("Whether the nurse wants it off, as by default, or to work it."),
    weight: amount("What it costs to refuse: 1 if left out.").default(1),
  })
  .describe("A request. It is soft.");

const nurse = z
  .strictObject({
    name: name("The nurse's name, which no other has."),
    level: name("The nurse's seniority: the lowest level if left out.").optional(),
    ...rules,
    unavailable: z.array(z.strictObject(when)).default([]).describe("What the nurse cannot work, such as leave."),
    requests: z.array(request).default([]).describe("What the nurse would like."),
  })
  .describe("A nurse, who works at most one shift a day. A rule given here replaces the ward's.");

const shift = z
  .strictObject({
    name: name("The shift's name."),
    start: time("When it starts."),
    end: time("When it ends. A time that is not after the start is on the next day."),
    night: z.boolean().optional().describe("Whether it is a night shift: by default, if it runs past midnight."),
  })
  .describe("A shift, which can be worked on every day.");

const cover = z
  .strictObject({
    shift: name("The shift to be staffed."),
    days: z.array(name("A day of the roster.")).optional().describe("The days on which it applies: all if left out."),
    level: name("Only nurses of this level or above count.").optional(),
    min: amount("The fewest nurses.").optional(),
    max: amount("The most nurses.").optional(),
    weight: amount("Makes it soft: the cost of each nurse too few or too many, on each day.").optional(),
  })
  .describe("How many nurses a shift needs. It is hard unless it has a weight.");

export const schema = instanceSchema("rostering", "Nurse rostering: give each nurse a shift or a day off, every day.", {
  days: z.array(name("A day's name, such as its date.")).min(1).max(1000).describe("The days, one after another."),
  shifts: z.array(shift).min(1).max(100).describe("The shifts."),
  levels: z.array(name("A level's name.")).default([]).describe("Levels of seniority, from the lowest to the highest."),
  rules: z
    .strictObject(rules)
    .default({})
    .describe("The ward's rules, for every nurse. They are hard unless marked soft."),
  weights: z
    .strictObject({
      block: amount("For each day by which a block misses preferredBlock: 1 if left out.").default(1),
      daysOff: amount("For a late end before, or an early start after, days off: 1 if left out.").default(1),
    })
    .prefault({})
    .describe("What the soft rules cost."),
  cover: z.array(cover).describe("The staff that shifts need."),
  nurses: z.array(nurse).describe("The nurses."),
});

export type Ward = z.output<typeof schema>;
export type Nurse = Ward["nurses"][number];
export type Shift = Ward["shifts"][number];
