// All that the graph view needs from the program around it: VS Code, or a web page.
//
//   const view = new View(element, host, storedState);
//
// The host then tells the view what happens, through `Controls`. It loads view.css, and sets the
// variables that are listed at the top of that file.

import type { Position, Question, Range, ServerRequests } from "./protocol";

export interface Host {
  /**
   * Asks the server about the current source. It rejects with an `AbortError` if the signal cancels
   * the request or an edit overtakes it, and otherwise with a message for the user.
   */
  request<Method extends keyof ServerRequests>(
    method: Method,
    params: ServerRequests[Method][0],
    signal?: AbortSignal,
  ): Promise<ServerRequests[Method][1]>;
  /** Selects a range of the source, with the cursor at its start. */
  select(range: Range): void;
  /** Replaces the marks in the source. */
  mark(marks: Marks): void;
  copy(text: string, what: string): void;
  save(text: string, extension: string): void;
  /** Keeps the view's state, which is JSON, for the next view. It is called at each change. */
  store(state: State): void;
  /** Starts a worker that runs graphviz.ts. */
  startGraphviz(): Promise<{ postMessage(dot: string, transfer: object[]): void }>;
}

export interface Controls {
  /** Shows a program. Call it again whenever the server publishes diagnostics for that program. */
  setSource(source: Source | undefined): void;
  /** The cursor has moved, in that version of the document. */
  moveCursor(cursor: Position, version: number): void;
  /** The source has changed. Each change is in terms of the text that the one before it left. */
  edit(changes: Change[]): void;
  open(choice: Partial<Choice>): void;
  /** Shows the witness of the finding at a position or, without one, asks for the inputs of a run. */
  run(witnessAt?: Position): void;
  /** Shows the two runs of the leak at a position. */
  compareRuns(leakAt: Position): void;
  /** Shows why a fact holds. */
  explain(question: Question): void;
}

export interface Source {
  uri: string;
  cursor: Position;
}

export interface Change {
  range: Range;
  text: string;
}

export interface Marks {
  /** The actions that a run has just taken, or that lie on a path. */
  taken: Range[];
  failed: Range[];
  /** Whether to scroll to the first of them. */
  reveal: boolean;
}

export const tabNames = ["facts", "solver", "practice", "run", "flows"] as const;
export type TabName = (typeof tabNames)[number];

export interface Choice {
  /** The name of an analysis or relation, or "" for none. */
  analysis: string;
  tab: TabName;
}

export interface State extends Choice {
  worklist: string;
  /** The pane's share of the view, from 0 to 1. */
  paneShare: number;
  /** By address, the most recent last. */
  files: Record<string, FileState>;
}

export interface FileState {
  /** Whose facts stand at the nodes. */
  variables: "nearby" | "all" | string[];
  inputs: Record<string, string>;
  seed: string;
  hasRun: boolean;
  /** What the student has typed, by analysis and then by cell. */
  answers: Record<string, Record<string, string>>;
}
