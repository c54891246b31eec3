// The requests that pals adds to the Language Server Protocol. docs/protocol.md describes each field.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

/** What each answer about a document has. */
export interface Result {
  version: number;
  /** The first error in the text, if it has one. */
  broken?: { message: string; range: Range };
}

export interface Table {
  columns: string[];
  rows: string[][];
}

/** One line of text for each node, by the node's name. */
export type Facts = Record<string, string>;

export interface Registry {
  analyses: { name: string; title: string; section: string }[];
  worklists: string[];
}

export interface GraphNode {
  name: string;
  initial: boolean;
  final: boolean;
  unreachable: boolean;
  cut: boolean;
}

export interface GraphEdge {
  id: number;
  from: string;
  to: string;
  action: string;
  names: string[];
  range: Range;
  unreachable: boolean;
  failing: boolean;
}

export interface Graph extends Result {
  nodes: GraphNode[];
  edges: GraphEdge[];
  pending: boolean;
  totalEdges: number;
  relations: string[];
  domains?: string[];
  hasPolicy: boolean;
}

export interface Solution {
  table: Table;
  facts: Facts;
  notes: string[];
}

export interface Trace {
  initial: { worklist: string; facts: Facts };
  steps: {
    node: string;
    edges: number[];
    inspected: number[];
    changes: { node: string; before: string; after: string }[];
    worklist: string;
  }[];
  truncated: boolean;
}

export interface Input {
  name: string;
  kind: "variable" | "array" | "channel";
  value: string;
}

export interface RunParams {
  inputs?: Record<string, string>;
  seed?: number;
  witnessAt?: Position;
  around?: number;
}

export interface Run {
  status: "terminated" | "stuck" | "out-of-steps" | "too-large" | "gap";
  message: string;
  steps: {
    edge?: number;
    range?: Range;
    node: string;
    memory: { name: string; value: string; changed: boolean }[];
  }[];
  skipped: number;
  length: number;
  outputs: { step: number; channel: string; value: string }[];
  unlisted: number;
  inputs?: Record<string, string>;
  failed: { edge: number; range: Range; message: string }[];
}

export interface Leak {
  runs: [Run, Run];
  /** The variable or channel in which the runs first differ visibly. */
  differs: string;
  message: string;
}

export interface Question {
  analysis: string;
  node: string;
  item: string;
}

export interface Why {
  holds: boolean;
  message: string;
  path: { edge: number; from: string; action: string; to: string; notes?: string[] }[];
  edges: Why["path"];
  notes: string[];
}

export interface Grade {
  verdict: "unreadable" | "violated" | "incomplete" | "imprecise" | "correct";
  messages: string[];
  cells: { node: string; column: number; message: string }[];
  edges: number[];
  nodes: string[];
}

export type FlowKind = "E" | "I" | "B" | "C" | "S";

export interface Flows {
  containers: { name: string; level: string; inferred?: string }[];
  flows: { from: string; to: string; kind: FlowKind; offending: boolean }[];
  path: { edge: number; action: string; range: Range; from: string; to: string; kind: FlowKind }[];
  level: string;
  notes: string[];
}

export interface ExportParams {
  subject: "graph" | "facts" | "trace" | "flows";
  format: "dot" | "tikz" | "markdown" | "latex-fragment";
  analysis?: string;
  worklist?: string;
}

/** The parameters, apart from the document, and the result of each request. */
export interface ServerRequests {
  "pals/analyses": [object, Registry];
  "pals/graph": [{ position?: Position; edge?: number; quick?: boolean }, Graph];
  "pals/facts": [{ analysis: string; nodes: string[] }, Solution];
  "pals/trace": [{ analysis: string; worklist: string }, Trace];
  "pals/inputs": [object, { inputs: Input[] }];
  "pals/run": [RunParams, Run];
  "pals/flows": [{ from?: string; to?: string }, Flows];
  "pals/leak": [{ witnessAt: Position; around?: number }, Leak];
  "pals/why": [Question, Why];
  "pals/grade": [{ analysis: string; answer: Record<string, string[]> }, Grade];
  "pals/export": [ExportParams, { text: string }];
}
