import type { ExternalSolver, Settings } from "../protocol/editor";

export const DEFAULT_SETTINGS: Settings = {
  timeLimit: 60,
  gap: 0,
  threads: 1,
  seed: 1,
  strict: false,
  externalSolvers: [],
};

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === "string");
const isIntegerFrom = (least: number) => (value: unknown) => Number.isSafeInteger(value) && Number(value) >= least;

function isSolver(entry: Partial<ExternalSolver> | null): boolean {
  return (
    isText(entry?.name) && isText(entry?.command) && isTextList(entry?.args ?? []) && isTextList(entry?.accepts ?? [])
  );
}

const RULES: Record<keyof Settings, [holds: (value: unknown) => boolean, expected: string]> = {
  timeLimit: [(value) => typeof value === "number" && value >= 0, "a number of seconds, or 0"],
  gap: [(value) => typeof value === "number" && value >= 0, "a percentage, or 0"],
  threads: [isIntegerFrom(1), "a whole number from 1"],
  seed: [isIntegerFrom(0), "a whole number from 0"],
  strict: [(value) => typeof value === "boolean", "true or false"],
  externalSolvers: [
    (value) => Array.isArray(value) && value.every(isSolver),
    'a list of { "name", "command", "args" }, with "args" a list of strings',
  ],
};

/** Editors pass on whatever the user typed. A setting that is not usable takes its default, with a complaint. */
export function readSettings(section: unknown, complain: (message: string) => void): Settings {
  const settings = { ...DEFAULT_SETTINGS };
  for (const [name, [holds, expected]] of Object.entries(RULES)) {
    const value = (section as Record<string, unknown> | null | undefined)?.[name];
    if (value === undefined || value === null) continue;
    if (holds(value)) Object.assign(settings, { [name]: value });
    else complain(`The setting walkbench.${name} is ignored: it must be ${expected}.`);
  }
  return settings;
}
