// Pins and forced values at the names that they are about.
import type { Command, Position } from "vscode-languageserver";
import { listed } from "../../base/words";
import type { InstanceInput } from "../../instance/input";
import type { Path } from "../../instance/json/outline";
import { forEachName } from "../../instance/names";
import type { Setting } from "../../protocol/questions";
import { pinText } from "../../run/pins";
import type { Answers } from "../questions/answers";
import type { View } from "../service";
import { Name } from "./names";

/** More choices than this would crowd a hover. */
const MOST_OFFERED = 8;

/** For a name with one decision, each value; for one with a few, those of the solution. */
export function commandsAt(view: View<InstanceInput>, position: Position): Command[] {
  const { file, input, answers, solution } = view;
  const name = input?.reading.instance && Name.at(view, position)?.text;
  if (!input || !answers || !name) return [];
  const { list } = input.decisions;
  const entries = [...list.keys()].filter((entry) => list[entry].subject === name);
  const pins = answers.pins.filter(({ settings }) => settings.some(([entry]) => list[entry].subject === name));
  const count = entries.length === 1 ? (list[entries[0]].values.count ?? Infinity) : Infinity;
  const offered: Setting[] =
    count <= MOST_OFFERED
      ? Array.from({ length: count }, (_, value) => [entries[0], value])
      : solution && entries.length <= MOST_OFFERED
        ? entries.map((entry) => [entry, solution.values[entry]])
        : [];
  const held = new Set(pins.flatMap(({ settings }) => settings.map(String)));
  const ask = (verb: string, command: string, text: string): Command => ({
    title: `${verb} ${text}`,
    command,
    arguments: [file.uri, text],
  });
  return [
    ...offered.filter((one) => !held.has(String(one))).map((one) => ask("Pin", "walkbench.pin", pinText(input, one))),
    ...pins.slice(0, MOST_OFFERED).map(({ text }) => ask("Unpin", "walkbench.unpin", text)),
  ];
}

/** What is pinned or forced, for the place where each name is defined. */
export function fixedLabels(input: InstanceInput, { pins, forced }: Answers): { path: Path; label: string }[] {
  const always = forced?.status === "unsatisfiable" ? [] : (forced?.always ?? []);
  const bySubject = new Map<string, string[]>();
  for (const [entry, value] of new Map([...always, ...pins.flatMap(({ settings }) => settings)])) {
    const { subject, aspect, values } = input.decisions.list[entry];
    const texts = bySubject.get(subject) ?? [];
    texts.push(`${aspect ?? ""}≡${values.text(value)}`);
    bySubject.set(subject, texts);
  }
  const labels: { path: Path; label: string }[] = [];
  for (const { defined } of bySubject.size > 0 ? input.kind.names : []) {
    forEachName(input.reading.value, defined, (name, place) => {
      const texts = bySubject.get(name);
      if (texts) labels.push({ path: place().path, label: listed(texts, MOST_OFFERED) });
    });
  }
  return labels;
}
