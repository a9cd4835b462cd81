// Any figure on the page: its title, export buttons, body and caption.
import type { Theme } from "../../../../server/src/base/figures/theme";
import type { Figure } from "../../../../server/src/protocol/figures";
import { isDiagram } from "../diagrams/diagram";
import { html, onClick, patch, svgOf } from "../dom";
import { ChartBody, type ChartChoices } from "./chart";
import { DiagramBody } from "./diagram";
import { exported, type Format, formatsOf } from "./export";
import { contentOf, tableOf } from "./table";

export interface CardEvents {
  changed(): void;
  save(name: string, file: Blob): void;
}

export class Card {
  private readonly header = html("header");
  private readonly controls = html("div", { class: "controls" });
  private readonly caption = html("figcaption");
  private readonly chart?: ChartBody;
  private readonly diagram?: DiagramBody;
  private readonly body: HTMLElement;
  readonly element: HTMLElement;

  constructor(
    private figure: Figure,
    choices: ChartChoices,
    private readonly events: CardEvents,
  ) {
    if (figure.type === "chart") this.chart = new ChartBody(choices, events.changed);
    if (isDiagram(figure)) this.diagram = new DiagramBody(events.changed);
    this.body = (this.chart ?? this.diagram)?.element ?? html("div", { class: "scroller" });
    const attributes = { "data-figure": figure.id, class: `${figure.type}${figure.wide ? " wide" : ""}` };
    this.element = html(
      "figure",
      attributes,
      figure.type === "note"
        ? [this.header, this.caption, this.controls]
        : [this.header, this.controls, this.body, this.caption],
    );
    onClick(this.header, "format", (format) => void this.save(format as Format));
  }

  show(figure: Figure, theme: Theme): void {
    this.figure = figure;
    const buttons = formatsOf(figure).map((format) => {
      const name = format.toUpperCase();
      const label = `Export ${figure.title} as ${name}`;
      return html("button", { class: "link", "data-format": format, title: label, "aria-label": label }, [name]);
    });
    const warning = figure.warning && html("span", { class: "warning" }, [` (${figure.warning})`]);
    patch(this.header, [html("h2", {}, [figure.title, warning]), ...buttons]);
    patch(this.controls, contentOf(figure.controls ?? [], theme));
    patch(this.caption, [figure.caption]);
    if (figure.type === "drawing") this.body.style.setProperty("--width", `${figure.width}px`);
    if (figure.type === "chart") this.chart?.show(figure, theme);
    else if (isDiagram(figure)) this.diagram?.show(figure, theme);
    else if (figure.type === "table") patch(this.body, tableOf(figure, theme));
    else if (figure.type === "drawing") patch(this.body, [svgOf(figure, theme, figure.title)]);
  }

  dispose(): void {
    this.chart?.dispose();
    this.element.remove();
  }

  private async save(format: Format): Promise<void> {
    const { figure, chart } = this;
    if (figure.type === "note") return;
    const seen = figure.type === "chart" && chart ? { ...figure, plots: [chart.visible] } : figure;
    const name = [figure.id, figure.warning, format].filter(Boolean).join(".");
    this.events.save(name, await exported(seen, format, this.diagram?.enlarged));
  }
}
