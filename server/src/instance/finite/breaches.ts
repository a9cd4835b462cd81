// A kind's checker lists breaches in the instance's words. Verdicts, tables, hints and figures all come from that list.
import { grouped } from "../../base/numbers";
import { listed } from "../../base/words";
import type { Assignment } from "../../model/problem";
import type { Figure } from "../../protocol/figures";
import type { Instance } from "../formulation";
import type { Path } from "../json/outline";
import type { Inline, Kind } from "../kind";
import type { Section } from "../sections";

export interface Breach {
  /** The entry of one of the file's lists that states the rule, and perhaps a part of it. */
  readonly path: readonly [field: string, index: number, ...rest: Path];
  readonly text: string;
  /** Absent when the rule is hard. */
  readonly cost?: number;
  /** The days or periods concerned, for marking a grid. */
  readonly cells?: readonly number[];
}

export interface Rules<J> {
  /** The lists whose entries are the kind's constraints, numbered through in this order. */
  readonly fields: readonly (keyof J & string)[];
  breaches(json: J, values: Assignment): Iterable<Breach>;
  /** What a solution costs besides its breaches; absent for an instance without an objective. */
  baseCost(json: J, values: Assignment): number | undefined;
  /** The entries of the assignment that are to blame for a breach. */
  entriesOf?(json: J, values: Assignment, breach: Breach): number[];
}

/** What a kind shows of a solution, besides its breaches. */
export interface Views<J> {
  table(json: J, values: Assignment): Section[];
  inline(json: J, values: Assignment): Iterable<Inline>;
  figures(json: J, values: Assignment, breaches: readonly Breach[]): Figure[];
  measures?(json: J, values: Assignment): Record<string, number>;
}

type Checking<J> = Required<
  Pick<Kind<J, J>, "check" | "pathOf" | "violation" | "table" | "inline" | "figures" | "measures">
> &
  Pick<Kind<J, J>, "blame">;

const MOST_LISTED = 500;

export function checking<J>({ fields, breaches, baseCost, entriesOf }: Rules<J>, views: Views<J>): Checking<J> {
  const lengthOf = (json: J, field: keyof J): number => (json[field] as unknown[]).length;
  const numberOf = (json: J, { path }: Breach): number =>
    fields.slice(0, fields.indexOf(path[0] as keyof J & string)).reduce((sum, f) => sum + lengthOf(json, f), path[1]);
  const all = ({ json }: Instance<J>, values: Assignment): Breach[] =>
    [...breaches(json, values)].filter(({ cost }) => cost !== 0);
  /** `violation` is asked about many constraints of one assignment in a row. */
  let last: { json: J; values: Assignment; texts: Map<number, string[]> } | undefined;

  return {
    check(instance, values) {
      const found = all(instance, values);
      const numbers = (hard: boolean): number[] => [
        ...new Set(found.filter(({ cost }) => (cost === undefined) === hard).map((b) => numberOf(instance.json, b))),
      ];
      const [violated, base] = [numbers(true), baseCost(instance.json, values)];
      const cost = base === undefined ? base : found.reduce((sum, { cost }) => sum + BigInt(cost ?? 0), BigInt(base));
      return { valid: violated.length === 0, violated, givenUp: numbers(false), cost };
    },
    pathOf({ json }, constraint) {
      for (const field of fields) {
        if (constraint < lengthOf(json, field)) return [field, constraint];
        constraint -= lengthOf(json, field);
      }
      return [];
    },
    violation(instance, constraint, values) {
      const { json } = instance;
      if (last?.json !== json || last.values !== values) {
        const found = ranked(all(instance, values));
        // What an entry gives up is left unsaid beside a hard rule that it breaks.
        const broken = new Set(found.flatMap((breach) => (breach.cost === undefined ? numberOf(json, breach) : [])));
        const told = found.filter((breach) => breach.cost === undefined || !broken.has(numberOf(json, breach)));
        const texts = textsBy(told, (breach) => numberOf(json, breach));
        last = { json, values, texts };
      }
      return listed(last.texts.get(constraint) ?? ["it holds"], 3);
    },
    blame:
      entriesOf &&
      ((instance, values) =>
        all(instance, values)
          .filter(({ cost }) => cost === undefined)
          .map((breach) => ({ text: breach.text, entries: entriesOf(instance.json, values, breach) }))),
    table: (instance, values) => [...views.table(instance.json, values), ...sections(all(instance, values))],
    *inline(instance, values) {
      yield* views.inline(instance.json, values);
      for (const [path, texts] of textsBy(ranked(all(instance, values)), (breach) => JSON.stringify(breach.path))) {
        yield { path: JSON.parse(path) as Path, label: `✗ ${listed(texts, 1)}`, tooltip: listed(texts, 20) };
      }
    },
    figures(instance, values) {
      const found = all(instance, values);
      const tables = sections(found).map(({ title = "", table, note }): Figure => {
        const id = title.toLowerCase().replace(" ", "-");
        return { type: "table", id, title, caption: note, columns: table?.header ?? [], rows: table?.rows ?? [] };
      });
      return [...views.figures(instance.json, values, found), ...tables];
    },
    measures(instance, values) {
      const givenUp = all(instance, values).filter(({ cost }) => cost !== undefined).length;
      return { ...views.measures?.(instance.json, values), givenUp };
    },
  };
}

/** Hard ones first, then the dearest. */
function ranked(breaches: readonly Breach[]): Breach[] {
  return [...breaches].sort((a, b) => (b.cost ?? Number.MAX_VALUE) - (a.cost ?? Number.MAX_VALUE));
}

function textsBy<K>(breaches: readonly Breach[], keyOf: (breach: Breach) => K): Map<K, string[]> {
  const texts = new Map<K, string[]>();
  for (const breach of breaches) {
    const key = keyOf(breach);
    if (!texts.get(key)?.push(breach.text)) texts.set(key, [breach.text]);
  }
  return texts;
}

interface List extends Section {
  readonly table: { readonly header: string[]; readonly rows: (string | number)[][] };
}

function sections(breaches: readonly Breach[]): List[] {
  const list = (title: string, header: string[], rows: (string | number)[][]): List[] => {
    const note = rows.length > MOST_LISTED ? `and ${grouped(rows.length - MOST_LISTED)} more` : undefined;
    return rows.length === 0 ? [] : [{ title, table: { header, rows: rows.slice(0, MOST_LISTED) }, note }];
  };
  const broken = breaches.flatMap(({ cost, text }) => (cost === undefined ? [[text]] : []));
  const givenUp = ranked(breaches).flatMap(({ cost, text }) => (cost === undefined ? [] : [[cost, text]]));
  return [...list("Broken", ["Hard rule"], broken), ...list("Given up", ["Cost", "What"], givenUp)];
}
