import type { Change } from "./host";
import type { GraphEdge, Position, Range } from "./protocol";

/**
 * Returns the edges that a cursor stands for: those with the innermost range around it, or else
 * with the nearest range on its line. A test and its negation share one range.
 */
export function edgesAt(edges: GraphEdge[], cursor: Position): GraphEdge[] {
  const ranges = edges.map((edge) => edge.range);
  const around = ranges.filter(({ start, end }) => compare(start, cursor) <= 0 && compare(cursor, end) <= 0);
  const innermost = around.sort((a, b) => compare(b.start, a.start) || compare(a.end, b.end))[0];
  const nearest = ranges
    .sort((a, b) => gap(a, cursor) - gap(b, cursor))
    .find((range) => gap(range, cursor) < far);
  const chosen = innermost ?? nearest;
  if (!chosen) return [];
  return edges.filter(
    ({ range }) => compare(range.start, chosen.start) === 0 && compare(range.end, chosen.end) === 0,
  );
}

/** Returns where a position is after a change. One inside the changed range goes to its start. */
export function shift(position: Position, { range: { start, end }, text }: Change): Position {
  if (compare(position, end) < 0) return compare(position, start) < 0 ? position : start;
  const lines = text.split(/\r\n?|\n/);
  const line = position.line - end.line + start.line + lines.length - 1;
  if (position.line > end.line) return { line, character: position.character };
  const newEnd = (lines.length === 1 ? start.character : 0) + (lines.at(-1)?.length ?? 0);
  return { line, character: newEnd + position.character - end.character };
}

const far = Number.MAX_SAFE_INTEGER;

function gap({ start, end }: Range, { line, character }: Position): number {
  return Math.min(
    ...[start, end].map((side) => (side.line === line ? Math.abs(side.character - character) : far)),
  );
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}
