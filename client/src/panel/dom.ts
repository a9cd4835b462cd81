// Building and updating elements. Text only ever enters as text nodes and attribute values, never as markup.
import { type Picture, type SvgNode, svgTree } from "../../../server/src/base/figures/svg";
import type { Theme } from "../../../server/src/base/figures/theme";

export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;
export type Child = Node | string | undefined | false;

function fill<E extends Element>(element: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, children: readonly Child[] = []): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function svgOf(picture: Picture, theme: Theme, title?: string): SVGElement {
  const build = ({ tag, attributes, children }: SvgNode): SVGElement =>
    svg(
      tag,
      attributes,
      children.map((child) => (typeof child === "string" ? child : build(child))),
    );
  return build(svgTree(picture, theme, title));
}

/** Gives `parent` these children. Elements that can stay do, so a live update loses neither the focus nor a click. */
export function patch(parent: Element, children: readonly Child[]): void {
  const wanted = children.flatMap((child) => (child ? [typeof child === "string" ? new Text(child) : child] : []));
  const present = [...parent.childNodes];
  for (const extra of present.slice(wanted.length)) extra.remove();
  wanted.forEach((next, i) => {
    const node = present[i];
    if (!node) parent.append(next);
    else if (node.nodeName !== next.nodeName) node.replaceWith(next);
    else if (node instanceof Element) update(node, next as Element);
    else if (node.nodeValue !== next.nodeValue) node.nodeValue = next.nodeValue;
  });
}

function update(element: Element, next: Element): void {
  for (const { name } of [...element.attributes]) if (!next.hasAttribute(name)) element.removeAttribute(name);
  for (const { name, value } of next.attributes)
    if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  patch(element, [...next.childNodes]);
  if (element instanceof HTMLInputElement) element.checked = next.hasAttribute("checked");
  if (element instanceof HTMLOptionElement && next.hasAttribute("selected")) element.selected = true;
}

/** Hears of clicks on whatever inside `root` has the attribute `data-NAME`, with that attribute's value. */
export function onClick(root: Element, name: string, handle: (value: string) => void): void {
  root.addEventListener("click", ({ target }) => {
    const value = (target as Element).closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
    if (typeof value === "string") handle(value);
  });
}
