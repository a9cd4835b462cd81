// The widths of texts, as the browser will draw them.
import type { Theme } from "../../../../server/src/base/figures/theme";
import type { Typeface } from "./sheet";

export function typefaceOf({ font, fontSize }: Theme): Typeface {
  const context = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.font = `${fontSize}px ${font}`;
  const widths = new Map<string, number>();
  return {
    size: fontSize,
    widthOf(text) {
      if (!widths.has(text)) widths.set(text, context.measureText(text).width);
      return widths.get(text) as number;
    },
  };
}
