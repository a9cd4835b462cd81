// Reading and cutting plots, whatever draws them.
import type { Plot, Series } from "../../protocol/figures";
import { type Scale, scaleOf } from "./scale";

export const BAND_OPACITY = 0.18;

export function scalesOf(plot: Plot, width: number, height: number): { x: Scale; y: Scale } {
  const xs = [...plot.series.flatMap(({ x }) => x), ...(plot.marks ?? []).map(({ x }) => x)];
  const ys = plot.series.flatMap(({ y, band }) => [...y, ...(band?.low ?? []), ...(band?.high ?? [])]);
  const y = scaleOf(plot.y, ys, Math.max(3, Math.round(height / 40)));
  // A line at the least or the greatest value stays clear of the frame.
  const margin = (y.max - y.min) / 50;
  return {
    x: scaleOf(plot.x, xs, Math.max(3, Math.round(width / 75))),
    y: { ...y, min: y.min - margin, max: y.max + margin },
  };
}

/** The room that the y axis's labels need, in pixels. */
export function labelWidth({ ticks }: Scale): number {
  return 10 + 7 * Math.max(...ticks.map(({ label }) => label.length));
}

export function hasPoints({ shape, x }: Series): boolean {
  return shape === "points" || shape === "line-points" || x.length === 1;
}

/** What a series reads at `at`: the step that holds there, or the nearest point. Nothing beyond its ends. */
export function valueAt({ x, y, shape }: Series, at: number): number | null {
  const before = x.findLastIndex((value) => value <= at);
  if (before < 0 || at > x[x.length - 1]) return null;
  return y[shape !== "step" && x[before + 1] - at < at - x[before] ? before + 1 : before];
}

/** The part of a plot between two values of x. */
export function cropped(plot: Plot, from: number, to: number): Plot {
  const series = plot.series.map((one) => {
    const kept = [...one.x.keys()].filter((i) => one.x[i] >= from && one.x[i] <= to).map((i) => ({ i, at: one.x[i] }));
    if (one.shape === "step") {
      const edge = (at: number): typeof kept => {
        const i = one.x.findLastIndex((value) => value <= at);
        return i < 0 || at > one.x[one.x.length - 1] ? [] : [{ i, at }];
      };
      kept.unshift(...edge(from));
      kept.push(...edge(to));
    }
    const pick = (values: Series["y"]): Series["y"] => kept.map(({ i }) => values[i]);
    const band = one.band && { low: pick(one.band.low), high: pick(one.band.high) };
    return { ...one, x: kept.map(({ at }) => at), y: pick(one.y), band };
  });
  const marks = plot.marks?.filter(({ x }) => x >= from && x <= to);
  return { x: { ...plot.x, include: [from, to] }, y: { ...plot.y, include: [] }, series, marks };
}
