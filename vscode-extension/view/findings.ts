// What the view says of a graph, beyond its shape.

import { isCut } from "./follower";
import type { Graph, GraphEdge } from "./protocol";

/** While the prover is at work, an action keeps the marks that it had, as it keeps its warning. */
export function withMarksOf(old: Graph | undefined, graph: Graph): Graph {
  if (!old || !graph.pending) return graph;
  const namesakes = new Map<string, GraphEdge[]>();
  for (const edge of old.edges) namesakes.set(edge.action, [...(namesakes.get(edge.action) ?? []), edge]);
  const edges = graph.edges.map((edge) => {
    const { failing = false, unreachable = false } = namesakes.get(edge.action)?.shift() ?? {};
    return { ...edge, failing: edge.failing || failing, unreachable: edge.unreachable || unreachable };
  });
  const isEntered = (node: string): boolean =>
    edges.some(({ to, unreachable }) => to === node && !unreachable);
  const nodes = graph.nodes.map((node) =>
    node.initial || node.cut || isEntered(node.name) ? node : { ...node, unreachable: true },
  );
  return { ...graph, nodes, edges };
}

/** Returns what a reader must know of a graph that is not the whole of a program. */
export function remarks(graph: Graph): [text: string, tone: "" | "failure"][] {
  const { broken, edges, totalEdges } = graph;
  const found: ReturnType<typeof remarks> = [];
  if (broken)
    found.push([`Results are incomplete. Line ${broken.range.start.line + 1}: ${broken.message}`, "failure"]);
  if (isCut(graph)) found.push([`Showing ${edges.length} edges of ${totalEdges.toLocaleString("en")}.`, ""]);
  return found;
}
