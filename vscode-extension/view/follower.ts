import type { Canvas } from "./canvas";
import { edgesAt } from "./cursor";
import type { Drawing, Overlay } from "./drawing";
import type { Graph, GraphEdge, Position } from "./protocol";

/** Keeps in sight what moved last: the cursor, or the step of a tab. */
export class Follower {
  cursor: Position = { line: 0, character: 0 };
  leader: "cursor" | "tab" = "cursor";
  /** The place around which a large graph is cut. */
  centre: { position: Position } | { edge: number } = { position: this.cursor };

  constructor(private readonly canvas: Canvas) {}

  /** Returns false if a large graph has first to be cut anew, around `centre`. */
  follow(drawing: Drawing, overlay: Overlay): boolean {
    const { graph } = drawing;
    const edge = overlay.edges?.[0] ?? (overlay.node === undefined ? overlay.failed?.[0] : undefined);
    if (this.leader === "tab" && (edge !== undefined || overlay.node !== undefined || overlay.marked?.size)) {
      const marked = [...(overlay.marked?.keys() ?? [])].map((node) => drawing.nodeBox(node));
      const [action, ...ends] = drawing.edgeBoxes(edge);
      const others = [overlay.failed ?? [], overlay.second?.edge, overlay.edges ?? []]
        .flat()
        .map((other) => drawing.edgeBoxes(other)[0]);
      this.canvas.reveal([action, ...marked, drawing.nodeBox(overlay.node), ...ends, ...others]);
      return edge === undefined || action !== undefined || !this.recentre(graph, { edge });
    }
    const edges = edgesAt(graph.edges, this.cursor);
    this.canvas.reveal(drawing.edgeBoxes((edges[0] ?? nearest(graph, this.cursor))?.id));
    const atBorder = graph.nodes.some(
      ({ name, cut }) => cut && edges.some(({ from, to }) => name === from || name === to),
    );
    return (edges.length > 0 && !atBorder) || !this.recentre(graph, { position: this.cursor });
  }

  private recentre(graph: Graph, centre: Follower["centre"]): boolean {
    if (!isCut(graph) || JSON.stringify(centre) === JSON.stringify(this.centre)) return false;
    this.centre = centre;
    return true;
  }
}

export function isCut(graph: Graph): boolean {
  return graph.totalEdges > graph.edges.length;
}

/** Returns the edge of the last action above a line that has none, or else the first. */
function nearest({ edges }: Graph, { line }: Position): GraphEdge | undefined {
  const above = edges.filter(({ range }) => range.start.line <= line);
  return above.sort((a, b) => a.range.start.line - b.range.start.line).at(-1) ?? edges[0];
}
