// An axis's range and ticks. The chart on screen and the exported one share them.
import type { Axis } from "../../protocol/figures";

export interface Scale {
  /** From a value to a place along the axis, and back. Places are linear on the page. */
  place(value: number): number;
  value(place: number): number;
  readonly min: number;
  readonly max: number;
  readonly ticks: readonly { readonly place: number; readonly label: string }[];
}

type Mapping = Pick<Scale, "place" | "value">;

const LINEAR: Mapping = { place: (value) => value, value: (place) => place };
const LOG: Mapping = { place: Math.log10, value: (place) => 10 ** place };
/** A log scale that passes through 0, as counts of violations and costs do. */
const SIGNED_LOG: Mapping = {
  place: (value) => Math.asinh(value) / Math.LN10,
  value: (place) => Math.sinh(place * Math.LN10),
};

/** `room` is about how many ticks fit. */
export function scaleOf(axis: Axis, data: Iterable<number | null>, room: number): Scale {
  let [low, high] = [Infinity, -Infinity];
  for (const value of [...data, ...(axis.include ?? [])]) {
    if (value !== null && Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) [low, high] = [0, 1];
  if (low === high) {
    const margin = axis.integer || low === 0 ? Math.max(1, Math.abs(low) / 1e3) : Math.abs(low) / 2;
    [low, high] = [low === 0 ? 0 : low - margin, high + margin];
  }
  const values = (axis.log && logTicks(low, high, room)) || linearTicks(low, high, room, axis.integer);
  const mapping = !axis.log ? LINEAR : values[0] > 0 ? LOG : SIGNED_LOG;
  const labels = labelsOf(values);
  const ticks = values.map((value, i) => ({ place: mapping.place(value), label: labels[i] }));
  return { ...mapping, min: ticks[0].place, max: ticks[ticks.length - 1].place, ticks };
}

const tidy = (value: number): number => Number(value.toPrecision(15));

/** Round values, the first at or below `low` and the last at or above `high`. */
function linearTicks(low: number, high: number, room: number, integer = false): number[] {
  const rough = Math.max((high - low) / room, integer ? 1 : 0, Math.abs(high) * 1e-13);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.99) ?? 10);
  const first = Math.floor(tidy(low / step));
  const count = Math.max(1, Math.ceil(tidy(high / step)) - first);
  return Array.from({ length: count + 1 }, (_, i) => tidy((first + i) * step));
}

/** Nothing when the range is too narrow for powers of ten to mark it. */
function logTicks(low: number, high: number, room: number): number[] | undefined {
  const least = low > 0 ? Math.floor(Math.log10(low)) : 0;
  const most = Math.ceil(Math.log10(Math.max(-low, high, 10 ** least)));
  for (let stride = 0; ; stride++) {
    const sizes: number[] = [];
    for (let power = least; power <= most + stride; power += Math.max(1, stride)) {
      for (const factor of stride === 0 ? [1, 2, 5] : [1]) sizes.push(Number(`${factor}e${power}`));
    }
    const all = low > 0 ? sizes : [...sizes.map((size) => -size).reverse(), 0, ...sizes];
    const ticks = all.slice(
      all.findLastIndex((tick) => tick <= low),
      all.findIndex((tick) => tick >= high) + 1,
    );
    if (stride === 0 && ticks.length < 4) return undefined;
    if (ticks.length <= Math.max(room, 3) + 2) return ticks;
  }
}

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const FULL = new Intl.NumberFormat("en", { maximumSignificantDigits: 15 });

function labelsOf(values: readonly number[]): string[] {
  const round = values.every((value) => Number(value.toPrecision(3)) === value);
  const large = values.some((value) => Math.abs(value) >= 1e4);
  return values.map((value) => {
    const extreme = value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e15);
    const label = extreme
      ? value.toExponential().replace("+", "")
      : (round && large ? COMPACT : FULL).format(value + 0);
    return label.replace("K", "k").replace("B", "G").replaceAll("-", "−");
  });
}
