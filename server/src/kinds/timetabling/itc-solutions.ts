// The solution files of ITC-2007, track 3: a line `course room day period` for each lecture, in any order.
import { InputError, UsageError } from "../../base/errors";
import { positionIn } from "../../base/lists";
import { counted } from "../../base/numbers";
import { quoted } from "../../base/words";
import type { SolutionFiles } from "../../instance/kind";
import type { School } from "./schema";
import { placementsOf } from "./school";

const LINE = /^(\S+)\s+(\S+)\s+(\d+)\s+(\d+)$/;

export const solutionFiles: SolutionFiles<School, School> = {
  extensions: ["sol", "out", "txt"],
  read({ json: school }, text, name) {
    const lines = text.split(/\r*\n|\r/).map((line) => line.replace(/\p{Cc}/gu, " ").trim());
    if (!LINE.test(lines.find(Boolean) ?? "")) return undefined;
    const { classes, rooms, days, periods, teachers } = school;
    const lectures = new Map(classes.map((lesson): [string, number[][]] => [lesson.course ?? lesson.name, []]));
    lines.forEach((line, i) => {
      if (line === "") return;
      const [, course, room, day, period] = LINE.exec(line) ?? [];
      const fault =
        (course === undefined && "expected: course room day period") ||
        (!lectures.has(course) && `there is no course ${quoted(course)}`) ||
        (positionIn(rooms, room) < 0 && `there is no room ${quoted(room)}`) ||
        (Number(day) >= days.length && `days run from 0 to ${days.length - 1}`) ||
        (Number(period) >= periods.length && `periods run from 0 to ${periods.length - 1}`);
      if (fault) throw new InputError(`${name}:${i + 1}: ${fault}`);
      lectures.get(course)?.push([Number(day) * periods.length + Number(period), positionIn(rooms, room)]);
    });
    for (const [course, given] of lectures) {
      const { length } = classes.filter((lesson) => (lesson.course ?? lesson.name) === course);
      if (given.length !== length)
        throw new InputError(`${name}: ${quoted(course)} has ${counted(given.length, "lecture")}, not ${length}`);
    }
    const entries = classes.flatMap((lesson) => [
      ...(lectures.get(lesson.course ?? lesson.name)?.shift() ?? []),
      positionIn(teachers, lesson.teachers[0]),
    ]);
    return Int32Array.from(entries);
  },
  write({ json: school }, values) {
    const periods = school.periods.length;
    const lines = placementsOf(school, values).map(({ lesson, start, room }) => {
      const line = `${lesson.course ?? lesson.name} ${school.rooms[room].name} ${Math.floor(start / periods)} ${start % periods}`;
      if (LINE.test(line) && lesson.teachers.length === 1) return `${line}\n`;
      throw new UsageError(
        `ITC-2007's format has no names with spaces and no choice of teachers, as ${quoted(lesson.name)} has`,
      );
    });
    return lines.join("");
  },
};
