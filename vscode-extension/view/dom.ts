// Builds elements. Strings become text nodes, so no text is ever read as HTML.

type Attributes = Record<string, string | number | undefined>;
export type Child = Node | string;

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

/** Gives a picker these values and labels, and chooses one, or else the first. */
export function setOptions(
  picker: HTMLSelectElement,
  options: [value: string, label: string][],
  chosen: string,
): void {
  const values = options.map(([value]) => value);
  if (values.join() !== [...picker.options].map((option) => option.value).join())
    picker.replaceChildren(...options.map(([value, label]) => html("option", { value }, label)));
  picker.selectedIndex = Math.max(values.indexOf(chosen), 0);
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

/** Shows as code what the server's messages put in backquotes. */
export function prose(text: string): Child[] {
  return text.split(/`([^`]*)`/).map((part, at) => (at % 2 === 0 ? part : html("code", {}, part)));
}

export function note(text: string, tone: "" | "success" | "failure" = ""): HTMLElement {
  return html(
    "p",
    { class: `note ${tone}` },
    ...prose(text.replace(/^[a-z](?=[a-z]+ )/, (first) => first.toUpperCase())),
  );
}

/** Returns a button that opens `content` below itself, until Escape or a click elsewhere. */
export function dropDown(label: Child, content: HTMLElement): HTMLElement {
  const opener = html("button", { type: "button", class: "opener" }, label);
  content.popover = "auto";
  opener.popoverTargetElement = content;
  content.addEventListener("beforetoggle", () => {
    const { bottom, right } = opener.getBoundingClientRect();
    content.style.inset = `${bottom + 2}px ${document.documentElement.clientWidth - right}px auto auto`;
  });
  return html("span", {}, opener, content);
}

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}
