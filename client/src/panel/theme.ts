// The theme on screen.
import { ON_DARK, ON_LIGHT, type Theme } from "../../../server/src/base/figures/theme";

/** The style sheet works the colours out, from the editor's theme or else from the system's. */
export function screenTheme(): Theme {
  const style = getComputedStyle(document.body);
  const read = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    ink: read("ink"),
    muted: read("muted"),
    faint: read("faint"),
    paper: read("paper"),
    bad: read("bad"),
    palette: style.colorScheme === "dark" ? ON_DARK : ON_LIGHT,
    font: style.fontFamily,
    fontSize: Number.parseFloat(read("figure-size")),
    lineWidth: Number(read("line-width")),
  };
}

export function onThemeChange(listener: () => void): void {
  for (const node of [document.documentElement, document.body])
    new MutationObserver(listener).observe(node, { attributes: true });
  for (const query of ["(prefers-color-scheme: dark)", "(prefers-contrast: more)"]) {
    matchMedia(query).addEventListener("change", listener);
  }
}
