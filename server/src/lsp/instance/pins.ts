// Pins and forced values at the names that they are about.
import type { Command, Position, WorkspaceEdit } from "vscode-languageserver";
import { listed } from "../../base/words";
import { edited } from "../../formats/diagnostic";
import type { InstanceInput } from "../../instance/input";
import type { Path } from "../../instance/json/outline";
import { forEachName } from "../../instance/names";
import { nameOf } from "../../instance/plans/decisions";
import type { Setting } from "../../protocol/questions";
import { parseInput } from "../../run/inputs";
import { pinText, ruledOut } from "../../run/pins";
import { type Answers, commandsOf, MOST_OFFERED, type Offer } from "../questions/answers";
import type { View } from "../service";
import { Name } from "./names";

/** For a name with one decision, each value; for one with a few, those of the solution. And why any is forced. */
export function commandsAt(view: View<InstanceInput>, position: Position): Command[] {
  const { file, input, answers, solution } = view;
  const name = input?.reading.instance && Name.at(view, position)?.text;
  if (!input || !answers || !name) return [];
  const { list } = input.decisions;
  const isOwn = ([entry]: Setting): boolean => list[entry].subject === name;
  const entries = [...list.keys()].filter((entry) => list[entry].subject === name);
  const pins = answers.pins.filter(({ settings }) => settings.some(isOwn));
  const count = entries.length === 1 ? (list[entries[0]].values.count ?? Infinity) : Infinity;
  const offered: Setting[] =
    count <= MOST_OFFERED
      ? Array.from({ length: count }, (_, value) => [entries[0], value])
      : solution && entries.length <= MOST_OFFERED
        ? entries.map((entry) => [entry, solution.values[entry]])
        : [];
  const [held, written] = [pins, input.pins].map((own) => new Map(own.flatMap(({ settings }) => settings)));
  const choicesOf = (settings: readonly Setting[]): Offer["choices"] =>
    settings
      .filter(([entry, value]) => isOwn([entry, value]) && held.get(entry) !== value && !written.has(entry))
      .map(([entry, value]) => [nameOf(list[entry]), list[entry].values.text(value)]);
  return commandsOf(file.uri, answers, {
    choices: choicesOf(offered),
    pinned: pins.map(({ text }) => text),
    always: choicesOf(answers.forced?.always ?? []),
    never: choicesOf(answers.forced ? ruledOut(answers.forced) : []),
  });
}

/** With the edits that keep the file's pins on the same decisions and values, where a renaming changes their words. */
export async function withPinsRenamed(
  { file: { uri, text }, input }: View<InstanceInput>,
  renaming: WorkspaceEdit | undefined,
): Promise<WorkspaceEdit | undefined> {
  const [edits, outline] = [renaming?.changes?.[uri], input?.reading.outline];
  if (!input || !edits || !outline || input.pins.length === 0) return renaming;
  const own = edits.map(({ range, newText }) => ({ ...text.spanOf(range), text: newText }));
  const bytes = edited(text.bytes, [...own, { ...outline.spanOf({ path: ["pins"] }), text: "[]" }]);
  const renamed = await parseInput(bytes, { name: input.name });
  if (renamed.diagnostics.counts.error > 0) return renaming;
  const more = input.pins.flatMap(({ settings: [setting] }, i) => {
    const [before, now] = [input, renamed].map((version) => pinText(version, setting));
    const range = text.rangeOf(outline.spanOf({ path: ["pins", i] }));
    return before === now ? [] : { range, newText: JSON.stringify(now) };
  });
  return { changes: { [uri]: [...edits, ...more] } };
}

/** What is pinned or forced, for the place where each name is defined. */
export function fixedLabels(input: InstanceInput, { pins, forced }: Answers): { path: Path; label: string }[] {
  const always = forced?.status === "unsatisfiable" ? [] : (forced?.always ?? []);
  const bySubject = new Map<string, string[]>();
  for (const [entry, value] of new Map([...always, ...[...input.pins, ...pins].flatMap(({ settings }) => settings)])) {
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
