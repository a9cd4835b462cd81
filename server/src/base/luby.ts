/** Term `index` (from 0) of 1, 1, 2, 1, 1, 2, 4, …: Luby, Sinclair and Zuckerman's restart lengths for an unknown problem. */
export function luby(index: number): number {
  for (let position = index + 1; ;) {
    const half = 2 ** (31 - Math.clz32(position));
    if (position === 2 * half - 1) return half;
    position -= half - 1;
  }
}
