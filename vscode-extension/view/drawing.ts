// Draws a program graph as the book's figures do: circles for nodes, and actions beside the arrows.

import type { Facts, Graph, GraphEdge, GraphNode } from "../src/protocol";
import { classes, svg } from "./dom";
import { type Box, layOut, type NodeShape, type Point, type Route, type Size } from "./layout";
import { wrap } from "./wrap";

/** What a tab shows on top of the graph. */
export interface Overlay {
  facts?: Facts;
  /** Where the solver or the run is. */
  node?: string;
  edges?: number[];
  /** The nodes whose fact has just changed. */
  changed?: string[];
  /** The edges on which the run has failed. */
  failed?: number[];
}

/** For each node, every fact that an overlay may show there. Room is kept for all, so that stepping moves nothing. */
export type PossibleFacts = Map<string, string[]>;

interface TextStyle {
  size: number;
  columns: number;
  lines: number;
}

const actionText: TextStyle = { size: 13, columns: 32, lines: 3 };
const factText: TextStyle = { size: 12, columns: 32, lines: 5 };
const lineSpacing = 1.2;
const padding = { x: 5, y: 2 };
const nodeSize = 30;
const codeFont =
  getComputedStyle(document.body).getPropertyValue("--vscode-editor-font-family") || "monospace";
const ruler = document.createElement("canvas").getContext("2d");

export class Drawing {
  readonly element = svg("g", { "font-family": codeFont });
  private readonly nodes = new Map<string, { element: SVGGElement; fact: SVGGElement; factAt: Point }>();
  private readonly edges = new Map<number, SVGGElement>();

  private constructor(
    readonly graph: Graph,
    readonly bounds: Box,
  ) {}

  static async of(graph: Graph, facts: PossibleFacts, signal: AbortSignal): Promise<Drawing> {
    // Graphviz puts the first node on top, and draws the edges that lead back to it upwards.
    const nodes = graph.nodes
      .toSorted((a, b) => Number(b.initial) - Number(a.initial))
      .map((node) => ({ node, shape: nodeShape(node, facts.get(node.name)) }));
    const index = new Map(nodes.map(({ node }, at) => [node.name, at]));
    const layout = await layOut(
      nodes.map(({ shape }) => shape),
      graph.edges.map((edge) => ({
        from: index.get(edge.from) ?? 0,
        to: index.get(edge.to) ?? 0,
        label: measure(edge.action, actionText),
      })),
      signal,
    );
    const drawing = new Drawing(graph, layout.bounds);
    graph.edges.forEach((edge, at) => drawing.addEdge(edge, layout.routes[at]));
    nodes.forEach(({ node, shape }, at) => drawing.addNode(node, shape, layout.centres[at]));
    return drawing;
  }

  paint({ facts = {}, node, edges = [], changed = [], failed = [] }: Overlay): void {
    const texts = new Map(Object.entries(facts));
    for (const [name, { element, fact, factAt }] of this.nodes) {
      const text = texts.get(name);
      element.classList.toggle("active", name === node);
      element.classList.toggle("changed", changed.includes(name));
      fact.replaceChildren(...(text ? [svg("title", {}, text), drawText(text, factText, factAt)] : []));
    }
    for (const [id, element] of this.edges) {
      element.classList.toggle("active", edges.includes(id));
      element.classList.toggle("failed", failed.includes(id));
    }
  }

  /** Highlights the edges at the cursor. */
  pointAt(edges: GraphEdge[]): void {
    for (const [id, element] of this.edges) {
      element.classList.toggle(
        "cursor",
        edges.some((edge) => edge.id === id),
      );
    }
  }

  nodeBox(name: string | undefined): Box | undefined {
    return name === undefined ? undefined : this.nodes.get(name)?.element.getBBox();
  }

  labelBox(edge: number | undefined): Box | undefined {
    return edge === undefined ? undefined : this.edges.get(edge)?.querySelector("rect")?.getBBox();
  }

