import { UsageError } from "../base/errors";
import { resolveParameters } from "../base/parameters";
import { Random } from "../base/random";
import { guessOrList } from "../base/spelling";
import { findKind, KINDS } from "../kinds";
import type { ParameterValues } from "../portfolio/solver";

/** An instance as its file would hold it. The same arguments give the same instance. */
export async function generateInstance(id: string, given: ParameterValues | undefined, seed: number): Promise<object> {
  const entry = findKind(id);
  const ids = KINDS.map((kind) => kind.id);
  if (!entry) throw new UsageError(`there is no kind "${id}"; ${guessOrList(id, ids, "there are")}`);
  const { generator } = (await entry.load()).kind;
  return generator.generate(resolveParameters(id, generator.parameters, given), new Random(seed));
}
