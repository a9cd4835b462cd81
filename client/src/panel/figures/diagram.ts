// A diagram on the page, laid out afresh whenever its width or the theme changes.
import type { Theme } from "../../../../server/src/base/figures/theme";
import type { Diagram } from "../../../../server/src/protocol/figures";
import { layOut } from "../diagrams/diagram";
import { typefaceOf } from "../diagrams/typeface";
import { html, onClick, patch, svgOf } from "../dom";

export class DiagramBody {
  private readonly switches = html("div", { class: "switches" });
  private readonly area = html("div", { class: "scroller" });
  readonly element = html("div", {}, [this.switches, this.area]);
  enlarged = false;
  private drawn?: { readonly diagram: Diagram; readonly design: string };

  constructor(changed: () => void) {
    onClick(this.switches, "enlarge", () => {
      this.enlarged = !this.enlarged;
      changed();
    });
  }

  show(diagram: Diagram, theme: Theme): void {
    const { enlarged } = this;
    const width = Math.floor(this.area.getBoundingClientRect().width);
    const design = JSON.stringify([width, theme, enlarged]);
    if (width === 0 || (this.drawn?.diagram === diagram && this.drawn.design === design)) return;
    this.drawn = { diagram, design };
    const layout = layOut(diagram, width, typefaceOf(theme), enlarged);
    const toggle = html("button", { "data-enlarge": "", "aria-pressed": String(enlarged) }, ["Enlarge for names"]);
    patch(this.switches, [(layout.crowded || enlarged) && toggle]);
    this.area.replaceChildren(svgOf(layout, theme, diagram.title));
  }
}
