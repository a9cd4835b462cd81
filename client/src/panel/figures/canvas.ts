// A plot on screen, drawn by uPlot. It is given places along the axes, so that scales are decided in one module.
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Plot, Series } from "../../../../server/src/protocol/figures";
import { dashOf, paint, type Theme } from "../../../../server/src/base/figures/theme";
import { BAND_OPACITY, hasPoints, labelWidth, scalesOf } from "../../../../server/src/base/figures/plots";
import type { Scale } from "../../../../server/src/base/figures/scale";

export interface CanvasEvents {
  /** The cursor is at this value of x, or has left. */
  point(x: number | undefined): void;
  zoom(from: number, to: number): void;
}

export class Canvas {
  private chart?: uPlot;
  /** All that a uPlot is made with and cannot change. */
  private design = "";
  private plot!: Plot;
  private scales!: { x: Scale; y: Scale };

  constructor(
    private readonly element: HTMLElement,
    private readonly events: CanvasEvents,
  ) {}

  draw(plot: Plot, theme: Theme): void {
    const width = this.element.clientWidth;
    if (width === 0) return;
    const height = Math.round(Math.max(230, Math.min(340, 0.56 * width)));
    this.plot = plot;
    this.scales = scalesOf(plot, ((width - 70) * 12) / theme.fontSize, ((height - 60) * 12) / theme.fontSize);
    const looks = plot.series.map((series) => [
      series.colour,
      series.shape,
      series.dashed,
      hasPoints(series),
      !series.band,
    ]);
    const design = JSON.stringify([theme, plot.x.label, plot.y.label, looks, width]);
    if (design === this.design) return this.chart?.setData(this.data());
    this.design = design;
    this.chart?.destroy();
    this.chart = new uPlot(this.options(theme, width, height), this.data(), this.element);
  }

  /** Moves the cursor by some points, as the mouse would. */
  step(points: number): void {
    const { chart } = this;
    if (!chart) return;
    const [places] = chart.data;
    const index = Math.max(0, Math.min(places.length - 1, (chart.cursor.idx ?? -1) + points));
    chart.setCursor({ left: chart.valToPos(places[index], "x"), top: 0 });
  }

  dispose(): void {
    this.chart?.destroy();
  }

  private data(): uPlot.AlignedData {
    const { x, y } = this.scales;
    const place = (values: Series["y"]): (number | null)[] =>
      values.map((value) => (value === null ? null : y.place(value)));
    const tables = this.plot.series.map((series): uPlot.AlignedData => {
      const bands = series.band ? [series.band.high, series.band.low] : [];
      return [series.x.map(x.place), ...[series.y, ...bands].map(place)];
    });
    return tables.length > 0 ? uPlot.join(tables) : [[]];
  }

  private options(theme: Theme, width: number, height: number): uPlot.Options {
    const series: uPlot.Series[] = [{}];
    const bands: uPlot.Band[] = [];
    for (const one of this.plot.series) {
      const stroke = paint(theme, one.colour);
      const line = one.shape === "step" ? uPlot.paths.stepped?.({ align: 1 }) : uPlot.paths.linear?.();
      const points = { show: hasPoints(one), size: 6, fill: stroke };
      const paths = one.shape === "points" ? (): null => null : line;
      series.push({ stroke, width: theme.lineWidth, dash: dashOf(one).map((d) => d * uPlot.pxRatio), paths, points });
      if (!one.band) continue;
      const fill = `color-mix(in srgb, ${stroke} ${100 * BAND_OPACITY}%, transparent)`;
      bands.push({ series: [series.length, series.length + 1], fill });
      series.push(...[0, 1].map(() => ({ stroke: "transparent", paths, points: { show: false } })));
    }
    const scale = (name: "x" | "y"): uPlot.Scale => ({
      time: false,
      range: () => [this.scales[name].min, this.scales[name].max],
    });
    return {
      width,
      height,
      series,
      bands,
      pxAlign: false,
      padding: [10, 2 * theme.fontSize, 0, 0],
      scales: { x: scale("x"), y: scale("y") },
      axes: [this.axis("x", theme), this.axis("y", theme)],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { setScale: false } },
      hooks: {
        draw: [(chart) => this.drawMarks(chart, theme)],
        setCursor: [(chart) => this.events.point(this.valueUnder(chart))],
        setSelect: [(chart) => this.zoomTo(chart)],
      },
    };
  }

  private axis(name: "x" | "y", theme: Theme): uPlot.Axis {
    const { fontSize } = theme;
    const font = `${fontSize}px ${theme.font}`;
    return {
      label: this.plot[name].label,
      labelFont: font,
      labelSize: 8 + fontSize,
      font,
      stroke: theme.ink,
      size: () => (name === "x" ? 14 + fontSize : 4 + (labelWidth(this.scales.y) * fontSize) / 12),
      gap: 4,
      splits: () => this.scales[name].ticks.map(({ place }) => place),
      values: () => this.scales[name].ticks.map(({ label }) => label),
      grid: { stroke: theme.faint, width: 1 },
      ticks: { stroke: theme.muted, width: 1, size: 4 },
      border: { show: true, stroke: theme.muted, width: 1 },
    };
  }

  private drawMarks(chart: uPlot, theme: Theme): void {
    const { ctx, bbox } = chart;
    const unit = uPlot.pxRatio;
    const marks = (this.plot.marks ?? []).map(({ x, label }) => {
      return { label, left: chart.valToPos(this.scales.x.place(x), "x", true) };
    });
    ctx.save();
    Object.assign(ctx, {
      strokeStyle: theme.ink,
      fillStyle: theme.ink,
      lineWidth: unit,
      textBaseline: "top",
      textAlign: "left",
    });
    ctx.font = `${theme.fontSize * unit}px ${theme.font}`;
    ctx.setLineDash([2 * unit, 3 * unit]);
    for (const { left } of marks) ctx.stroke(new Path2D(`M${left} ${bbox.top}v${bbox.height}`));
    marks.forEach(({ left, label }, row) => {
      const [width, gap] = [ctx.measureText(label).width, 6 * unit];
      // A label points away from the other marks, where it has the room.
      const isFirst = marks.some((other) => other.left > left) && left - gap - width > bbox.left;
      const x = isFirst || left + gap + width > ctx.canvas.width ? left - gap - width : left + gap;
      ctx.fillText(label, x, bbox.top + (2 + 1.3 * theme.fontSize * row) * unit);
    });
    ctx.restore();
  }

  /** The data's own x nearest the cursor: going from a place back to a value would round it. */
  private valueUnder({ cursor: { idx }, data }: uPlot): number | undefined {
    if (typeof idx !== "number") return undefined;
    return this.plot.series.flatMap(({ x }) => x).find((x) => this.scales.x.place(x) === data[0][idx]);
  }

  private zoomTo(chart: uPlot): void {
    const { left, width } = chart.select;
    chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    const [from, to] = [left, left + width].map((edge) => this.scales.x.value(chart.posToVal(edge, "x")));
    if (width > 8) this.events.zoom(from, to);
  }
}
