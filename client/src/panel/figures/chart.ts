// A chart with its switches, legend, cursor and zoom.
import { cropped, valueAt } from "../../../../server/src/base/figures/plots";
import { keyOf } from "../../../../server/src/base/figures/print";
import type { Theme } from "../../../../server/src/base/figures/theme";
import { numberText } from "../../../../server/src/base/numbers";
import type { Chart, Plot } from "../../../../server/src/protocol/figures";
import { html, onClick, patch, svgOf } from "../dom";
import { Canvas } from "./canvas";

/** What the reader has switched. */
export interface ChartChoices {
  plot?: string;
  x?: boolean;
  y?: boolean;
}

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -1e9,
  End: 1e9,
};

export class ChartBody {
  private readonly switches = html("div", { class: "switches" });
  private readonly area = html("div", { class: "plot", tabindex: 0, role: "application" });
  private readonly legend = html("div", { class: "legend" });
  private readonly reading = html("div", { class: "unseen", "aria-live": "polite" });
  readonly element = html("div", {}, [this.switches, this.area, this.legend, this.reading]);
  private readonly canvas = new Canvas(this.area, {
    point: (x) => {
      this.cursor = x;
      this.showLegend();
    },
    zoom: (from, to) => this.change(() => (this.zoom = [from, to])),
  });
  private readonly hidden = new Set<string>();
  private zoom?: [from: number, to: number];
  private cursor?: number;
  private chart!: Chart;
  private theme!: Theme;

  constructor(
    private readonly choices: ChartChoices,
    private readonly changed: () => void,
  ) {
    const on = (name: string, handle: (value: string) => unknown): void =>
      onClick(this.element, name, (value) => this.change(() => handle(value)));
    on("plot", (name) => ([choices.plot, this.zoom] = [name, undefined]));
    on("log", (axis) => (choices[axis as "x" | "y"] = !this.chosen[axis as "x" | "y"].log));
    on("series", (label) => this.hidden.delete(label) || this.hidden.add(label));
    on("unzoom", () => (this.zoom = undefined));
    this.area.addEventListener("dblclick", () => this.change(() => (this.zoom = undefined)));
    this.area.addEventListener("keydown", (event) => this.press(event));
  }

  /** The plot as the reader sees it. */
  get visible(): Plot {
    const { chosen, zoom } = this;
    const plot = { ...chosen, series: chosen.series.filter(({ label }) => !this.hidden.has(label)) };
    return zoom ? cropped(plot, ...zoom) : plot;
  }

  show(chart: Chart, theme: Theme): void {
    [this.chart, this.theme] = [chart, theme];
    const { chosen } = this;
    const toggle = (kind: string, value: string, text: string, pressed?: boolean): HTMLElement =>
      html("button", { [`data-${kind}`]: value, "aria-pressed": pressed?.toString() }, [text]);
    const plots = chart.plots.map(({ name = "" }) => toggle("plot", name, name, name === chosen.name));
    const logs = (["x", "y"] as const).map(
      (axis) => chosen[axis].log !== undefined && toggle("log", axis, `Log ${axis}`, chosen[axis].log),
    );
    patch(this.switches, [
      plots.length > 1 && html("span", { role: "group", "aria-label": "Plot" }, plots),
      logs.some(Boolean) && html("span", { role: "group", "aria-label": "Scales" }, logs),
      this.zoom && toggle("unzoom", "", "Reset zoom"),
    ]);
    const help = "Arrow keys read values; plus and minus zoom.";
    this.area.setAttribute("aria-label", `${chart.title}: ${chosen.y.label} against ${chosen.x.label}. ${help}`);
    this.canvas.draw(this.visible, theme);
    this.showLegend();
  }

  dispose(): void {
    this.canvas.dispose();
  }

  private get chosen(): Plot {
    const { chart, choices } = this;
    const plot = chart.plots.find(({ name }) => name === choices.plot) ?? chart.plots[0];
    const [x, y] = (["x", "y"] as const).map((name) => {
      const axis = plot[name];
      return axis.log === undefined ? axis : { ...axis, log: choices[name] ?? axis.log };
    });
    return { ...plot, x, y };
  }

  private showLegend(): void {
    const { chosen, cursor, theme } = this;
    const entries = chosen.series.map((series) => {
      const value = cursor === undefined ? null : valueAt(series, cursor);
      const key = svgOf({ width: 28, height: 10, shapes: keyOf(series, [0, 5]) }, theme);
      const attributes = { "data-series": series.label, "aria-pressed": String(!this.hidden.has(series.label)) };
      return html("button", attributes, [
        key,
        series.label,
        value !== null && html("b", {}, [` ${numberText(value)}`]),
      ]);
    });
    const place = cursor !== undefined && html("span", {}, [chosen.x.label, html("b", {}, [` ${numberText(cursor)}`])]);
    patch(this.legend, [...entries, place]);
  }

  private press(event: KeyboardEvent): void {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (Object.hasOwn(KEY_STEPS, key)) {
      this.canvas.step(KEY_STEPS[key]);
      this.reading.textContent = [...this.legend.children].map((entry) => entry.textContent).join(", ");
    } else if (key === "+" || key === "=") this.change(() => this.zoomIn());
    else if (key === "-") this.change(() => (this.zoom = undefined));
    else return;
    event.preventDefault();
  }

  /** Halves the range, towards the cursor. */
  private zoomIn(): void {
    const xs = this.visible.series.flatMap(({ x }) => [...x.slice(0, 1), ...x.slice(-1)]);
    if (xs.length === 0) return;
    const [from, to] = [Math.min(...xs), Math.max(...xs)];
    const centre = this.cursor ?? to;
    this.zoom = [(from + centre) / 2, (to + centre) / 2];
  }

  private change(action: () => unknown): void {
    action();
    this.changed();
  }
}
