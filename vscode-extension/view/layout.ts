// Places a graph with Graphviz. It gets numbers and sizes only: the view draws all text itself.

import type { Host } from "./host";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Box = Point & Size;

export interface NodeShape extends Size {
  final: boolean;
  /** A rounded box, and not an ellipse. */
  boxed: boolean;
}

export interface EdgeShape {
  /** Indices of nodes. */
  from: number;
  to: number;
  label: Size;
}

export interface Route {
  /** A chain of cubic Bézier curves, which ends at the arrowhead's base. */
  curve: Point[];
  tip: Point;
  /** The centre of the label. */
  label: Point;
}

/** The first node's centre is the origin, so that the picture stays put when a label grows. */
export interface Layout {
  centres: Point[];
  routes: Route[];
  bounds: Box;
}

interface GraphvizJson {
  bb: string;
  objects?: { name: string; pos?: string }[];
  edges?: { id?: string; pos?: string; lp?: string }[];
}

export class Graphviz {
  private worker: ReturnType<Host["startGraphviz"]> | undefined;
  private last: { dot: string; json: Promise<string> } | undefined;

  constructor(private readonly start: Host["startGraphviz"]) {}

  async layOut(nodes: NodeShape[], edges: EdgeShape[], signal?: AbortSignal): Promise<Layout> {
    const dot = toDot(nodes, edges);
    if (this.last?.dot !== dot) {
      // One layout at a time: those that newer typing overtakes meanwhile are never started.
      await this.last?.json.catch(() => undefined);
      signal?.throwIfAborted();
      this.last = { dot, json: this.run(dot) };
    }
    const json = await this.last.json;
    signal?.throwIfAborted();
    return fromJson(JSON.parse(json) as GraphvizJson, nodes.length, edges.length);
  }

  private async run(dot: string): Promise<string> {
    const worker = await (this.worker ??= this.start());
    const { port1, port2 } = new MessageChannel();
    return new Promise((resolve, reject) => {
      port1.onmessage = ({ data }: MessageEvent<{ json: string } | { error: string }>) => {
        port1.close();
        if ("json" in data) resolve(data.json);
        else reject(new Error(`Graphviz cannot lay out this graph: ${data.error}`));
      };
      worker.postMessage(dot, [port2]);
    });
  }
}

function toDot(nodes: NodeShape[], edges: EdgeShape[]): string {
  const lines = ['nodesep=0.2; ranksep=0.12; node [fixedsize=true label=""]; edge [arrowsize=0.7]'];
  nodes.forEach(({ width, height, boxed, final }, node) => {
    const shape = boxed ? "shape=box style=rounded" : "shape=ellipse";
    lines.push(`${node} [${shape} width=${inches(width)} height=${inches(height)}]`);
    if (final) lines.push(`{rank=sink; ${node}}`);
  });
  edges.forEach(({ from, to, label }, edge) =>
    lines.push(`${from} -> ${to} [id=${edge} label=${blank(label)}]`),
  );
  return `digraph {\n${lines.join("\n")}\n}`;
}

function inches(points: number): string {
  return (points / 72).toFixed(3);
}

/** Returns an empty label of a given size, with some air on both sides. */
function blank({ width, height }: Size): string {
  const size = `width="${Math.ceil(width) + 8}" height="${Math.ceil(height)}"`;
  return `<<table fixedsize="true" ${size} border="0" cellpadding="0" cellspacing="0"><tr><td></td></tr></table>>`;
}

function fromJson(
  { bb, objects = [], edges = [] }: GraphvizJson,
  nodeCount: number,
  edgeCount: number,
): Layout {
  const positions = new Map(objects.map(({ name, pos }) => [name, pos]));
  const splines = new Map(edges.map((edge) => [edge.id, edge]));
  const [originX = 0, originY = 0] = numbers(positions.get("0"));
  const point = (text?: string): Point => {
    const [x = 0, y = 0] = numbers(text);
    return { x: x - originX, y: y - originY };
  };
  const route = (index: number): Route => {
    const { pos = "", lp } = splines.get(String(index)) ?? {};
    const [tip, ...curve] = pos.replace("e,", "").split(" ");
    return { curve: curve.map(point), tip: point(tip), label: point(lp) };
  };
  const [left = 0, y1 = 0, right = 0, y2 = 0] = numbers(bb);
  return {
    centres: Array.from({ length: nodeCount }, (_, node) => point(positions.get(String(node)))),
    routes: Array.from({ length: edgeCount }, (_, edge) => route(edge)),
    bounds: {
      x: left - originX,
      y: Math.min(y1, y2) - originY,
      width: right - left,
      height: Math.abs(y2 - y1),
    },
  };
}

function numbers(text = ""): number[] {
  return text.split(",").map(Number);
}
