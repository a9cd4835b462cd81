// Numbers, runs and users' text, as the editor shows them.
import { counted, gapText, grouped } from "../base/numbers";
import type { Input } from "../formats/input";
import { changeSummary } from "../instance/plans/revision";
import type { JsonInteger, Progress, Result, Status } from "../protocol/run";
import { unitsOf } from "../run/result";

/** Text that Markdown shows as it is. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&").replace(/\s+/g, " ");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A cost in the file's own units: a maximised objective is a value. */
export function costText(input: Input, cost: JsonInteger | bigint): string {
  return `${unitsOf(input).factor < 0 ? "value" : "cost"} ${grouped(input.displayCost(BigInt(cost)))}`;
}

function rate(perSecond: number): string {
  if (perSecond >= 1e6) return `${(perSecond / 1e6).toFixed(1)}M`;
  return perSecond >= 1e3 ? `${Math.round(perSecond / 1e3)}k` : `${Math.round(perSecond)}`;
}

export function progressText(input: Input, { seconds, flips, violated, cost, bound }: Progress): string {
  const parts: string[] = [];
  if (violated) parts.push(`best ${grouped(violated)} violated`);
  else if (cost !== undefined) parts.push(`best ${costText(input, cost)}`);
  if (cost !== undefined && bound !== undefined) parts.push(gapText(cost, bound));
  if (flips > 0 && seconds > 0) parts.push(`${rate(flips / seconds)} flips/s`);
  return [...parts, `${Math.floor(seconds)} s`].join(", ");
}

const STATUS_TEXT: Record<Status, string> = {
  satisfiable: "Satisfiable",
  optimal: "Optimal",
  unsatisfiable: "Unsatisfiable",
  unknown: "No solution found",
};

export function resultText(input: Input, result: Result, claim?: Status): string {
  const { status, cost, bound, closest, solver, flips, seconds } = result;
  const facts = [
    changeSummary(result) ??
      `${STATUS_TEXT[status]}${result.pins ? ` with ${counted(result.pins.length, "pin")}` : ""}`,
  ];
  if (cost !== undefined) facts.push(costText(input, cost));
  if (bound !== undefined && status === "satisfiable") facts.push(`bound ${grouped(input.displayCost(BigInt(bound)))}`);
  if (bound !== undefined && cost !== undefined && status === "satisfiable") facts.push(gapText(cost, bound));
  const broken = closest?.violated && counted(closest.violated, "constraint");
  if (broken) facts.push(status === "unsatisfiable" ? `the closest plan found breaks ${broken}` : `${broken} violated`);
  if (claim) facts.push(`said to be ${claim}, which was not checked`);
  const effort = [solver, flips > 0 && counted(flips, "flip"), seconds > 0 && `${seconds.toFixed(2)} s`];
  return [`${facts.join(", ")} (${effort.filter(Boolean).join(", ")})`, ...(result.warnings ?? [])].join("; ");
}