  private addNode(node: GraphNode, shape: NodeShape, centre: Point = { x: 0, y: 0 }): void {
    const { name, initial, final, unreachable, cut } = node;
    const radius = nodeWidth(name) / 2;
    const circle = { x: centre.x - shape.width / 2 + radius, y: centre.y };
    const fact = svg("g", { class: "fact" });
    const element = svg(
      "g",
      { class: classes({ node: true, initial, final, unreachable, cut }), "data-node": name },
      svg("title", {}, cut ? `${name} has edges that are not shown` : name),
      shape.boxed ? drawBox(centre, shape, nodeSize / 2) : "",
      svg("ellipse", { cx: circle.x, cy: circle.y, rx: radius, ry: nodeSize / 2 }),
      svg(
        "text",
        { class: "name", x: circle.x, y: circle.y + 3, "text-anchor": "middle" },
        ...nodeName(name),
      ),
      fact,
    );
    this.nodes.set(name, { element, fact, factAt: { x: circle.x + radius, y: circle.y } });
    this.element.append(element);
  }

  private addEdge(edge: GraphEdge, route: Route | undefined): void {
    if (!route) return;
    const { unreachable, failing } = edge;
    const remark = unreachable ? "\nNo execution gets here." : failing ? "\nAn operation here can fail." : "";
    const path = `M${coordinates(route.curve.slice(0, 1))} C${coordinates(route.curve.slice(1))}`;
    const size = measure(edge.action, actionText);
    const element = svg(
      "g",
      { class: classes({ edge: true, unreachable, failing }), "data-edge": edge.id },
      svg("title", {}, `${edge.from} → ${edge.to}: ${edge.action}${remark}`),
      svg("path", { class: "grip", d: path }),
      svg("path", { class: "line", d: path }),
      svg("polygon", { points: coordinates(arrowhead(route)) }),
      drawBox(route.label, size, 4),
      drawText(edge.action, actionText, { x: route.label.x - size.width / 2, y: route.label.y }),
    );
    this.edges.set(edge.id, element);
    this.element.append(element);
  }
}

/** A node with a fact is a box around both, so that Graphviz leads no edge across the fact. */
function nodeShape({ name, final }: GraphNode, facts: string[] = []): NodeShape {
  const sizes = [...new Set(facts)].map((fact) => measure(fact, factText));
  const boxed = sizes.length > 0;
  return {
    width: nodeWidth(name) + (boxed ? padding.x + Math.max(...sizes.map((size) => size.width)) : 0),
    height: Math.max(nodeSize, ...sizes.map((size) => size.height)),
    boxed,
    final,
  };
}

/** Splits the book's `q12` into the letter and its subscript. Any other name stays as it is. */
function splitName(name: string): [base: string, subscript: string] {
  return /^q(\d+|▷|◀)$/.test(name) ? ["q", name.slice(1)] : [wrap(name, 16, 1).join(), ""];
}

function nodeWidth(name: string): number {
  const [base, subscript] = splitName(name);
  return Math.max(nodeSize, 8 * base.length + 5 * subscript.length + 10);
}

function nodeName(name: string): SVGElement[] {
  const [base, subscript] = splitName(name);
  // The variation selector keeps ◀ from being drawn as an emoji.
  return [
    svg("tspan", { class: "base" }, base),
    svg("tspan", { class: "subscript", dy: 4 }, subscript.replace("◀", "◀\uFE0E")),
  ];
}

/** Draws a text so that its box, which `measure` gives, has the middle of its left side at `left`. */
function drawText(text: string, style: TextStyle, left: Point): SVGElement {
  const top = left.y - measure(text, style).height / 2 + padding.y;
  const lines = wrap(text, style.columns, style.lines).map((line, at) =>
    svg("tspan", { x: left.x + padding.x, y: top + style.size * (at * lineSpacing + 0.93) }, line),
  );
  return svg("text", { "font-size": style.size }, ...lines);
}

function drawBox(centre: Point, { width, height }: Size, rx: number): SVGElement {
  return svg("rect", { x: centre.x - width / 2, y: centre.y - height / 2, width, height, rx });
}

function measure(text: string, { size, columns, lines }: TextStyle): Size {
  if (ruler) ruler.font = `${size}px ${codeFont}`;
  const widths = wrap(text, columns, lines).map(
    (line) => ruler?.measureText(line).width ?? line.length * size,
  );
  return {
    width: Math.max(...widths) + 2 * padding.x,
    height: widths.length * size * lineSpacing + 2 * padding.y,
  };
}

function arrowhead({ curve, tip }: Route): Point[] {
  const base = curve.at(-1) ?? tip;
  const side = { x: (base.y - tip.y) * 0.38, y: (tip.x - base.x) * 0.38 };
  return [tip, { x: base.x + side.x, y: base.y + side.y }, { x: base.x - side.x, y: base.y - side.y }];
}

function coordinates(points: Point[]): string {
  return points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}
