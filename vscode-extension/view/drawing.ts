// Draws a program graph as the book's figures do: circles for nodes, and actions beside the arrows.

import { classes, svg } from "./dom";
import type { Label, Labeller, PossibleFacts } from "./label";
import type { Box, Graphviz, NodeShape, Point, Route, Size } from "./layout";
import type { Lettering } from "./lettering";
import type { Facts, Graph, GraphEdge, GraphNode } from "./protocol";
import { wrap } from "./wrap";

/** What a tab shows on top of the graph. The view keeps the first of `edges`, or else `node` or `failed`, in sight. */
export interface Overlay {
  facts?: Facts;
  /** Where the solver or the run is. */
  node?: string;
  /** The edges that were just taken or inspected, or that lie on a path. */
  edges?: number[];
  /** The nodes whose fact has just changed, or is asked about, and the parts of it to mark. */
  marked?: Map<string, string[]>;
  /** The edges on which a run has failed, or whose constraint does. */
  failed?: number[];
  /** Where the second of two runs is. */
  second?: { node: string; edge?: number };
  /** Leaves out the checker's marks on failing and unreachable parts. */
  plain?: boolean;
}

/** All that decides how a graph looks. */
export interface Design {
  graph: Graph;
  facts: PossibleFacts;
  labelOf: Labeller;
  lettering: Lettering;
  /** An action is cut short after this many lines. */
  actionLines: number;
}

const actionText = { size: 13, columns: 26 };
const factSize = 12;
const nodeSize = 28;

export class Drawing {
  readonly graph: Graph;
  readonly element: SVGGElement;
  private readonly nodes = new Map<string, { element: SVGGElement; fact: SVGGElement; factAt: Point }>();
  private readonly edges = new Map<number, SVGGElement>();

  private constructor(
    readonly design: Design,
    readonly bounds: Box,
  ) {
    this.graph = design.graph;
    this.element = svg("g", { "font-family": design.lettering.font });
  }

  static async of(design: Design, graphviz: Graphviz, signal?: AbortSignal): Promise<Drawing> {
    const { graph, lettering } = design;
    // Graphviz puts the first node on top, and draws the edges that lead back to it upwards.
    const nodes = graph.nodes
      .toSorted((a, b) => Number(b.initial) - Number(a.initial))
      .map((node) => ({ node, shape: nodeShape(node, design) }));
    const index = new Map(nodes.map(({ node }, at) => [node.name, at]));
    const layout = await graphviz.layOut(
      nodes.map(({ shape }) => shape),
      graph.edges.map((edge) => ({
        from: index.get(edge.from) ?? 0,
        to: index.get(edge.to) ?? 0,
        label: lettering.measure(actionLabel(edge, design), actionText.size),
      })),
      signal,
    );
    const drawing = new Drawing(design, layout.bounds);
    graph.edges.forEach((edge, at) => drawing.addEdge(edge, layout.routes[at]));
    nodes.forEach(({ node, shape }, at) => drawing.addNode(node, shape, layout.centres[at]));
    return drawing;
  }

  paint({ facts = {}, node, edges = [], marked, failed = [], second, plain = false }: Overlay): void {
    const { labelOf, lettering } = this.design;
    const texts = new Map(Object.entries(facts));
    this.element.classList.toggle("findings", !plain);
    for (const [name, { element, fact, factAt }] of this.nodes) {
      const text = texts.get(name);
      element.classList.toggle("active", name === node);
      element.classList.toggle("second", name === second?.node);
      element.classList.toggle("changed", marked?.has(name) ?? false);
      fact.replaceChildren();
      if (text)
        fact.append(
          svg("title", {}, text),
          lettering.draw(labelOf(name, text), factSize, factAt, marked?.get(name)),
        );
    }
    for (const [id, element] of this.edges) {
      element.classList.toggle("active", edges.includes(id));
      element.classList.toggle("second", id === second?.edge);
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

  edge(id: number | undefined): GraphEdge | undefined {
    return this.graph.edges.find((edge) => edge.id === id);
  }

  nodeBox(name: string | undefined): Box | undefined {
    return name === undefined ? undefined : this.nodes.get(name)?.element.getBBox();
  }

  /** Returns the boxes of an edge's action, its target and its source. */
  edgeBoxes(id: number | undefined): (Box | undefined)[] {
    const edge = this.edge(id);
    if (!edge) return [];
    return [
      this.edges.get(edge.id)?.querySelector("rect")?.getBBox(),
      this.nodeBox(edge.to),
      this.nodeBox(edge.from),
    ];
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
    const { lettering } = this.design;
    const label = actionLabel(edge, this.design);
    const size = lettering.measure(label, actionText.size);
    const element = svg(
      "g",
      { class: classes({ edge: true, unreachable, failing }), "data-edge": edge.id },
      svg("title", {}, `${edge.from} → ${edge.to}: ${edge.action}${remark}`),
      svg("path", { class: "grip", d: path }),
      svg("path", { class: "line", d: path }),
      svg("polygon", { points: coordinates(arrowhead(route)) }),
      drawBox(route.label, size, 4),
      lettering.draw(label, actionText.size, { x: route.label.x - size.width / 2, y: route.label.y }),
    );
    this.edges.set(edge.id, element);
    this.element.append(element);
  }
}

/** A node with a fact is a box around both, so that Graphviz leads no edge across the fact. */
function nodeShape({ name, final }: GraphNode, { facts, labelOf, lettering }: Design): NodeShape {
  const labels = [...new Set(facts.get(name))].map((fact) => labelOf(name, fact));
  const sizes = labels.filter((label) => label.length > 0).map((label) => lettering.measure(label, factSize));
  const boxed = sizes.length > 0;
  return {
    width: nodeWidth(name) + (boxed ? 4 + Math.max(...sizes.map((size) => size.width)) : 0),
    height: Math.max(nodeSize, ...sizes.map((size) => size.height)),
    boxed,
    final,
  };
}

/** Splits the book's `q12` into the letter and its subscript. Any other name stays as it is. */
function splitName(name: string): [base: string, subscript: string] {
  return /^q(\d+|▷|◀)$/.test(name) ? ["q", name.slice(1)] : [name, ""];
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
    svg("tspan", { class: "subscript", dx: 1, dy: 4 }, subscript.replace("◀", "◀\uFE0E")),
  ];
}

function actionLabel({ action }: GraphEdge, { actionLines }: Design): Label {
  return wrap(action, actionText.columns, actionLines).map((text) => [{ text }]);
}

function drawBox(centre: Point, { width, height }: Size, rx: number): SVGElement {
  return svg("rect", { x: centre.x - width / 2, y: centre.y - height / 2, width, height, rx });
}

function arrowhead({ curve, tip }: Route): Point[] {
  const base = curve.at(-1) ?? tip;
  const side = { x: (base.y - tip.y) * 0.38, y: (tip.x - base.x) * 0.38 };
  return [tip, { x: base.x + side.x, y: base.y + side.y }, { x: base.x - side.x, y: base.y - side.y }];
}

function coordinates(points: Point[]): string {
  return points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}
