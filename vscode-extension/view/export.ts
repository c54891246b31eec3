// What leaves the view: the drawing as an SVG file that stands alone, and the server's texts.

import { svg } from "./dom";
import type { Drawing } from "./drawing";
import { remarks } from "./findings";
import type { Host } from "./host";
import type { ExportParams } from "./protocol";
import { wrap } from "./wrap";

const margin = 8;
const properties = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "opacity",
  "font-family",
  "font-size",
  "font-style",
  "font-weight",
];

/**
 * The file is dark on light whatever the theme, with styles as attributes, which every SVG reader knows.
 * The remarks stand below the graph.
 */
export function toSvgFile({ element, bounds, graph }: Drawing, root: Element): string {
  const lines = remarks(graph).flatMap(([remark]) =>
    wrap(remark, Math.max(40, Math.floor(bounds.width / 8)), Infinity),
  );
  const width = Math.ceil(Math.max(bounds.width, ...lines.map((line) => 8 * line.length)) + 2 * margin);
  const height = Math.ceil(bounds.height + 2 * margin + 18 * lines.length);
  const viewBox = [bounds.x - margin, bounds.y - margin, width, height].join(" ");
  const file = svg(
    "svg",
    { class: "graph paper", width, height, viewBox, "xml:space": "preserve" },
    element.cloneNode(true),
  );
  lines.forEach((line, at) => {
    const y = bounds.y + bounds.height + 18 * (at + 1);
    file.append(svg("text", { class: "remark", x: bounds.x, y }, line));
  });
  for (const grip of file.querySelectorAll(".grip")) grip.remove();
  for (const edge of file.querySelectorAll(".cursor")) edge.classList.remove("cursor");

  root.append(file); // An element has computed styles only inside the page.
  for (const part of file.querySelectorAll("path, polygon, ellipse, rect, text, tspan, .unreachable")) {
    const style = getComputedStyle(part);
    for (const property of properties) part.setAttribute(property, style.getPropertyValue(property));
  }
  file.remove();
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(file)}\n`;
}

export async function saveDot(host: Host): Promise<void> {
  const { text } = await host.request("pals/export", { subject: "graph", format: "dot" });
  host.save(text, "dot");
}

export async function copy(
  host: Host,
  what: Omit<ExportParams, "format"> | undefined,
  format: ExportParams["format"],
  name: string,
): Promise<void> {
  if (!what) return;
  const { text } = await host.request("pals/export", { ...what, format });
  host.copy(text, `the ${what.subject === "graph" ? "graph" : "table"} as ${name}`);
}
