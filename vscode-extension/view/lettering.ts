import { classes, svg } from "./dom";
import type { Label } from "./label";
import type { Point, Size } from "./layout";

const lineSpacing = 1.2;
const padding = { x: 4, y: 2 };

/** Measures and draws labels in one font. */
export class Lettering {
  private readonly ruler = document.createElement("canvas").getContext("2d");

  constructor(readonly font: string) {}

  measure(label: Label, size: number): Size {
    const { ruler } = this;
    if (ruler) ruler.font = `${size}px ${this.font}`;
    const lines = label.map((pieces) => pieces.map(({ text }) => text).join(""));
    const widest = lines.reduce(
      (most, line) => Math.max(most, ruler?.measureText(line).width ?? line.length * size),
      0,
    );
    return { width: widest + 2 * padding.x, height: label.length * size * lineSpacing + 2 * padding.y };
  }

  /** Draws a label so that the middle of its box's left side is at `left`, and marks some parts or items. */
  draw(label: Label, size: number, left: Point, marked: string[] = []): SVGElement {
    const top = left.y - (label.length * size * lineSpacing) / 2;
    const lines = label.map((pieces, at) =>
      svg(
        "tspan",
        { x: left.x + padding.x, y: top + size * (at * lineSpacing + 0.93) },
        ...pieces.map(({ text, part, item, aside = false }) => {
          if (!item && !aside) return text;
          const isMarked = marked.some((name) => name === part || name === item);
          return svg("tspan", { class: classes({ aside, marked: isMarked }), "data-item": item }, text);
        }),
      ),
    );
    return svg("text", { "font-size": size }, ...lines);
  }
}
