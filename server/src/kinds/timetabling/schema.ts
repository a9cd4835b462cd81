import { z } from "zod";
import { amount } from "../../instance/finite/fields";
import { instanceSchema, name } from "../../instance/schema";

const names = (item: string, description: string): z.ZodArray<z.ZodString> => z.array(name(item)).describe(description);

const times = z.array(
  z
    .strictObject({
      day: name("A day. Without it, every day.").optional(),
      periods: names("A period.", "Periods of that day. Without them, the whole day.").optional(),
    })
    .describe("Some periods of the week."),
);

const limits = {
  unavailable: times.default([]).describe("When no class can be had."),
  maxBlock: amount("The most periods of classes in a row.", 1).optional(),
  maxGap: amount("Soft: the most free periods between two classes of one day.").optional(),
};

const room = z
  .strictObject({
    name: name("The room's name."),
    capacity: amount("The students that it holds: any number if left out.").optional(),
    unavailable: limits.unavailable,
  })
  .describe("A room, which holds one class at a time.");

const teacher = z
  .strictObject({
    name: name("The teacher's name."),
    maxPeriods: amount("The most periods of teaching in the week.").optional(),
    preferred: times.optional().describe("Soft: when the teacher likes to teach. Without it, at any time."),
    ...limits,
  })
  .describe("A member of staff, who teaches one class at a time.");

const group = z
  .strictObject({
    name: name("The group's name."),
    size: amount("Its students, who need seats: none if left out.").default(0),
    ...limits,
    compact: z.boolean().optional().describe("Soft: each period of a class has another just before or after it."),
  })
  .describe("Students who take the same classes.");

const course = z
  .strictObject({
    name: name("The course's name."),
    students: amount("The seats that each of its classes needs, in place of its groups' sizes.").optional(),
    unavailable: limits.unavailable,
    minDays: amount("Soft: the fewest days over which its classes are spread.").optional(),
    sameRoom: z.boolean().optional().describe("Soft: all its classes are in one room."),
  })
  .describe("Classes that belong together, such as the lectures on one subject.");

const lesson = z
  .strictObject({
    name: name("The class's name, which no other has."),
    course: name("The course that it belongs to.").optional(),
    duration: amount("Its periods, which follow one another on one day: 1 if left out.", 1).default(1),
    teachers: names("A teacher.", "Those who are qualified. One of them teaches it.").min(1),
    groups: names("A group.", "The groups that must attend.").default([]),
    electives: names("A group.", "Soft: groups that would like to attend, if it clashes with nothing.").default([]),
    rooms: names("A room.", "The rooms that suit it, if large enough. Without them, any room.").min(1).optional(),
    after: names("A class.", "Soft: classes that should be over before it starts, such as its lecture.").default([]),
  })
  .describe("A class, which gets a time, a room and a teacher once in the week.");

const weight = (what: string, initial: number): z.ZodDefault<z.ZodInt> =>
  amount(`${what}: ${initial} if left out.`).default(initial);

export const schema = instanceSchema("timetabling", "Timetabling: give each class a time, a room and a teacher.", {
  days: names("A day's name.", "The days of the week, in order.").min(1).max(100),
  periods: names("A period's name, such as its time.", "The periods of each day, in order.").min(1).max(100),
  weights: z
    .strictObject({
      preference: weight("For each period taught outside the teacher's preferred ones", 1),
      gap: weight("For each period by which a gap is longer than maxGap", 1),
      elective: weight("For each period of an elective that a group cannot attend", 3),
      order: weight("For each class that starts before one of its `after` is over", 2),
      days: weight("For each day by which a course misses its minDays", 5),
      compact: weight("For each period of a compact group that stands alone", 2),
      room: weight("For each room beyond the first of a course with sameRoom", 1),
      seat: amount("Makes the rooms' capacity soft: for each student without a seat, in each class.").optional(),
    })
    .prefault({})
    .describe("What the soft rules cost."),
  rooms: z.array(room).describe("The rooms."),
  teachers: z.array(teacher).describe("The staff."),
  groups: z.array(group).default([]).describe("The groups of students."),
  courses: z.array(course).default([]).describe("The courses."),
  classes: z.array(lesson).describe("The classes."),
});

export type School = z.output<typeof schema>;
export type Lesson = School["classes"][number];
export type Times = z.output<typeof times>;
export type Course = School["courses"][number];
