// Places a graph with Graphviz. It gets numbers and sizes only: the view draws all text itself.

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
  /** The room to keep free on the node's right. */
  margin: Size | undefined;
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

let worker: Promise<Worker> | undefined;
let last: { dot: string; json: Promise<string> } | undefined;

export async function layOut(nodes: NodeShape[], edges: EdgeShape[], signal: AbortSignal): Promise<Layout> {
  const dot = toDot(nodes, edges);
  if (last?.dot !== dot) {
    // One layout at a time: those that newer typing overtakes meanwhile are never started.
    await last?.json.catch(() => undefined);
    signal.throwIfAborted();
    last = { dot, json: runGraphviz(dot) };
  }
  const json = await last.json;
  signal.throwIfAborted();
  return fromJson(JSON.parse(json) as GraphvizJson, nodes.length, edges.length);
}

/**
 * Facts stand on the right of their nodes, so edges keep off that side: those that lead back to a loop's
 * head go first, and so on the left, and the others leave from below and arrive from above.
 */
function toDot(nodes: NodeShape[], edges: EdgeShape[]): string {
  const lines = [
    'nodesep=0.2; ranksep=0.18; ordering=out; node [shape=ellipse fixedsize=true label=""]; edge [arrowsize=0.7]',
  ];
  nodes.forEach(({ width, height, final, margin }, node) => {
    lines.push(`${node} [width=${inches(width)} height=${inches(height)}]`);
    if (final) lines.push(`{rank=sink; ${node}}`);
    // Graphviz keeps room for a self-loop's label on the right of its node.
    if (margin) lines.push(`${node} -> ${node} [style=invis label=${blank(margin)}]`);
  });
  const back = backEdges(edges);
  const port = (node: number, side: string): string => (nodes[node]?.margin ? `${node}:${side}` : `${node}`);
  for (const edge of [...back, ...edges.filter((edge) => !back.has(edge))]) {
    const { from, to, label } = edge;
    const attributes = `id=${edges.indexOf(edge)} label=${blank(label)}`;
    if (from === to) lines.push(`${from}:sw -> ${to}:nw [${attributes}]`);
    else if (back.has(edge)) lines.push(`${to} -> ${from} [dir=back ${attributes}]`);
    else lines.push(`${port(from, "s")} -> ${port(to, "n")} [weight=2 ${attributes}]`);
  }
  return `digraph {\n${lines.join("\n")}\n}`;
}

/** Returns the edges that close a cycle in a depth-first search, which starts at the first node. */
function backEdges(edges: EdgeShape[]): Set<EdgeShape> {
  const back = new Set<EdgeShape>();
  const onPath = new Map<number, boolean>();
  const visit = (node: number): void => {
    if (onPath.has(node)) return;
    onPath.set(node, true);
    for (const edge of edges.filter(({ from }) => from === node)) {
      if (onPath.get(edge.to)) back.add(edge);
      visit(edge.to);
    }
    onPath.set(node, false);
  };
  for (const node of [0, ...edges.map(({ from }) => from)]) visit(node);
  return back;
}

function inches(points: number): string {
  return (points / 72).toFixed(3);
}

/** Returns an empty label of a given size. */
function blank({ width, height }: Size): string {
  const size = `width="${Math.ceil(width)}" height="${Math.ceil(height)}"`;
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
    // The arrow's tip comes first, marked "e" if it is at the curve's end and "s" if at its start.
    const [tip, ...curve] = pos.slice(2).split(" ");
    if (pos.startsWith("s")) curve.reverse();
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

async function runGraphviz(dot: string): Promise<string> {
  worker ??= startWorker();
  const graphviz = await worker;
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<{ json: string } | { error: string }>) => {
      port1.close();
      if ("json" in data) resolve(data.json);
      else reject(new Error(`Graphviz cannot lay out this graph: ${data.error}`));
    };
    graphviz.postMessage(dot, [port2]);
  });
}

async function startWorker(): Promise<Worker> {
  const script = await fetch(document.body.dataset.graphviz ?? "");
  return new Worker(URL.createObjectURL(await script.blob()));
}
