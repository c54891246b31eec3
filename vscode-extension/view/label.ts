// Chooses what to write of a fact at its node, and breaks that into lines.

import { type Entry, type Fact, mentions, others, parseFact, writeEntry } from "./fact";
import type { FileState } from "./host";
import type { Graph } from "./protocol";
import { wrap } from "./wrap";

export interface Piece {
  text: string;
  /** The part of the fact that this shows, as `difference` names it. */
  part?: string;
  /** What to ask about at a click: a variable, expression or definition. */
  item?: string;
  /** It is no part of the fact: a heading, or a count of what is left out. */
  aside?: boolean;
}

export type Label = Piece[][];

/** For each node, every fact that an overlay may show there. Room is kept for all, so that stepping moves nothing. */
export type PossibleFacts = Map<string, string[]>;

export type Labeller = (node: string, fact: string) => Label;

const columns = 30;
const maxLines = { nearby: 6, chosen: 40 };
/** If no fact is longer than this, nothing need be left out. */
const shortFact = 2 * columns;

/** On paper nothing can be expanded, so there a label has all that the user has not chosen to leave out. */
export function labeller(
  graph: Graph,
  facts: PossibleFacts,
  variables: FileState["variables"],
  medium: "screen" | "paper",
): Labeller {
  const allShort = [...facts.values()].every((texts) => texts.every((text) => text.length <= shortFact));
  const namesAt = (node: string): string[] | undefined => {
    if (Array.isArray(variables)) return variables;
    if (variables === "all" || medium === "paper" || allShort) return undefined;
    return graph.edges.flatMap(({ from, to, names }) => (from === node || to === node ? names : []));
  };
  if (medium === "paper") return (node, fact) => label(parseFact(fact), namesAt(node), 2 * columns, Infinity);
  const lines = variables === "nearby" ? maxLines.nearby : maxLines.chosen;
  return (node, fact) => label(parseFact(fact), namesAt(node), columns, lines);
}

/** Writes the parts of a fact that concern some names, or all of them. */
export function label(fact: Fact, names: string[] | undefined, width: number, height: number): Label {
  const concerns = (text: string): boolean => names?.some((name) => mentions(text, name)) ?? true;
  const chosen = (entries: Entry[]): Entry[] => entries.filter(([name]) => concerns(name));
  switch (fact.form) {
    case "text":
      return fact.text === "" ? [] : wrap(fact.text, width, height).map((text) => [{ text }]);
    case "set": {
      const pieces = fact.members.filter(concerns).map((text) => ({ text, part: text, item: text }));
      return list(pieces, fact.members.length - pieces.length, ["{", "}"], width, height);
    }
    case "mapping": {
      // At this size, most fonts of fixed width make ↦ look like ↔.
      const pieces = chosen(fact.entries).map((entry) => ({
        text: entry.join(": "),
        part: writeEntry(entry),
        item: entry[0],
      }));
      const fitsLines =
        pieces.length <= Math.min(height, maxLines.nearby) &&
        pieces.every(({ text }) => text.length <= width);
      return fitsLines ? pieces.map((piece) => [piece]) : list(pieces, 0, ["", ""], width, height);
    }
    case "memories":
      return grid(fact.memories.map(chosen), height);
  }
}

/** Fills lines with as many pieces as fit, and counts the rest with those that are already left out. */
function list(
  pieces: Piece[],
  leftOut: number,
  [open, close]: [string, string],
  width: number,
  height: number,
): Label {
  for (let shown = Math.min(pieces.length, width * height); ; shown--) {
    const rest = leftOut + pieces.length - shown;
    const count = { text: others(rest), aside: true };
    const lines = fill([...pieces.slice(0, shown), ...(rest > 0 ? [count] : [])], open, close, width);
    if (lines.length <= height || shown === 0) return lines;
  }
}

function fill(pieces: Piece[], open: string, close: string, width: number): Label {
  const indent = " ".repeat(open.length);
  let line: Piece[] = [{ text: open }];
  const lines = [line];
  pieces.forEach((piece, at) => {
    wrap(piece.text, width, Infinity).forEach((text, row) => {
      const used = line.reduce((sum, { text }) => sum + text.length, 0);
      if (row > 0 || (at > 0 && used + 1 + text.length > width))
        lines.push((line = [{ text: row > 0 ? `${indent}  ` : indent }]));
      else if (at > 0) line.push({ text: " " });
      line.push({ ...piece, text });
    });
    if (at < pieces.length - 1) line.push({ text: "," });
  });
  line.push({ text: close });
  return lines;
}

/** Writes memories as a table, with a line for each that differs in the names that are left. */
function grid(memories: Entry[][], height: number): Label {
  const heading = memories[0]?.map(([name]) => name) ?? [];
  if (heading.length === 0) return [];
  const distinct = new Map(
    memories.map((memory) => [JSON.stringify(memory), memory.map(([, value]) => value)]),
  );
  const rows = [...distinct.values()].slice(0, distinct.size < height ? undefined : height - 2);
  const widths = heading.map((name, at) => Math.max(name.length, ...rows.map((row) => row[at]?.length ?? 0)));
  const write = (cells: string[]): string => cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join("  ");
  const rest = distinct.size - rows.length;
  return [
    [{ text: write(heading), aside: true }],
    ...rows.map((row) => [{ text: write(row) }]),
    ...(rest > 0 ? [[{ text: others(rest), aside: true }]] : []),
  ];
}
