// A frequency plan: as a table, beside the text, and as the use of the spectrum.
import { counted } from "../../base/numbers";
import { listed } from "../../base/words";
import type { Breach, Views } from "../../instance/finite/breaches";
import type { Assignment } from "../../model/problem";
import type { Shape } from "../../protocol/figures";
import { endsOf, type RadioNetwork } from "./schema";

const [LEFT, TOP, HEIGHT, LABELS] = [36, 16, 180, 48];

/** Every frequency of the bands or in use, rising, with the positions of its links. */
function spectrumOf({ bands }: RadioNetwork, values: Assignment): [frequency: number, links: number[]][] {
  const spectrum = new Map(bands.flatMap(({ frequencies }) => frequencies.map((f): [number, number[]] => [f, []])));
  values.forEach((frequency, l) => spectrum.get(frequency)?.push(l) ?? spectrum.set(frequency, [l]));
  return [...spectrum].sort(([a], [b]) => a - b);
}

function linksIn(network: RadioNetwork, breaches: readonly Breach[]): Set<number> {
  return new Set(
    breaches.flatMap(({ path: [field, i] }) => (field === "links" ? i : endsOf(network, network.constraints[i]))),
  );
}

export const views: Views<RadioNetwork> = {
  table(network, values) {
    const used = spectrumOf(network, values).filter(([, links]) => links.length > 0);
    const rows = used.map(([frequency, links]) => [frequency, links.map((l) => network.links[l].name).join(", ")]);
    return [{ table: { header: ["Frequency", "Links"], rows }, note: `Frequencies in use: ${used.length}` }];
  },
  inline: ({ links }, values) => links.map((_, l) => ({ path: ["links", l, "name"], label: `→ ${values[l]}` })),
  figures(network, values, breaches) {
    const [spectrum, troubled] = [spectrumOf(network, values), linksIn(network, breaches)];
    const most = spectrum.reduce((most, [, links]) => Math.max(most, links.length), 1);
    const step = Math.min(40, Math.max(14, Math.floor(900 / spectrum.length)));
    const [base, right] = [TOP + HEIGHT, LEFT + step * spectrum.length];
    const label = { type: "text", size: 10, anchor: "middle", fill: "ink" } as const;
    const shapes = spectrum.flatMap(([frequency, links], i): Shape[] => {
      const [x, interfering] = [LEFT + step * i, links.filter((l) => troubled.has(l)).length];
      const tooltip = `${frequency}: ${counted(links.length, "link")}\n${listed(
        links.map((l) => network.links[l].name),
        12,
      )}`;
      const bar = (count: number, fill: Shape["fill"]): Shape => {
        const height = (HEIGHT * count) / most;
        return { type: "box", at: [x + 1, base - height], width: step - 2, height, fill, tooltip };
      };
      const name = {
        ...label,
        at: [x + step / 2, base + 5],
        text: String(frequency),
        anchor: "end",
        upright: true,
      } as const;
      if (links.length === 0) return [{ ...name, fill: "muted" }];
      const count: Shape = {
        ...label,
        at: [x + step / 2, base - (HEIGHT * links.length) / most - 8],
        text: String(links.length),
      };
      return [name, count, bar(links.length, 0), bar(interfering, "bad")];
    });
    shapes.push({ type: "line", stroke: "muted", points: [[LEFT, base] as const, [right, base] as const] });
    shapes.push({ ...label, at: [LEFT / 2, TOP + HEIGHT / 2], text: "links", upright: true, fill: "muted" });
    const use = `${new Set(values).size} of ${spectrum.length} frequencies are in use.`;
    return [
      {
        type: "drawing",
        id: "spectrum",
        title: "Spectrum use",
        caption: troubled.size > 0 ? `${use} The foot of a bar marks links that interfere or have moved.` : use,
        wide: true,
        width: right + 8,
        height: base + LABELS,
        shapes,
        rows: [["Link", "Frequency"], ...network.links.map(({ name }, l) => [name, values[l]])],
      },
    ];
  },
  measures: (_, values) => ({ frequencies: new Set(values).size }),
};
