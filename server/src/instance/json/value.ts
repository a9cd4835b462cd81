// The parts of a parsed JSON value.
import type { Path } from "./outline";

export function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const step of path) value = isContainer(value) && Object.hasOwn(value, step) ? value[step] : undefined;
  return value;
}

export function isContainer(value: unknown): value is Record<string | number, unknown> {
  return typeof value === "object" && value !== null;
}
