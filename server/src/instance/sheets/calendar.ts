// Appointments as an iCalendar file.
import { createHash } from "node:crypto";
import type { Appointment } from "../kind";

/** Times are floating: they mean the same on the clock wherever they are read. `shared` puts names in the titles. */
export async function calendarOf(name: string, appointments: readonly Appointment[], shared: boolean): Promise<string> {
  const { ICalCalendar } = await import("ical-generator");
  const plain = (text: string): string => text.replace(/\p{Cc}/gu, " ");
  const calendar = new ICalCalendar({ name: plain(name), prodId: { company: "Walkbench", product: "Walkbench" } });
  for (const { person, key, title, place, start, end, allDay } of appointments) {
    calendar.createEvent({
      id: `${createHash("sha256")
        .update(JSON.stringify([person, key]))
        .digest("hex")
        .slice(0, 32)}@walkbench`,
      summary: plain(shared ? `${person}: ${title}` : title),
      location: place && plain(place),
      start: new Date(60_000 * start),
      end: new Date(60_000 * end),
      floating: true,
      allDay,
    });
  }
  return `${calendar.toString()}\r\n`;
}
