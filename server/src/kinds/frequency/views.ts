// A frequency plan: as a table, beside the text, and as the use of the spectrum.
import type { Breach, Views } from "../../instance/finite/breaches";
import { marked } from "../../instance/finite/grid";
import type { Assignment } from "../../model/problem";
import type { Bins } from "../../protocol/figures";
import { endsOf, type RadioNetwork } from "./schema";

/** Every frequency of the bands or in use, rising, with the positions of its links. */
function spectrumOf({ bands }: RadioNetwork, values: Assignment): [frequency: number, links: number[]][] {
  const spectrum = new Map(bands.flatMap(({ frequencies }) => frequencies.map((f): [number, number[]] => [f, []])));
  values.forEach((frequency, l) => spectrum.get(frequency)?.push(l) ?? spectrum.set(frequency, [l]));
  return [...spectrum].sort(([a], [b]) => a - b);
}

function breachesByLink(network: RadioNetwork, breaches: readonly Breach[]): Breach[][] {
  const lists = network.links.map((): Breach[] => []);
  for (const breach of breaches) {
    const [field, i] = breach.path;
    for (const l of field === "links" ? [i] : endsOf(network, network.constraints[i])) lists[l].push(breach);
  }
  return lists;
}

/** A bin for each frequency in use, and one for each stretch of free ones. */
function binsOf(network: RadioNetwork, values: Assignment, breaches: readonly Breach[]): Bins["bins"] {
  const [spectrum, faults] = [spectrumOf(network, values), breachesByLink(network, breaches)];
  const bandNumbers = new Map(network.bands.map(({ name }, b) => [name, b]));
  let firstFree = 0;
  return spectrum.flatMap(([frequency, links], i): Bins["bins"] => {
    if (links.length === 0) {
      if (spectrum[i + 1]?.[1].length === 0) return [];
      const name = i === firstFree ? String(frequency) : `${spectrum[firstFree][0]}–${frequency}`;
      return [{ name, tiles: [], remark: `${i + 1 - firstFree} free` }];
    }
    firstFree = i + 1;
    const tiles = links.map((l) => {
      const { name, band } = network.links[l];
      return { text: name, colour: bandNumbers.get(band), ...marked(`${name}: ${frequency}, in ${band}`, faults[l]) };
    });
    return [{ name: String(frequency), tiles }];
  });
}

export const views: Views<RadioNetwork> = {
  table(network, values) {
    const used = spectrumOf(network, values).filter(([, links]) => links.length > 0);
    const rows = used.map(([frequency, links]) => [frequency, links.map((l) => network.links[l].name).join(", ")]);
    return [{ table: { header: ["Frequency", "Links"], rows }, note: `Frequencies in use: ${used.length}` }];
  },
  inline: ({ links }, values) => links.map((_, l) => ({ path: ["links", l, "name"], label: `→ ${values[l]}` })),
  figures(network, values, breaches) {
    const use = `${new Set(values).size} of ${spectrumOf(network, values).length} frequencies are in use.`;
    return [
      {
        type: "bins",
        id: "spectrum",
        title: "Spectrum use",
        caption: breaches.length > 0 ? `${use} Outlined links interfere, or have moved.` : use,
        wide: true,
        key: network.bands.map(({ name }, colour) => ({ text: `Link in band ${name}`, colour })),
        bins: binsOf(network, values, breaches),
        rows: [["Link", "Frequency"], ...network.links.map(({ name }, l) => [name, values[l]])],
      },
    ];
  },
  measures: (_, values) => ({ frequencies: new Set(values).size }),
};
