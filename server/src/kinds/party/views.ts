// A party plan: as a table, beside the text, and as a grid of who visits whom.
import { times } from "../../base/lists";
import { total } from "../../base/statistics";
import type { Views } from "../../instance/finite/breaches";
import { gridOf, marked, RowBreaches } from "../../instance/finite/grid";
import type { Assignment } from "../../model/problem";
import type { Grid, GridBox } from "../../protocol/figures";
import { hostsIn, routesOf } from "./check";
import type { Party } from "./schema";

const periodNames = ({ periods }: Party): string[] => times(periods, (t) => `Period ${t + 1}`);

function rowsOf(party: Party, values: Assignment): string[][] {
  const hosts = hostsIn(party, values);
  const rows = routesOf(party, values).map((route, b) => [
    party.boats[b].name,
    hosts.includes(b) ? "host" : "guest",
    ...route.map((place) => party.boats[place].name),
  ]);
  return [["Boat", "Role", ...periodNames(party)], ...rows];
}

export const views: Views<Party> = {
  table(party, values) {
    const [header, ...rows] = rowsOf(party, values).flatMap(([name, role, ...route]) =>
      role === "host" ? [] : [[name, ...route]],
    );
    const hosts = hostsIn(party, values).map((b) => party.boats[b].name);
    return [{ table: { header, rows }, note: `Hosts: ${hosts.join(", ")}` }];
  },
  inline: (party, values) =>
    rowsOf(party, values)
      .slice(1)
      .map(([, role, ...route], b) => ({
        path: ["boats", b, "name"],
        label: role === "host" ? role : `→ ${route.join(", ")}`,
      })),
  figures(party, values, breaches) {
    const { boats } = party;
    const [routes, hosts] = [routesOf(party, values), hostsIn(party, values)];
    const faults = new RowBreaches(breaches, "boats");
    const guests = boats.flatMap((_, b) => (hosts.includes(b) ? [] : [b]));
    const visitors = (host: number, t: number): number[] => guests.filter((guest) => routes[guest][t] === host);
    const names = (list: readonly number[]): string[] => list.map((b) => boats[b].name);
    const grid = (
      id: string,
      title: string,
      own: number[],
      content: (b: number, t: number) => [text: string, host: number],
    ): Grid => {
      const boxes = own.flatMap((b, row) =>
        times(party.periods, (t): GridBox => {
          const [text, host] = content(b, t);
          const aboard = total([host, ...visitors(host, t)].map((other) => boats[other].crew));
          const company = names(visitors(host, t)).join(", ") || "no guests";
          const tooltip = `${boats[host].name}: ${aboard} of ${boats[host].capacity} aboard, with ${company}`;
          const colour = hosts.includes(host) ? hosts.indexOf(host) : undefined;
          return { row, column: t, text, colour, ...marked(tooltip, faults.at(b, t)) };
        }),
      );
      return gridOf({
        id,
        title,
        key: hosts.map((b, colour) => ({ text: `On ${boats[b].name}`, colour })),
        rowNames: own.map((b) => faults.name(b, boats[b].name)),
        columnNames: periodNames(party),
        boxes,
        rows: rowsOf(party, values),
      });
    };
    return [
      grid("visits", "Where each guest crew goes", guests, (b, t) => [boats[routes[b][t]].name, routes[b][t]]),
      grid("hosts", "Whom each host receives", hosts, (b, t) => [names(visitors(b, t)).join(", "), b]),
    ];
  },
  measures: (party, values) => ({ hosts: hostsIn(party, values).length }),
};
