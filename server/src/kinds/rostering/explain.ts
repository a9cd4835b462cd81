// Conflicts between the cover that shifts need, day by day, and the rules of each nurse.
import { counted, grouped } from "../../base/numbers";
import { listed, quoted } from "../../base/words";
import { ruleCase } from "../../instance/explain/rule-case";
import type { Rule } from "../../instance/explain/rules";
import { type Part, writeParts } from "../../instance/finite/explain";
import { rangeText } from "../../instance/finite/fields";
import type { InstanceInput } from "../../instance/input";
import type { Case } from "../../query/case";
import { compile } from "./compile";
import type { Nurse, Ward } from "./schema";
import { daysOf, isAvailable, pricesOf, qualifies, withRules } from "./ward";

const ENDS = ["min", "max"] as const;
type End = (typeof ENDS)[number];

/** One hard rule of a nurse. Those with an `end` move by a shift at a time; the others are waived whole. */
interface Limit {
  readonly field: keyof Nurse & keyof Ward["rules"];
  readonly end?: End;
  /** The field with this rule alone, or nothing if the nurse has no such rule. */
  of(nurse: Nurse): unknown;
  /** The same, for a rule that takes several fields. */
  alone?(nurse: Nurse): Partial<Nurse>;
  text(nurse: Nurse): string;
  /** The field once the rule has given way. */
  eased(nurse: Nurse, amount: number, days: number): unknown;
}

const eased = (end: End, bound: number, amount: number): number => (end === "min" ? bound - amount : bound + amount);

const LIMITS: readonly Limit[] = [
  ...ENDS.map((end): Limit => ({
    field: "shifts",
    end,
    of: ({ shifts }) => (shifts?.[end] === undefined ? undefined : { [end]: shifts[end] }),
    text: ({ shifts }) => `works at ${end === "min" ? "least" : "most"} ${counted(shifts?.[end] ?? 0, "shift")}`,
    eased: ({ shifts }, amount) => ({ ...shifts, [end]: eased(end, shifts?.[end] ?? 0, amount) }),
  })),
  {
    field: "maxNights",
    end: "max",
    of: ({ maxNights }) => maxNights,
    text: ({ maxNights = 0 }) => `works at most ${counted(maxNights, "night")}`,
    eased: ({ maxNights = 0 }, amount) => maxNights + amount,
  },
  {
    field: "maxNightBlock",
    of: ({ maxNightBlock }) => maxNightBlock,
    text: ({ maxNightBlock = 0 }) => `works at most ${counted(maxNightBlock, "night")} in a row`,
    eased: (_, __, days) => days,
  },
  {
    field: "workBlock",
    of: ({ workBlock }) => workBlock,
    text: ({ workBlock = {} }) => `works ${rangeText(workBlock)} days in a row`,
    eased: (_, __, days) => ({ max: days }),
  },
  ...(
    [
      ["minDaysOff", "days off in a row"],
      ["rest", "hours between shifts"],
      ["restAfterNights", "hours from a night to a day shift"],
    ] as const
  ).map(([field, unit]): Limit => ({
    field,
    of: (nurse) => nurse[field] || undefined,
    text: (nurse) => `has at least ${nurse[field]} ${unit}`,
    eased: () => 0,
  })),
  {
    field: "maxWeekends",
    end: "max",
    of: ({ maxWeekends }) => maxWeekends,
    text: ({ maxWeekends = 0 }) => `works at most ${counted(maxWeekends, "weekend")}`,
    eased: ({ maxWeekends = 0 }, amount) => maxWeekends + amount,
  },
  {
    field: "wholeWeekends",
    of: ({ wholeWeekends }) => wholeWeekends || undefined,
    text: () => "works whole weekends only",
    eased: () => false,
  },
  {
    field: "hours",
    of: ({ hours }) => hours,
    text: ({ hours = {} }) => `works ${rangeText(hours)} hours`,
    eased: (_, __, days) => ({ min: 0, max: 48 * days }),
  },
  {
    field: "hoursTolerance",
    of: ({ hoursPerWeek }) => hoursPerWeek,
    alone: ({ hoursPerWeek, hoursTolerance }) => ({ hoursPerWeek, hoursTolerance }),
    text: ({ hoursPerWeek }) => `keeps to a contract of ${hoursPerWeek} hours a week`,
    eased: (_, __, days) => 48 * days,
  },
  {
    field: "shiftLimits",
    of: ({ shiftLimits }) => (shiftLimits?.length ? shiftLimits : undefined),
    text: ({ shiftLimits = [] }) =>
      `works ${listed(shiftLimits.map((limit) => `${quoted(limit.shift)} ${rangeText(limit)} times`))}`,
    eased: () => [],
  },
  {
    field: "forbiddenSuccessions",
    of: ({ forbiddenSuccessions }) => (forbiddenSuccessions?.length ? forbiddenSuccessions : undefined),
    text: () => "has no forbidden succession of shifts",
    eased: () => [],
  },
];

