// What the extension and the graph view, which runs in a page of its own, say to each other.

import type { Position, Range, ServerRequests } from "./protocol";

/** The program that the view shows. */
export interface Source {
  uri: string;
  name: string;
  cursor: Position;
}

export type ToView =
  /** The program to show: another one, or the same one with new results. */
  | { kind: "source"; source: Source | undefined }
  /** The cursor moved, in that version of the document. */
  | { kind: "cursor"; cursor: Position; version: number }
  /** Show the witness of the finding at that place or, without one, ask for inputs. */
  | { kind: "run"; witnessAt: Position | undefined }
  | { kind: "result"; id: number; result: unknown }
  /** A request failed. It is `overtaken` when an edit has made its answer useless. */
  | { kind: "error"; id: number; message: string; overtaken: boolean };

export type FromView =
  | { kind: "ready" }
  | { kind: "request"; id: number; method: keyof ServerRequests; params: object }
  | { kind: "cancel"; id: number }
  | { kind: "select"; range: Range }
  /** Mark a run's step in the source. With no ranges, this removes the marks. */
  | { kind: "mark"; taken: Range[]; failed: Range[] }
  | { kind: "copy"; text: string; what: string }
  | { kind: "save"; text: string; extension: string };
