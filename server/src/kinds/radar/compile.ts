// Radar on the finite-domain engine: a sector is one variable, whose value is its reach.
import type { Compiled } from "../../instance/finite/compiled";
import { DomainBuilder } from "../../model/domains/builder";
import { RANGE } from "../../model/domains/problem";
import { cellAt, demandOf, sectorsOf } from "./map";
import { type Radar, SETTINGS } from "./schema";

export function compile(radar: Radar): Compiled {
  const builder = new DomainBuilder();
  const { demand, watcher, covered } = demandOf(radar);
  builder.expect(covered);
  const arrays = Array.from(demand, (needed, cell) => {
    const [array, origin] = [builder.array(), watcher[cell]];
    if (origin >= 0) builder.require(array, RANGE, { max: needed }, { origin, price: 1, graded: true });
    if (needed > 0) builder.require(array, RANGE, { min: needed }, { origin });
    return array;
  });
  radar.stations.forEach((station, origin) => {
    const on = builder.variable(2);
    builder.put(on, 1, arrays[cellAt(radar, station.at)]);
    for (const arcs of sectorsOf(radar, station)) {
      const sector = builder.variable(arcs.length + 1);
      builder.pair(on, sector, (isOn, reach) => isOn === 0 && reach > 0, { origin }, String(arcs.length));
      for (let reach = 1; reach <= arcs.length; reach++) {
        for (const cell of arcs.slice(0, reach).flat()) builder.put(sector, reach, arrays[cell]);
      }
    }
  });
  return {
    builder,
    hasObjective: true,
    blank: new Int32Array(SETTINGS * radar.stations.length),
    assign: (variable, k, set) => set(variable - 1, k),
  };
}
