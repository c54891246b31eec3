// Turns the drawing into an SVG file that stands alone.

import { svg } from "./dom";
import type { Drawing } from "./drawing";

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
];

/** The file is dark on light whatever the theme, with styles as attributes, which every SVG reader knows. */
export function toSvgFile({ element, bounds }: Drawing): string {
  const width = Math.ceil(bounds.width + 2 * margin);
  const height = Math.ceil(bounds.height + 2 * margin);
  const viewBox = [bounds.x - margin, bounds.y - margin, width, height].join(" ");
  const file = svg("svg", { class: "graph paper", width, height, viewBox }, element.cloneNode(true));
  for (const grip of file.querySelectorAll(".grip")) grip.remove();
  for (const edge of file.querySelectorAll(".cursor")) edge.classList.remove("cursor");

  document.body.append(file); // An element has computed styles only inside the page.
  for (const part of file.querySelectorAll("path, polygon, ellipse, rect, text, tspan, .unreachable")) {
    const style = getComputedStyle(part);
    for (const property of properties) part.setAttribute(property, style.getPropertyValue(property));
  }
  file.remove();
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(file)}\n`;
}
