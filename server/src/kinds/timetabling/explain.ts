// Classes that cannot all be placed, and the rooms, teachers and groups that stand in their way.
import { positionIn } from "../../base/lists";
import { counted, grouped } from "../../base/numbers";
import { listed, quoted } from "../../base/words";
import { ruleCase } from "../../instance/explain/rule-case";
import type { Rule } from "../../instance/explain/rules";
import { type Part, writeParts } from "../../instance/finite/explain";
import type { InstanceInput } from "../../instance/input";
import { ALL_DIFFERENT, BLOCK, RANGE } from "../../model/domains/problem";
import type { Case } from "../../query/case";
import { compile } from "./compile";
import type { School } from "./schema";

const NOUNS = { rooms: "room", teachers: "teacher", groups: "group" } as const;
type Field = keyof typeof NOUNS;

/** What a period of a dropped class costs, where a period of overtime costs 1. */
const CLASS_PERIOD = 2;

export function caseOf(input: InstanceInput): Case {
  const school = input.instance.json as School;
  const nameOf = (field: Field, i: number): string => `${NOUNS[field]} ${quoted(school[field][i].name)}`;
  /** The school with one kind of limit. */
  const part = (limit: string, ruleOf: (field: Field, i: number) => Rule<School> | undefined): Part<School> => {
    const only = <T extends object>(entry: T): T => ({
      ...entry,
      ...{ maxBlock: undefined, maxPeriods: undefined, [limit]: entry[limit as keyof T] },
    });
    return {
      json: { ...school, teachers: school.teachers.map(only), groups: school.groups.map(only) },
      rules: (Object.keys(NOUNS) as Field[]).flatMap((field) => school[field].map((_, i) => ruleOf(field, i))),
      type: limit === "maxBlock" ? BLOCK : limit === "maxPeriods" ? RANGE : ALL_DIFFERENT,
    };
  };
  const parts = [
    part("name", (field, i) => ({ path: [field, i, "name"], text: `${nameOf(field, i)} has one class at a time` })),
    part("maxPeriods", (field, i) => {
      const most = field === "teachers" ? school.teachers[i].maxPeriods : undefined;
      if (most === undefined) return undefined;
      const apply = (draft: School, more: number): string =>
        `let ${nameOf(field, i)} teach ${counted((draft.teachers[i].maxPeriods = most + more), "period")}, not ${most}`;
      const text = `${nameOf(field, i)} teaches at most ${counted(most, "period")}`;
      return { path: [field, i, "maxPeriods"], text, relief: { price: "move", apply } };
    }),
    part("maxBlock", (field, i) => {
      const most = field === "rooms" ? undefined : school[field][i].maxBlock;
      if (most === undefined) return undefined;
      const apply = (draft: School): string => {
        Reflect.deleteProperty(draft[field][i], "maxBlock");
        return `drop the limit on periods in a row for ${nameOf(field, i)}`;
      };
      const text = `${nameOf(field, i)} has at most ${counted(most, "period")} in a row`;
      return { path: [field, i, "maxBlock"], text, relief: { price: 1n, apply } };
    }),
  ];
  const placing = school.classes.map(({ name, duration }, c): Rule<School> => ({
    path: ["classes", c, "name"],
    text: `class ${quoted(name)} needs ${counted(duration, "period")}`,
    relief: {
      price: BigInt(CLASS_PERIOD * duration),
      apply(draft) {
        Reflect.deleteProperty(draft.classes, c);
        // A draft has no defaults, so `after` may be absent.
        draft.classes.forEach(({ after = [] }) => Reflect.deleteProperty(after, after.indexOf(name)));
        return `drop class ${quoted(name)}`;
      },
    },
  }));
  return ruleCase<School>(input, {
    write: (book) => writeParts(book, compile, parts, placing),
    summarise(rules) {
      const count = rules.filter(({ path }) => path[0] === "classes").length;
      const limits = rules.flatMap(({ path: [f, i] }) => (f === "classes" ? [] : [nameOf(f as Field, i as number)]));
      const classes = count === 1 ? "This class cannot" : `These ${grouped(count)} classes cannot all`;
      return `${classes} be placed, within the limits of ${listed([...new Set(limits)])}.`;
    },
    trim: ({ classes }, changed) => ({
      classes: Object.fromEntries(
        Object.entries(classes as object).filter(([name]) => positionIn(changed.classes, name) >= 0),
      ),
    }),
  });
}
