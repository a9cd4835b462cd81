// The editor's features for instance files of every kind. Nothing here knows any one kind.
import type { InlayHint } from "vscode-languageserver";
import { printable } from "../../base/words";
import { uncompressedName } from "../../formats/format";
import { asBuffer } from "../../formats/text";
import type { InstanceInput } from "../../instance/input";
import { runsOn } from "../../instance/methods";
import { Outline, type Path } from "../../instance/json/outline";
import { findKind } from "../../kinds";
import type { Assignment } from "../../model/problem";
import { formatOf } from "../../run/formats";
import { solverInfos, SOLVERS } from "../../run/registry";
import type { LanguageService, OpenFile } from "../service";
import { escapeMarkdown } from "../wording";
import { hover } from "./hover";
import { completeName, definition, highlights, prepareRename, references, rename } from "./names";
import { commandsAt, fixedLabels, withPinsRenamed } from "./pins";

export const instanceService: LanguageService<InstanceInput> = {
  handles,
  models: ({ format, reading }) =>
    (reading.kind?.methods.formulations ?? []).map((formulation) => {
      const runs = (id: string): boolean =>
        runsOn(
          formulation,
          id,
          SOLVERS.find((general) => general.id === id),
        );
      const solvers = solverInfos().filter(({ id, accepts }) => accepts.includes(format) && runs(id));
      const { id, description, needsK } = formulation;
      return { id, description, solvers: solvers.map((solver) => solver.id), hasK: needsK === true };
    }),
  violation: ({ input, solution }, constraint) =>
    input && solution ? input.violation(constraint, solution.values) : "",
  completion: async (view, position) =>
    completeName(view, position) ?? (await import("./schema")).complete(view, position),
  hover,
  commandsAt,
  inlayHints({ file: { text }, input, solution, answers }, range) {
    if (!input?.reading.instance) return [];
    const hints = [
      ...(solution ? hintsOf(input, solution.values) : []),
      ...(answers ? placed(input, fixedLabels(input, answers)) : []),
    ];
    const { start, end } = text.spanOf(range);
    return hints
      .filter(({ offset }) => offset >= start && offset <= end)
      .map(({ offset, label, tooltip }): InlayHint => ({
        position: text.positionAt(offset),
        label: printable(label),
        tooltip: tooltip && { kind: "markdown", value: escapeMarkdown(tooltip) },
        paddingLeft: true,
      }));
  },
  definition,
  references,
  highlights,
  prepareRename,
  rename: (view, position, newName) => withPinsRenamed(view, rename(view, position, newName)),
};

/** Other JSON is left alone. */
function handles({ name, text: { bytes } }: OpenFile): boolean {
  const format = formatOf(name, bytes);
  if (format?.id !== "instance") return findKind(format?.solvedAs) !== undefined;
  if (/\.instance\.json$/i.test(uncompressedName(name))) return true;
  if (!asBuffer(bytes).includes('"problem"')) return false;
  return findKind(new Outline(bytes).stringAt({ path: ["problem"] })) !== undefined;
}

interface Hint {
  readonly offset: number;
  readonly label: string;
  readonly tooltip?: string;
}

const knownHints = new WeakMap<InstanceInput, { values: Assignment; hints: Hint[] }>();

/** In file order. */
function hintsOf(input: InstanceInput, values: Assignment): Hint[] {
  const known = knownHints.get(input);
  if (known?.values === values) return known.hints;
  const hints = placed(input, input.kind.inline(input.instance, values));
  knownHints.set(input, { values, hints });
  return hints;
}

function placed({ reading }: InstanceInput, labels: Iterable<Omit<Hint, "offset"> & { path: Path }>): Hint[] {
  return [...labels]
    .map(({ path, label, tooltip }) => ({
      offset: (reading.outline?.spanOf({ path }) ?? reading.locate({ path })).end,
      label,
      tooltip,
    }))
    .filter(({ offset }) => offset > 0)
    .sort((a, b) => a.offset - b.offset);
}
