import { InputError } from "../base/errors";
import { isExperimentName } from "../base/labels";
import type { Severity } from "../formats/diagnostic";
import type { Input } from "../formats/input";
import { diagnosticLines, Positions } from "../formats/positions";
import { readBytes } from "../formats/read";
import { condensed } from "../formats/reporter";
import { openShowingProgress } from "./open";
import { complain, print } from "./output";
import { expanded } from "./wildcards";

/** Lines and columns count from 1, and an end is exclusive. */
interface Place {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

interface Finding extends Place {
  readonly file: string;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly fixes?: readonly { title: string; edits: readonly (Place & { text: string })[] }[];
}

type Checked = Pick<Input, "name" | "bytes" | "diagnostics">;

const TOP: Place = { line: 1, column: 1, endLine: 1, endColumn: 1 };

export async function run(files: string[], { json, strict }: { json?: boolean; strict?: boolean }): Promise<number> {
  const findings: Finding[] = [];
  let failed = false;
  for (const file of await expanded(files)) {
    const input = await open(file, strict).catch((error: unknown) => {
      if (error instanceof InputError) return error;
      throw error;
    });
    if (input instanceof InputError) {
      failed = true;
      if (json) findings.push({ file, ...TOP, severity: "error", code: "unreadable", message: input.message });
      else complain(input.message);
    } else {
      failed ||= input.diagnostics.counts.error > 0;
      if (json) findings.push(...findingsOf(input));
      else
        await print(
          diagnosticLines({ name: input.name, bytes: input.bytes, diagnostics: condensed(input.diagnostics) }),
        );
    }
  }
  if (json) await print([JSON.stringify(findings)]);
  return failed ? 1 : 0;
}

async function open(file: string, strict?: boolean): Promise<Checked> {
  if (!isExperimentName(file)) return openShowingProgress(file, strict);
  const { readExperiment } = await import("../experiment/read");
  return readExperiment(await readBytes(file), { name: file, file });
}

function findingsOf(input: Checked): Finding[] {
  const { name: file, diagnostics } = input;
  const positions = new Positions(input.bytes);
  const place = (start: number, end: number): Place => {
    const [from, to] = [positions.positionAt(start), positions.positionAt(end)];
    return { line: from.line + 1, column: from.character + 1, endLine: to.line + 1, endColumn: to.character + 1 };
  };
  const findings = diagnostics.shown.map(({ start, end, severity, code, message, fixes }): Finding => ({
    file,
    ...place(start, end),
    severity,
    code,
    message,
    fixes: fixes?.map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => ({ ...place(edit.start, edit.end), text: edit.text })),
    })),
  }));
  const [rest] = diagnosticLines(input).slice(findings.length);
  if (rest)
    findings.push({ file, ...TOP, severity: "info", code: "more-diagnostics", message: rest.slice(file.length + 2) });
  return findings;
}
