// Both CodeMirror and the protocol count columns in UTF-16.

import type { Text } from "@codemirror/state";
import type { Position, Range } from "vscode-languageserver-types";

export function toPosition(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function toRange(text: Text, from: number, to: number): Range {
  return { start: toPosition(text, from), end: toPosition(text, to) };
}

/** A position beyond its line or the text, as one from before an edit may be, stands for the end. */
export function toOffset(text: Text, { line, character }: Position): number {
  if (line >= text.lines) return text.length;
  const { from, to } = text.line(line + 1);
  return Math.min(from + character, to);
}

export function toSpan(text: Text, { start, end }: Range): { from: number; to: number } {
  return { from: toOffset(text, start), to: toOffset(text, end) };
}
