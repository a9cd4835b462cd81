// Numbers for people.

/** `1234567` as `1,234,567`. */
export function grouped(count: number | bigint | string): string {
  return String(count).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Made when first needed: loading locale data takes longer than solving a small file. */
let formats: Record<"whole" | "rounded", Intl.NumberFormat> | undefined;

/** Exact for whole numbers, also for those beyond 2^53 that come as strings; else three digits. */
export function numberText(value: number | string): string {
  formats ??= {
    whole: new Intl.NumberFormat("en", { maximumFractionDigits: 0 }),
    rounded: new Intl.NumberFormat("en", { maximumSignificantDigits: 3 }),
  };
  if (typeof value === "string") return formats.whole.format(BigInt(value));
  return formats[Math.abs(value) >= 100 ? "whole" : "rounded"].format(value).replace("-", "−");
}

export function secondsText(seconds: number): string {
  return seconds < 1 ? `${numberText(1000 * seconds)} ms` : `${numberText(seconds)} s`;
}

/** How much cheaper than `cost` a solution could still be, in per cent of the larger of the two in size. */
export function gapOf(cost: bigint | number | string, bound: bigint | number | string): number {
  const [high, low] = [BigInt(cost), BigInt(bound)];
  return high <= low ? 0 : (100 * Number(high - low)) / Math.max(Math.abs(Number(high)), Math.abs(Number(low)));
}

/** Rounded up, so that only a proof reads as 0. */
export function gapText(cost: bigint | number | string, bound: bigint | number | string): string {
  const gap = gapOf(cost, bound);
  const places = gap < 1 ? 100 : gap < 10 ? 10 : 1;
  return `gap ${Math.ceil(gap * places) / places}%`;
}

export function isWithinGap(cost?: bigint | number | string, bound?: bigint | number | string, gap?: number): boolean {
  return gap !== undefined && cost !== undefined && bound !== undefined && gapOf(cost, bound) <= gap;
}