export function caseOf(input: InstanceInput): Case {
  const ward = input.instance.json as Ward;
  const nurses = ward.nurses.map(({ name, level, skills, leave, previous, unavailable }) => ({
    name,
    level,
    skills,
    leave,
    previous,
    unavailable,
    requests: [],
  }));
  const bare: Ward = { ...ward, rules: {}, fair: undefined, cover: [], nurses };
  const isUsed = (limit: Limit): boolean => ward.nurses.some((nurse) => limit.of(withRules(ward, nurse)) !== undefined);
  const parts = [
    overlapPart(bare),
    coverPart(ward, bare),
    ...LIMITS.filter(isUsed).map((limit) => nursesPart(ward, bare, limit)),
  ];
  return ruleCase<Ward>(input, {
    write: (book) => writeParts(book, compile, parts),
    summarise(rules) {
      const personal = rules.filter(({ path }) => path[0] === "nurses");
      const [cover, own] = [rules.length - personal.length, counted(personal.length, "rule")];
      if (cover === 0) return `No roster keeps ${personal.length === 1 ? "this rule" : `these ${own}`} of one nurse.`;
      const needs = cover === 1 ? "This need for cover cannot" : `These ${grouped(cover)} needs for cover cannot all`;
      return `${needs} be met ${personal.length === 0 ? "by the nurses available" : `within ${own} of the nurses`}.`;
    },
  });
}

/** Each bound of the hard cover, on each of its days, is a rule of its own. */
function coverPart(ward: Ward, bare: Ward): Part<Ward> {
  const [cover, rules]: [Ward["cover"], Rule<Ward>[]] = [[], []];
  ward.cover.forEach((entry, c) => {
    const { shift, level, skill } = entry;
    const days = daysOf(ward, entry);
    for (const end of ENDS.filter((own) => pricesOf(entry)[own] === undefined)) {
      const bound = entry[end];
      if (bound === undefined) continue;
      for (const day of days) {
        const who =
          (level === undefined ? "" : ` of level ${quoted(level)} or above`) +
          (skill === undefined ? "" : ` with ${quoted(skill)}`);
        const when = `${quoted(shift)} on ${quoted(day)}`;
        const free = ward.nurses.filter((n) => qualifies(ward, n, entry) && isAvailable(ward, n, day, shift));
        const [need, supply] = end === "min" ? ["needs", `, with ${free.length} available`] : ["takes at most", ""];
        const apply = (draft: Ward, amount: number): string => {
          const written = draft.cover[c];
          const left: string[] = written.days ?? (written.days = [...days]);
          const alone = Object.keys(left).length === 1;
          if (!alone) Reflect.deleteProperty(left, left.indexOf(day));
          const own = alone ? written : draft.cover[draft.cover.push({ ...written, days: [day] }) - 1];
          return `staff ${when} with ${counted((own[end] = eased(end, bound, amount)), "nurse")}${who}, not ${bound}`;
        };
        cover.push({ shift, level, skill, days: [day], [end]: bound });
        const text = `${when} ${need} ${counted(bound, "nurse")}${who}${supply}`;
        rules.push({ path: ["cover", c, end], text, relief: { price: "move", apply } });
      }
    }
  });
  return { json: { ...bare, cover }, rules };
}

/** Even without a rule on rest, a shift cannot start before the last has ended. */
function overlapPart(bare: Ward): Part<Ward> {
  const rules = bare.nurses.map(({ name }, n): Rule<Ward> => ({
    path: ["nurses", n, "name"],
    text: `nurse ${quoted(name)} works no shifts that overlap`,
  }));
  return { json: bare, rules, common: true };
}

/** A nurse's rule gives way for that nurse alone, even where it is the ward's. */
function nursesPart(ward: Ward, bare: Ward, limit: Limit): Part<Ward> {
  const { field, end } = limit;
  const bound = ward.nurses.map((nurse) => withRules(ward, nurse));
  const rules = bound.map((nurse, n): Rule<Ward> | undefined => {
    if (limit.of(nurse) === undefined) return undefined;
    const [who, text] = [`nurse ${quoted(nurse.name)}`, limit.text(nurse)];
    const apply = (draft: Ward, amount: number): string => {
      const changed = Object.assign(draft.nurses[n], { [field]: limit.eased(nurse, amount, ward.days.length) });
      return end
        ? `${who} ${limit.text(changed)}, ${end === "min" ? "down" : "up"} by ${amount}`
        : `waive that ${who} ${text}`;
    };
    return {
      path: ["nurses", n, field in ward.nurses[n] ? field : "name"],
      text: `${who} ${text}`,
      relief: { price: end ? "move" : BigInt(ward.days.length), apply },
    };
  });
  const nurses = bare.nurses.map((nurse, n) => ({
    ...nurse,
    ...(limit.alone?.(bound[n]) ?? { [field]: limit.of(bound[n]) }),
  }));
  return { json: { ...bare, nurses }, rules };
}
