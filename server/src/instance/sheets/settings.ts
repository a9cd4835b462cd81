// A table of rules, one to a row.
import { nearest } from "../../base/spelling";
import { listed, quoted } from "../../base/words";
import type { Value } from "../../protocol/figures";
import { type Cell, refuse } from "./sheet";
import { loosely } from "./spellings";
import type { Entry, TableForm } from "./tables";

/** A rule's value, by its name. */
export type Settings = (name: string) => Cell | undefined;

export function settingsForm(names: readonly string[], examples: Readonly<Record<string, Value>>): TableForm {
  return {
    name: "Rules",
    columns: { Rule: ["setting"], Value: [] },
    needs: [["Rule"], ["Value"]],
    examples: names.map((name) => [name, examples[name] ?? ""]),
  };
}

export function settingsOf(rows: readonly Entry[], names: readonly string[]): Settings {
  const values = new Map<string, Cell | undefined>();
  for (const row of rows) {
    const cell = row.needed("Rule");
    const name = names.find((known) => loosely(known) === loosely(cell.text));
    if (!name) {
      const guess = nearest(cell.text, names);
      const hint = guess ? `did you mean ${quoted(guess)}?` : `there are ${listed(names, 30)}`;
      refuse(cell, `there is no rule ${quoted(cell.text)}; ${hint}`);
    }
    if (values.has(name)) refuse(cell, `the rule ${quoted(name)} is listed twice`);
    values.set(name, row("Value"));
  }
  return (name) => values.get(name);
}
