import { z } from "zod";
import { dateOf, dayNumber } from "../../base/dates";
import { times } from "../../base/lists";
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

const MOST_DAYS = 1000;
export const WEEK = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] as const;

const totalHours = (description: string): z.ZodOptional<z.ZodNumber> =>
  z
    .number()
    .min(0)
    .max(24 * MOST_DAYS * 1000)
    .optional()
    .describe(description);

const shiftLimit = z
  .strictObject({ shift: name("A shift."), min: amount("The least.").optional(), max: amount("The most.").optional() })
  .describe("How often a nurse works one shift in the whole roster.");

const succession = z
  .strictObject({
    shift: name("A shift."),
    next: z.array(name("A shift.")).describe("The shifts that may not be worked on the day after it."),
  })
  .describe("Shifts that may not follow a shift.");

const rules = {
  hours: z
    .strictObject({ min: totalHours("The least."), max: totalHours("The most.") })
    .describe("The hours that a nurse works in the whole roster.")
    .optional(),
  hoursPerWeek: hours("The contract. It is scaled to the roster's days, less leave, and met to within hoursTolerance."),
  hoursTolerance: totalHours("The hours by which the roster may miss the contract: the longest shift if left out."),
  shiftLimits: z.array(shiftLimit).optional().describe("Limits for single shifts."),
  forbiddenSuccessions: z.array(succession).optional().describe("What may not be worked on two days in a row."),
  maxWeekends: amount("The most weekends with a shift on Saturday, Sunday or both.").optional(),
  wholeWeekends: z.boolean().optional().describe("Whether a weekend is worked on both of its days or on neither."),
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
    skills: z.array(name("A skill.")).optional().describe("What the nurse is trained for."),
    ...rules,
    leave: z
      .array(
        z
          .strictObject({ from: name("The first day."), to: name("The last day: the first if left out.").optional() })
          .describe("A stretch of leave. Dates may lie outside the roster."),
      )
      .optional()
      .describe("Days on which the nurse is away. They count towards hoursPerWeek."),
    previous: z
      .array(name("A shift, or null for a day off.").nullable())
      .max(MOST_DAYS)
      .optional()
      .describe(
        "The end of the last roster, up to the day before this one. Rules on rest and days in a row go on from it.",
      ),
    unavailable: z.array(z.strictObject(when)).default([]).describe("What the nurse cannot work."),
    requests: z.array(request).default([]).describe("What the nurse would like."),
  })
  .describe("A nurse, who works at most one shift a day. A rule given here replaces the ward's.");

const shift = z
  .strictObject({
    name: name("The shift's name."),
    start: time("When it starts.").optional(),
    end: time("When it ends. A time that is not after the start is on the next day.").optional(),
    hours: z
      .number()
      .min(0)
      .max(48)
      .optional()
      .describe("The hours that it counts for: from start to end if left out."),
    night: z.boolean().optional().describe("Whether it is a night shift: by default, if it runs past midnight."),
  })
  .describe("A shift, which can be worked on every day.");

const cover = z
  .strictObject({
    shift: name("The shift to be staffed."),
    days: z.array(name("A day of the roster.")).optional().describe("The days on which it applies: all if left out."),
    weekdays: z
      .array(z.enum(WEEK).describe("A day of the week."))
      .optional()
      .describe("It applies only on these days of the week."),
    skill: name("Only nurses with this skill count.").optional(),
    level: name("Only nurses of this level or above count.").optional(),
    min: amount("The fewest nurses.").optional(),
    max: amount("The most nurses.").optional(),
    weight: amount("Makes it soft: the cost of each nurse too few or too many, on each day.").optional(),
    under: amount("The cost of each nurse too few, in place of the weight.").optional(),
    over: amount("The cost of each nurse too many, in place of the weight.").optional(),
  })
  .describe("How many nurses a shift needs. Each end is hard unless it has a price.");

const calendar = z
  .strictObject({
    start: z
      .string()
      .refine((date) => dayNumber(date) !== undefined && date < "9990", 'write a date such as "2027-02-01"')
      .describe("The first date."),
    days: z.int().min(1).max(MOST_DAYS).describe("The roster's length."),
  })
  .describe("The days as dates, in place of a list of days. Each is named like 2027-02-01.");

const written = instanceSchema("rostering", "Nurse rostering: give each nurse a shift or a day off, every day.", {
  calendar: calendar.optional(),
  days: z
    .array(name("A day's name, such as its date."))
    .min(1)
    .max(MOST_DAYS)
    .optional()
    .describe("The days, one after another, in place of a calendar."),
  shifts: z.array(shift).min(1).max(100).describe("The shifts."),
  levels: z.array(name("A level's name.")).default([]).describe("Levels of seniority, from the lowest to the highest."),
  skills: z
    .array(name("A skill's name."))
    .optional()
    .describe("The skills that nurses may have and cover may ask for."),
  fair: z
    .strictObject({
      nights: amount("The price for night shifts.").optional(),
      weekends: amount("The price for shifts on Saturday and Sunday.").optional(),
    })
    .optional()
    .describe(
      "Soft: each nurse works a share of what the cover needs, by contract. The first shift beyond or short of it costs the price, the second twice that, and so on up to four times.",
    ),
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

export const schema = written
  .refine(
    ({ calendar, days }) => (calendar === undefined) !== (days === undefined),
    'a roster needs either "calendar" or "days"',
  )
  .transform(({ days, ...ward }) => {
    const first = dayNumber(ward.calendar?.start ?? "") ?? 0;
    return { ...ward, days: days ?? times(ward.calendar?.days ?? 0, (d) => dateOf(first + d)) };
  });

export type Ward = z.output<typeof schema>;
export type Nurse = Ward["nurses"][number];
export type Shift = Ward["shifts"][number];
export type Cover = Ward["cover"][number];
