// Radio link frequency assignment, as in Thornton's section 6.3.3.
import { InputError } from "../../base/errors";
import { quoted } from "../../base/words";
import type { Findings } from "../../instance/findings";
import { checking } from "../../instance/finite/breaches";
import { factsOf, inspectRepeats, LARGEST, shown, solutionEntries } from "../../instance/finite/fields";
import { defineKind } from "../../instance/kind";
import { rules } from "./check";
import { methods } from "./compile";
import { decisions } from "./decisions";
import { generate, parameters } from "./generate";
import { bandOf, endsOf, isWeighted, type RadioNetwork, schema } from "./schema";
import { views } from "./views";

export const kind = defineKind({
  schema,
  names: [
    { noun: "band", defined: ["bands/*/name"], used: ["links/*/band"] },
    { noun: "link", defined: ["links/*/name"], used: ["constraints/*/links/*"] },
  ],
  inspect({ bands, links, constraints }, findings) {
    bands.forEach(({ frequencies }, b) => inspectRepeats(frequencies, ["bands", b, "frequencies"], findings));
    links.forEach(({ current, weight }, l) => {
      if (weight === undefined || current !== undefined) return;
      findings.error("bad-value", ["links", l, "weight"], 'a link with a weight needs a "current" frequency');
    });
    constraints.forEach(({ links, moreThan, exactly }, c) => {
      inspectRepeats(links, ["constraints", c, "links"], findings);
      if ((moreThan === undefined) !== (exactly === undefined)) return;
      findings.error("bad-value", ["constraints", c], 'a constraint needs either "moreThan" or "exactly"');
    });
  },
  build(network, _, findings): RadioNetwork {
    inspectSeparations(network, findings);
    return network;
  },
  ...checking(rules, views),
  solutionToJson: ({ json }, values) => ({
    links: Object.fromEntries(json.links.map(({ name }, l) => [name, values[l]])),
  }),
  solutionFromJson: ({ json: { links } }, solution) =>
    Int32Array.from(solutionEntries(solution, "links", links), (value, l) => {
      if (typeof value === "number" && Number.isInteger(value) && Math.abs(value) <= LARGEST) return value;
      throw new InputError(`the solution gives link ${quoted(links[l].name)} ${shown(value)}, which is no frequency`);
    }),
  statistics({ json: network }) {
    const { links, constraints, bands } = network;
    const counts = {
      links: links.length,
      constraints: constraints.length,
      soft: constraints.filter(({ weight }) => weight !== undefined).length,
      exact: constraints.filter(({ exactly }) => exactly !== undefined).length,
      frequencies: new Set(bands.flatMap(({ frequencies }) => frequencies)).size,
      minimises: isWeighted(network) ? "interference" : "frequencies",
    };
    return { json: { variables: links.length, ...counts }, sections: [factsOf(counts)] };
  },
  hover({ json: network }, [field, index], values) {
    if (typeof index !== "number") return undefined;
    if (field === "bands") {
      const { name, frequencies } = network.bands[index];
      const links = network.links.filter(({ band }) => band === name).length;
      return [factsOf({ frequencies: frequencies.length, links }, `Band ${name}`)];
    }
    if (field === "links") {
      const link = network.links[index];
      const constraints = network.constraints.filter(({ links }) => links.includes(link.name)).length;
      return [
        factsOf(
          { choices: bandOf(network, link).length, constraints, frequency: values?.[index] },
          `Link ${link.name}`,
        ),
      ];
    }
    const [a, b] = endsOf(network, network.constraints[index]);
    return values && [factsOf({ apart: Math.abs(values[a] - values[b]) })];
  },
  decisions: ({ json }) => decisions(json),
  generator: { parameters, generate },
  methods,
});

function inspectSeparations(network: RadioNetwork, findings: Findings): void {
  const reach = network.links.map((link) => [
    ...bandOf(network, link),
    ...(link.current === undefined ? [] : [link.current]),
  ]);
  network.constraints.forEach((separation, c) => {
    const { moreThan = Infinity, exactly } = separation;
    const [first, second] = endsOf(network, separation).map((l) => reach[l]);
    if (first.some((a) => second.some((b) => Math.abs(a - b) > moreThan || Math.abs(a - b) === exactly))) return;
    findings.warning("cannot-be-met", ["constraints", c], "no frequencies of these links' bands are so far apart");
  });
}
