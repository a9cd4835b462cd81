// Task allocation, after Bugacov, Kim, Gomes and Selman, and after Zhang.
import { counted } from "../../base/numbers";
import { listed, quoted } from "../../base/words";
import type { Findings } from "../../instance/findings";
import { defineKind } from "../../instance/kind";
import { blame, check, pathOf, violation } from "./check";
import { decisions } from "./decisions";
import { generate, parameters } from "./generate";
import { importer } from "./import";
import { Matcher } from "./matching/matcher";
import { allocationOf } from "./problem";
import { type AllocationJson, schema } from "./schema";
import { methods } from "./search";
import { appointments, figures, inline, measures, solutionFromJson, solutionToJson, table } from "./solution";
import { hover, statistics } from "./statistics";
import { inspectTimes, intervalOf } from "./times";

export const kind = defineKind({
  schema,
  names: [
    { noun: "resource", defined: ["resources/*"], used: ["tasks/*/requirements/*/*", "skills/*/resources/*"] },
    { noun: "skill", defined: ["skills/*/name"], used: ["tasks/*/skills/*"] },
    { noun: "task", defined: ["tasks/*/name"] },
  ],
  inspect,
  build({ resources, tasks }, names) {
    const numbered = tasks.map(({ value, requirements }) => ({
      value,
      requirements: requirements.map((qualified) => qualified.map((name) => names.index("resource", name))),
    }));
    const times = tasks.some(({ start }) => start !== undefined) ? tasks.map(intervalOf) : undefined;
    return { ...allocationOf(resources.length, numbered), times };
  },
  check,
  blame,
  appointments,
  pathOf,
  violation,
  solutionToJson,
  solutionFromJson,
  table,
  inline,
  figures,
  measures,
  statistics,
  hover,
  decisions,
  importer,
  generator: { parameters, generate },
  methods,
});

// What is legal in an allocation instance but cannot be what its author wants.

export function inspect({ tasks }: AllocationJson, findings: Findings): void {
  inspectTimes(tasks, findings);
  let total = 0;
  tasks.forEach(({ name, value, requirements }, t) => {
    if (total <= Number.MAX_SAFE_INTEGER && (total += value) > Number.MAX_SAFE_INTEGER) {
      const message = `with this task the values add up to more than the limit of ${Number.MAX_SAFE_INTEGER}`;
      findings.error("number-too-large", ["tasks", t, "value"], message);
    }
    const sets = requirements.map((qualified) => new Set(qualified));
    requirements.forEach((qualified, j) => {
      if (sets[j].size === qualified.length) return;
      const seen = new Set<string>();
      qualified.forEach((resource, i) => {
        const path = ["tasks", t, "requirements", j, i];
        if (seen.has(resource))
          findings.warning("repeated-name", path, `${quoted(resource)} is listed twice; it counts once`);
        seen.add(resource);
      });
    });
    // With as many choices as the task has requirements, each of them can always be met.
    const cause = sets.some(({ size }) => size < sets.length) && shortage(requirements);
    if (cause)
      findings.warning("never-filled", ["tasks", t, "name"], `task ${quoted(name)} can never be filled: ${cause}`);
  });
}

/** Why a task could not be filled even if it had every resource to itself. */
function shortage(requirements: readonly (readonly string[])[]): string | undefined {
  const empty = requirements.findIndex((qualified) => qualified.length === 0);
  if (empty >= 0) return `no resource qualifies for requirement ${empty + 1}`;
  const names = [...new Set(requirements.flat())];
  const numbers = new Map(names.map((name, r) => [name, r]));
  const numbered = requirements.map((qualified) => qualified.map((name) => numbers.get(name) as number));
  const matcher = new Matcher(allocationOf(names.length, [{ value: 1, requirements: numbered }]));
  const stuck = requirements.findIndex((_, q) => !matcher.serve(q));
  if (stuck < 0) return undefined;
  const scarce = [...matcher.reached].sort((a, b) => a - b);
  const rivals = [stuck, ...scarce.map((r) => matcher.holder[r])].sort((a, b) => a - b).map((q) => String(q + 1));
  const offer = `${listed(scarce.map((r) => quoted(names[r])))} ${scarce.length === 1 ? "qualifies" : "qualify"}`;
  return `requirements ${listed(rivals)} need ${counted(rivals.length, "resource")}, and only ${offer}`;
}
