// Radar surveillance: Walser's first case study, after Brand, Haridi and Olsson.
import { InputError } from "../../base/errors";
import { times } from "../../base/lists";
import { counted } from "../../base/numbers";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import { checking } from "../../instance/finite/breaches";
import { factsOf, solutionEntries, solutionList } from "../../instance/finite/fields";
import type { Path } from "../../instance/json/outline";
import { defineKind } from "../../instance/kind";
import { rules } from "./check";
import { decisions } from "./decisions";
import { generate, parameters } from "./generate";
import { demandOf, placeOf, sectorsOf } from "./map";
import { pb } from "./model";
import { type Radar, schema, SETTINGS } from "./schema";
import { methods } from "./search";
import { settingOf, views } from "./views";

export const kind = defineKind({
  schema,
  names: [{ noun: "station", defined: ["stations/*/name"] }],
  inspect({ width, height, stations, insignificant }, findings) {
    const inspectCell = ([column, row]: number[], path: Path): void => {
      if (column < width && row < height) return;
      findings.error("outside-map", path, `the map has columns 0 to ${width - 1} and rows 0 to ${height - 1}`);
    };
    stations.forEach(({ at }, s) => inspectCell(at, ["stations", s, "at"]));
    insignificant.forEach((cell, i) => inspectCell(cell, ["insignificant", i]));
  },
  build(radar, _, findings): Radar {
    const short = shortCells(radar);
    if (short.length > 0) {
      const cells = `${counted(short.length, "cell")}, such as ${placeOf(radar, short[0]).join(", ")}`;
      const message = `fewer than ${radar.cover} stations reach ${cells}; all that do must cover them`;
      findings.warning("out-of-reach", { path: ["stations"], key: true }, message);
    }
    return radar;
  },
  ...checking(rules, views),
  solutionToJson({ json }, values) {
    const entries = json.stations.map(({ name }, s) => [name, settingOf(values, s)]);
    return { stations: Object.fromEntries(entries.filter(([, setting]) => setting)) };
  },
  solutionFromJson({ json: { stations } }, solution) {
    const settings = solutionEntries(solution, "stations", stations, false).flatMap((entry, s) => {
      if (entry === undefined) return times(SETTINGS, () => 0);
      const reaches = solutionList(entry, 6, stations[s].name);
      if (reaches.every((reach): reach is number => typeof reach === "number" && reach === (reach & 0xffff)))
        return [1, ...reaches];
      throw new InputError(`the solution must give ${quoted(stations[s].name)} six distances`);
    });
    return Int32Array.from(settings);
  },
  statistics({ json: radar }, options) {
    const { variables, constraints } = pb.size(radar, options);
    const { reachable, demand } = demandOf(radar);
    const counts = {
      cells: demand.length,
      stations: radar.stations.length,
      insignificant: radar.insignificant.length,
      outOfReach: shortCells(radar).length,
      coverNeeded: total(demand),
      coverPossible: total(reachable),
    };
    return {
      json: { variables, constraints, ...counts },
      sections: [factsOf(counts), factsOf({ variables, constraints }, "The pb model")],
    };
  },
  hover({ json: radar }, [field, index], values) {
    if (field !== "stations" || typeof index !== "number") return undefined;
    const sectors = sectorsOf(radar, radar.stations[index]);
    const setting = values && settingOf(values, index);
    const covered =
      values && (setting ? 1 + sectors.flatMap((arcs, sector) => arcs.slice(0, setting[sector])).flat().length : 0);
    return [
      factsOf(
        { cellsInReach: 1 + sectors.flat(2).length, cellsCovered: covered },
        `Station ${radar.stations[index].name}`,
      ),
    ];
  },
  decisions: ({ json }) => decisions(json),
  generator: { parameters, generate },
  methods,
});

/** The significant cells that too few stations reach. */
function shortCells(radar: Radar): number[] {
  const { reachable, demand } = demandOf(radar);
  return times(demand.length, (cell) => cell).filter(
    (cell) => reachable[cell] < radar.cover && demand[cell] === reachable[cell],
  );
}
