// The window onto the drawing: zoom, position, and clicks on edges and facts.

import { html, iconButton, svg } from "./dom";
import type { Drawing } from "./drawing";
import type { Box, Point } from "./layout";
import type { GraphEdge } from "./protocol";

const margin = 12;
/** At `readable`, the smallest text is 11 pixels high. */
const zoomLimits = { least: 0.05, readable: 0.92, comfortable: 1.3, most: 4 };
const arrows: Record<string, Point | undefined> = {
  ArrowLeft: { x: 60, y: 0 },
  ArrowRight: { x: -60, y: 0 },
  ArrowUp: { x: 0, y: 60 },
  ArrowDown: { x: 0, y: -60 },
};

export interface Clicks {
  edge(edge: GraphEdge): void;
  /** A variable, expression or definition in a node's fact. */
  item(node: string, item: string): void;
}

export class Canvas {
  private readonly stage = svg("g", { class: "stage" });
  private readonly surface = svg(
    "svg",
    { class: "graph", role: "img", "aria-label": "Program graph", tabindex: 0 },
    this.stage,
  );
  /** Messages lie over the foot of the drawing, so that one that comes and goes moves nothing. */
  readonly messages = html("div", { class: "messages", role: "status" });
  readonly element = html(
    "div",
    { class: "canvas" },
    this.surface,
    this.messages,
    html(
      "div",
      { class: "zoom" },
      iconButton("Zoom in", "M3 8h10M8 3v10", () => this.zoom(1.25)),
      iconButton("Zoom out", "M3 8h10", () => this.zoom(0.8)),
      iconButton("Fit the whole graph", "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10", () =>
        this.showAll(),
      ),
    ),
  );
  drawing: Drawing | undefined;
  /** The drawing's point p is shown at `offset + scale * p`. */
  private offset: Point = { x: 0, y: 0 };
  private scale = 1;
  /** Once the user has zoomed or panned, the canvas no longer chooses a zoom by itself. */
  private steered = false;
  /** The parts that were last asked to be in sight. */
  private focus: (Box | undefined)[] = [];

  constructor(private readonly clicks: Clicks) {
    this.surface.addEventListener("keydown", (event) => {
      const step = arrows[event.key];
      if (!step) return;
      event.preventDefault();
      this.pan(step.x, step.y);
    });
    this.surface.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
    this.surface.addEventListener("pointerdown", (event) => this.press(event));
    new ResizeObserver(() => this.frame()).observe(this.element);
  }

  /** Replaces the drawing, and keeps the zoom and position. */
  show(drawing: Drawing | undefined): void {
    this.drawing = drawing;
    this.stage.replaceChildren(...(drawing ? [drawing.element] : []));
  }

  /** Hands the zoom and position back to the canvas. */
  release(): void {
    this.steered = false;
    this.focus = [];
  }

  /** Shows as much of the drawing as can be read, unless the user has chosen a zoom. */
  frame(): void {
    if (this.steered) return;
    this.fit(zoomLimits.readable);
    this.reveal(this.focus);
  }

  /** Brings parts of the drawing into sight: the first, and those of the others that fit beside it. */
  reveal(parts: (Box | undefined)[]): void {
    this.focus = parts;
    const [first, ...others] = parts.filter((part) => part !== undefined);
    const bounds = this.drawing?.bounds;
    if (!first || !bounds) return;
    const { clientWidth: width, clientHeight } = this.element;
    const height = clientHeight - this.messages.clientHeight;
    const box = others.reduce((box, other) => {
      const both = union(box, other);
      return this.scale * both.width <= width - margin && this.scale * both.height <= height - margin
        ? both
        : box;
    }, first);
    const along = (axis: "x" | "y", extent: "width" | "height", visible: number): number => {
      const start = this.offset[axis] + this.scale * box[axis];
      const end = start + this.scale * box[extent];
      if (start >= 0 && end <= visible) return this.offset[axis];
      // Centre it, but leave no gap at the drawing's ends that was not there before.
      const centred = this.offset[axis] + (visible - start - end) / 2;
      const atStart = margin - this.scale * bounds[axis];
      const atEnd = visible - margin - this.scale * (bounds[axis] + bounds[extent]);
      return clamp(centred, Math.min(atStart, atEnd), Math.max(atStart, atEnd));
    };
    this.place({ x: along("x", "width", width), y: along("y", "height", height) }, this.scale);
  }

  private showAll(): void {
    this.steered = true;
    this.fit(zoomLimits.least);
  }

  private fit(leastScale: number): void {
    const bounds = this.drawing?.bounds;
    if (!bounds) return;
    const { width, height } = this.element.getBoundingClientRect();
    const room = { width: width - 2 * margin, height: height - 2 * margin };
    const whole = Math.min(room.width / bounds.width, room.height / bounds.height, zoomLimits.comfortable);
    const scale = Math.max(whole, leastScale);
    const x = margin + Math.max(0, (room.width - scale * bounds.width) / 2) - scale * bounds.x;
    this.place({ x, y: margin - scale * bounds.y }, scale);
  }

  /** Zooms around a point of the canvas, by default its middle. */
  private zoom(factor: number, around?: Point): void {
    const { x, y } = around ?? { x: this.element.clientWidth / 2, y: this.element.clientHeight / 2 };
    const scale = clamp(this.scale * factor, zoomLimits.least, zoomLimits.most);
    const ratio = scale / this.scale;
    this.steered = true;
    this.place({ x: x - (x - this.offset.x) * ratio, y: y - (y - this.offset.y) * ratio }, scale);
  }

  private pan(x: number, y: number): void {
    this.steered = true;
    this.place({ x: this.offset.x + x, y: this.offset.y + y }, this.scale);
  }

  private place(offset: Point, scale: number): void {
    this.offset = offset;
    this.scale = scale;
    this.stage.setAttribute("transform", `translate(${offset.x} ${offset.y}) scale(${scale})`);
  }

  /** A pinch on a touchpad arrives as a wheel event with Ctrl. */
  private turnWheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top } = this.element.getBoundingClientRect();
    if (event.ctrlKey || event.metaKey) {
      this.zoom(Math.exp(-clamp(event.deltaY, -25, 25) / 100), {
        x: event.clientX - left,
        y: event.clientY - top,
      });
    } else if (event.shiftKey) {
      this.pan(-event.deltaX - event.deltaY, 0);
    } else {
      this.pan(-event.deltaX, -event.deltaY);
    }
  }

  /** A press that moves drags the drawing; one that stays is a click. */
  private press(down: PointerEvent): void {
    if (down.button !== 0) return;
    let previous = down;
    this.surface.setPointerCapture(down.pointerId);
    this.surface.onpointermove = (move) => {
      if (previous === down && Math.hypot(move.x - down.x, move.y - down.y) < 4) return;
      this.pan(move.x - previous.x, move.y - previous.y);
      previous = move;
    };
    this.surface.onpointerup = this.surface.onpointercancel = ({ type }) => {
      this.surface.onpointermove = this.surface.onpointerup = this.surface.onpointercancel = null;
      if (type === "pointerup" && previous === down && down.target instanceof Element)
        this.click(down.target);
    };
  }

  private click(target: Element): void {
    const [edge, node, item] = ["data-edge", "data-node", "data-item"].map((name) =>
      target.closest(`[${name}]`)?.getAttribute(name),
    );
    const clicked = edge ? this.drawing?.edge(Number(edge)) : undefined;
    if (clicked) this.clicks.edge(clicked);
    if (node && item) this.clicks.item(node, item);
  }
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

function union(a: Box, b: Box): Box {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}
