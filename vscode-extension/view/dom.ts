// Builds elements. Strings become text nodes, so no text is ever read as HTML.

type Attributes = Record<string, string | number | undefined>;
type Child = Node | string;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Returns a class attribute with the names whose condition holds. */
export function classes(conditions: Record<string, boolean>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(" ");
}

export function button(label: string, action: () => void, title?: string): HTMLButtonElement {
  const element = html("button", { type: "button", title }, label);
  element.addEventListener("click", action);
  return element;
}

/** Returns a button that shows a line drawing, given as an SVG path on a square of 16. */
export function iconButton(title: string, path: string, action: () => void): HTMLButtonElement {
  const element = button("", action, title);
  element.className = "icon";
  element.append(svg("svg", { viewBox: "0 0 16 16" }, svg("path", { d: path })));
  return element;
}

/** Gives a picker these values and labels, and keeps its choice, or else the preset, if that is among them. */
export function setOptions(
  picker: HTMLSelectElement,
  options: [value: string, label: string][],
  preset = "",
): void {
  const values = options.map(([value]) => value);
  if (values.join() === [...picker.options].map((option) => option.value).join()) return;
  const chosen = picker.value || preset;
  picker.replaceChildren(...options.map(([value, label]) => html("option", { value }, label)));
  if (values.includes(chosen)) picker.value = chosen;
}

export function table(columns: Child[], rows: HTMLTableRowElement[]): HTMLTableElement {
  const head = html("tr", {}, ...columns.map((column) => html("th", { scope: "col" }, column)));
  return html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows));
}

/** Returns a table row whose first cell is its heading. */
export function row([heading = "", ...cells]: Child[], attributes: Attributes = {}): HTMLTableRowElement {
  return html(
    "tr",
    attributes,
    html("th", { scope: "row" }, heading),
    ...cells.map((cell) => html("td", {}, cell)),
  );
}

/** Returns a paragraph. What the server's messages put in backquotes is shown as code. */
export function note(text: string): HTMLElement {
  const parts = text.split(/`([^`]*)`/).map((part, at) => (at % 2 === 0 ? part : html("code", {}, part)));
  return html("p", { class: "note" }, ...parts);
}

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}
