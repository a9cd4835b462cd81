import type { Path } from "./outline";
import { valueAt } from "./value";

/** For JSON that was made from another file: where the innermost object on a path came from. */
export function spanAlong<Place>(json: unknown, path: Path, origins: ReadonlyMap<unknown, Place>): Place | undefined {
  for (let length = path.length; length >= 0; length--) {
    const origin = origins.get(valueAt(json, path.slice(0, length)));
    if (origin !== undefined) return origin;
  }
  return undefined;
}
